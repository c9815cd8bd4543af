import { argumentError } from '../errors/argument-error.ts';
import { isNodeType, type NodeType, nodeTypes } from '../tree/model/kinds.ts';
import type { HookOptions, HtmlForms, RenderHooks } from './hooks.ts';
import type { Rows } from './rows.ts';
import { type Settings, setHooks } from './settings.ts';
import { functionValidator, isRecord, type Validator } from './validators.ts';

type Hook<Name extends keyof HookOptions> = NonNullable<HookOptions[Name]>;

/** An object of hooks by node type. The checked value is a copy. */
const renderHooksValidator: Validator<RenderHooks> = {
  type: 'object',
  valid: 'an object with a function for each node type to override',
  check(value) {
    if (!isRecord(value)) return undefined;
    const hooks: Record<string, unknown> = Object.create(null);
    for (const [type, hook] of Object.entries(value)) {
      if (!isNodeType(type)) throw argumentError('node type in option render', nodeTypes, type);
      if (typeof hook === 'function') hooks[type] = hook;
      else if (hook !== undefined) throw argumentError(`option render.${type}`, 'a function', hook);
    }
    return hooks;
  },
};

/** Sets both kinds of hook on node types. */
function setNodeHooks(settings: Settings, render: RenderHooks = {}, forms: HtmlForms = {}): void {
  const types = Object.keys({ ...render, ...forms }) as NodeType[];
  setHooks(settings, {
    render: types.length > 0 ? render : undefined,
    forms: Object.keys(forms).length > 0 ? forms : undefined,
  });
}

/** Has JavaScript write the HTML of some node types, or with `undefined`, leaves it to the core. */
export function setHtmlForms(settings: Settings, changes: HtmlForms): void {
  const before = settings.hooks?.forms;
  const forms = Object.entries({ ...before, ...changes }).filter(([, form]) => form);
  if (before === undefined && forms.length === 0) return;
  setNodeHooks(settings, settings.hooks?.render, Object.fromEntries(forms));
}

/** The rows of the hooks. */
export const hookRows: Rows<HookOptions> = {
  render: {
    affects: 'output',
    validator: renderHooksValidator,
    apply(settings, hooks: RenderHooks) {
      setNodeHooks(settings, hooks, settings.hooks?.forms);
    },
  },
  highlight: {
    affects: 'output',
    validator: functionValidator(),
    apply: (settings, highlight: Hook<'highlight'>) => setHooks(settings, { highlight }),
  },
  rewriteUrl: {
    affects: 'output',
    validator: functionValidator(),
    apply: (settings, rewriteUrl: Hook<'rewriteUrl'>) => setHooks(settings, { rewriteUrl }),
  },
};
