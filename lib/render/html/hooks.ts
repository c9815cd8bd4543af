// Applies `render` hooks. The native writer renders the whole tree once and marks where each hooked
// node lies, and the hooks then replace those stretches from the inside out. Joining strings copies
// nothing, so the cost is linear however deep the hooked nodes nest.

import { native } from '../../engine/native.ts';
import { argumentError, checkHookResult } from '../../errors/argument-error.ts';
import { errorFromFailure } from '../../errors/failure.ts';
import { flagSet, packFlags, union } from '../../options/flags.ts';
import type { RenderHook } from '../../options/hooks.ts';
import type { Hooks, Settings } from '../../options/settings.ts';
import { kindsByType, type NodeType } from '../../tree/model/kinds.ts';
import type { StoredNode } from '../../tree/storage/stored.ts';
import { publish } from '../../tree/storage/stored.ts';
import { idsForHtml, needsIdsFromJavaScript } from '../headings/ids.ts';
import { toTreeInput } from '../native/tree-input.ts';
import { escapeHtml } from './escape.ts';
import { highlighted } from './highlight.ts';

const givenIds = flagSet('givenIds');

/** A hooked node whose end has not been reached. */
interface OpenNode {
  readonly record: number;
  /** What stands before the node, and then its opening, its children and its closing. */
  readonly parts: string[];
}

function applyHooks(
  { render, highlight }: Hooks,
  stored: StoredNode,
  parts: readonly string[],
): string {
  const node = publish(stored);
  const [, opening = '', children = '', closing = ''] = parts;
  let plain = opening + children + closing;
  if (node.type === 'codeBlock' && highlight) plain = highlighted(node, plain, highlight);
  const hook = render?.[node.type] as RenderHook | undefined;
  const result = hook?.(node, { children, default: plain, escape: escapeHtml });
  return checkHookResult(`render.${node.type}`, result) ?? plain;
}

function hookedTypes({ render = {}, highlight }: Hooks): Int32Array {
  const types = [...Object.keys(render), ...(highlight ? ['codeBlock'] : [])];
  return Int32Array.from(types, (type) => kindsByType[type as NodeType].id);
}

/** Whether the HTML takes more than one call of the addon. */
export function needsJavaScript(input: unknown, settings: Readonly<Settings>): boolean {
  const { hooks } = settings;
  if (hooks === null && typeof input === 'string') return false;
  return Boolean(hooks?.render ?? hooks?.highlight) || needsIdsFromJavaScript(input, settings);
}

/** The HTML of a node, with hooks. */
export function renderWithHooks(root: StoredNode, settings: Readonly<Settings>): string {
  const hooks = settings.hooks ?? {};
  const ids = idsForHtml(root, settings);
  const tree = toTreeInput(root, settings, ids);
  const result = native.renderWithMarks(
    tree,
    packFlags(ids ? union(settings.flags, givenIds) : settings.flags),
    settings.values,
    hooks.rewriteUrl,
    hookedTypes(hooks),
  );
  if ('failure' in result) throw errorFromFailure(result);

  const { words: marks, text } = result;
  const open: OpenNode[] = [];
  let html = '';
  let taken = 0;
  for (let at = 0; at < marks.length; at += 2) {
    const record = marks[at] as number;
    const offset = marks[at + 1] as number;
    if (open.at(-1)?.record !== record) open.push({ record, parts: [] });
    const { parts } = open.at(-1) as OpenNode;
    parts.push(html + text.slice(taken, offset));
    taken = offset;
    html = '';
    if (parts.length === 4) {
      open.pop();
      html = parts[0] + applyHooks(hooks, tree.nodes[record] as StoredNode, parts);
    }
  }
  return html + text.slice(taken);
}

/** For a call that renders on other threads, where leaving a hook out could be unsafe. */
export function refuseHooks(settings: Readonly<Settings>, call: string): void {
  for (const [name, hook] of Object.entries(settings.hooks ?? {})) {
    const valid = `no hook, since ${call} renders on other threads. Use toHtml(await parseAsync(input))`;
    throw argumentError(
      `option ${name.startsWith('slug') ? `headingIds.${name}` : name}`,
      valid,
      hook,
    );
  }
}
