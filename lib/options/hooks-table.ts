import { argumentError } from '../errors/argument-error.ts';
import { isNodeType, kindsByType, type NodeType, nodeTypes } from '../tree/model/kinds.ts';
import type { HookOptions, RenderHooks } from './hooks.ts';
import type { Rows } from './rows.ts';
import { setHooks, setValue } from './settings.ts';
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

/** The rows of the hooks. */
export const hookRows: Rows<HookOptions> = {
  render: {
    validator: renderHooksValidator,
    apply(settings, hooks: RenderHooks) {
      const ids = Object.keys(hooks).map((type) => `${kindsByType[type as NodeType].id} `);
      setHooks(settings, { render: ids.length > 0 ? hooks : undefined });
      setValue(settings, 'markedTypes', ids.join(''));
    },
  },
  highlight: {
    validator: functionValidator(),
    apply: (settings, highlight: Hook<'highlight'>) => setHooks(settings, { highlight }),
  },
  rewriteUrl: {
    validator: functionValidator(),
    apply: (settings, rewriteUrl: Hook<'rewriteUrl'>) => setHooks(settings, { rewriteUrl }),
  },
};
