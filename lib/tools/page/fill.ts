// Runs a template's conditions and loops.

import { isRecord } from '../../options/validators.ts';
import type { Part, Path, Template } from './template.ts';

/** Takes a filled template, piece by piece. */
interface Sink {
  literal(text: string): void;
  /** Gets no lists, and nothing that is missing. */
  value(value: unknown): void;
}

/** The items of the loops around a part, innermost first. */
type Bindings = readonly { readonly path: Path; readonly item: unknown }[];

function lookUp(path: Path, bindings: Bindings): unknown {
  const bound = bindings.find((binding) => binding.path.every((name, at) => name === path[at]));
  let value = bound?.item;
  for (const name of path.slice(bound?.path.length)) {
    value = isRecord(value) && Object.hasOwn(value, name) ? value[name] : undefined;
  }
  return value;
}

/** What is in a value's lists, at any depth. A filter can put a list inside itself. */
function leavesOf(value: unknown): unknown[] {
  const leaves: unknown[] = [];
  const seen = new Set<unknown>();
  const pending = [value];
  while (pending.length > 0) {
    const next = pending.pop();
    if (!Array.isArray(next)) leaves.push(next);
    else if (!seen.has(next)) {
      seen.add(next);
      for (const item of next.toReversed()) pending.push(item);
    }
  }
  return leaves.filter((leaf) => leaf !== undefined && leaf !== null);
}

function isSet(value: unknown): boolean {
  return leavesOf(value).some((leaf) => leaf !== false && leaf !== '');
}

function fillParts(parts: readonly Part[], bindings: Bindings, sink: Sink): void {
  for (const part of parts) {
    if (typeof part === 'string') {
      sink.literal(part);
      continue;
    }
    const value = lookUp(part.path, bindings);
    if (part.type === 'variable') {
      for (const leaf of leavesOf(value)) sink.value(leaf);
    } else if (part.type === 'if') {
      fillParts(isSet(value) ? part.body : part.other, bindings, sink);
    } else {
      const items: unknown[] = Array.isArray(value) ? value : [value].filter(isSet);
      for (const [index, item] of items.entries()) {
        if (index > 0) fillParts(part.other, bindings, sink);
        const inner = [{ path: ['it'], item }, { path: part.path, item }, ...bindings];
        fillParts(part.body, inner, sink);
      }
    }
  }
}

/** Sends a template's text and the values that it names to a sink, in order. */
export function fill(template: Template, variables: Record<string, unknown>, sink: Sink): void {
  fillParts(template.parts, [{ path: [], item: variables }], sink);
}
