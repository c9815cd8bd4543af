// Applies `render` hooks. The native writer renders the whole tree once and marks where each hooked
// node lies, and the hooks then replace those stretches from the inside out. Joining strings copies
// nothing, so the cost is linear however deep the hooked nodes nest.

import { argumentError } from '../errors/argument-error.ts';
import { errorFromFailure } from '../errors/failure.ts';
import { native } from '../native.ts';
import type { RenderHook, RenderHooks } from '../options/hooks.ts';
import type { Settings } from '../options/settings.ts';
import { toTreeInput } from '../render/tree-input.ts';
import { kindsByType, type NodeType } from '../tree/kinds.ts';
import { publish } from '../tree/node.ts';
import type { StoredNode } from '../tree/stored.ts';
import { escapeHtml } from './escape.ts';

/** A hooked node whose end has not been reached. */
interface OpenNode {
  readonly record: number;
  /** What stands before the node, and then its opening, its children and its closing. */
  readonly parts: string[];
}

function applyHook(hooks: RenderHooks, node: StoredNode, parts: readonly string[]): string {
  const [, opening = '', children = '', closing = ''] = parts;
  const html = { children, default: opening + children + closing, escape: escapeHtml };
  const result: unknown = (hooks[node.type] as RenderHook)(publish(node), html);
  if (typeof result === 'string') return result;
  if (result === undefined) return html.default;
  throw argumentError(`result of render.${node.type}`, 'a string, or undefined', result);
}

/** The HTML of a node, with hooks. */
export function renderWithHooks(
  root: StoredNode,
  hooks: RenderHooks,
  settings: Readonly<Settings>,
): string {
  const tree = toTreeInput(root, settings);
  const types = Int32Array.from(Object.keys(hooks), (type) => kindsByType[type as NodeType].id);
  const { flagsLow, flagsHigh, values } = settings;
  const result = native.renderWithMarks(tree, flagsLow, flagsHigh, values, types);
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
      html = parts[0] + applyHook(hooks, tree.nodes[record] as StoredNode, parts);
    }
  }
  return html + text.slice(taken);
}

/** For a call that renders on other threads, where leaving a hook out could be unsafe. */
export function refuseHooks(settings: Readonly<Settings>, call: string): void {
  if (settings.render === undefined) return;
  const valid = `no hook, since ${call} renders on other threads. Use toHtml(await parseAsync(input))`;
  throw argumentError('option render', valid, settings.render);
}
