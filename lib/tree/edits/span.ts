// A span is a run of siblings that is edited and rendered as one, while it stays in its document.
// It is the base of the public `Section` and `Region`.

import type { Nested } from '../model/members.ts';
import type { Range } from '../model/ranges.ts';
import type { Position, Source } from '../model/source.ts';
import type { Node } from '../model/types.ts';
import { isDefinition, referencesTo } from '../storage/labels.ts';
import { parsedFrom } from '../storage/original.ts';
import { type StoredNode, stored } from '../storage/stored.ts';
import { cloneTree } from './copy.ts';
import { detach, splice } from './edit.ts';
import { createNode } from './fields.ts';

/** What an edit puts into a section or a region. */
export type SpanContent = Nested<Node | string>[];

/** What sections and regions have in common. */
export abstract class Span {
  /** @internal The heading or comment that it starts at. */
  abstract get anchor(): Node;

  /** @internal The nodes that a renderer shows. */
  abstract get shown(): Node[];

  /** Where its nodes were written, from the first to the last. Undefined if they were built. */
  get position(): Position | undefined {
    const { source, start, end } = this.#range();
    return source === null ? undefined : { start: source.point(start), end: source.point(end) };
  }

  /** That slice of the input. */
  get source(): string | undefined {
    const { source, start, end } = this.#range();
    return source?.text.slice(start, end);
  }

  #range(): Range & { readonly source: Source | null } {
    const anchor = stored(this.anchor);
    const source = parsedFrom(anchor);
    const parsed = this.shown.map(stored).filter((node) => parsedFrom(node) === source);
    const start = parsed.reduce((least, node) => Math.min(least, node.startOffset), Infinity);
    const end = parsed.reduce((most, node) => Math.max(most, node.endOffset), anchor.endOffset);
    return { source, start: Math.min(start, end), end };
  }
}

const spans = new WeakMap<StoredNode, Span>();

/** A fragment with copies of a span's nodes, for the writers that take one node. */
export function standInFor(span: Span): StoredNode {
  const fragment = createNode('fragment');
  for (const node of span.shown) fragment.linkLast(cloneTree(stored(node)));
  spans.set(fragment, span);
  return fragment;
}

/** The span that a node stands in for, if it does. */
export function spanOf(node: StoredNode): Span | undefined {
  return spans.get(node);
}

/**
 * Removes those of some sibling definitions that are unused. A use inside another of them, such as a
 * link in a footnote, counts only if that one is used itself.
 */
function removeUnused(definitions: readonly StoredNode[]): void {
  // What each of the definitions uses. The key null stands for the rest of the document.
  const uses = new Map<StoredNode | null, StoredNode[]>(
    [null, ...definitions].map((node) => [node, []]),
  );
  for (const definition of definitions) {
    for (const reference of referencesTo(definition)) {
      let user: StoredNode | null = reference;
      while (user !== null && !uses.has(user)) user = user.parent;
      uses.get(user)?.push(definition);
    }
  }
  const used = new Set(uses.get(null));
  for (const definition of used) for (const other of uses.get(definition) ?? []) used.add(other);
  for (const definition of definitions) if (!used.has(definition)) detach(definition);
}

/** Replaces siblings that end before `next` with content. Definitions that are in use stay. */
export function replaceSiblings(
  parent: StoredNode,
  replaced: readonly StoredNode[],
  next: StoredNode | null,
  content: readonly unknown[],
): void {
  const given = new Set(content.flat(Number.POSITIVE_INFINITY));
  const held = replaced.filter((node) => isDefinition(node) && !given.has(node));
  const leaving = replaced.filter((node) => !isDefinition(node));
  splice(parent, held[0] ?? next, content, leaving);
  removeUnused(held);
}

/** Removes siblings, except definitions that are still used. */
export function removeSiblings(nodes: readonly StoredNode[]): void {
  for (const node of nodes) if (!isDefinition(node)) detach(node);
  removeUnused(nodes.filter(isDefinition));
}
