// Writes with `preserve: true`. The source is edited as little as the changes allow, and then
// parsed again. A top-level block that no longer means what its nodes do is written again, with
// less of its source kept.

import { heapBytes, requireHeap } from '../../../engine/heap.ts';
import { anyLineEnd } from '../../../parse/lines.ts';
import { cloneTree } from '../../../tree/edits/copy.ts';
import type { Span } from '../../../tree/edits/span.ts';
import type { Node } from '../../../tree/model/types.ts';
import { copyAlone, originalChildren, sourceOf, startOf } from '../../../tree/storage/original.ts';
import { descend, publish, stored } from '../../../tree/storage/stored.ts';
import { Lines } from '../output/lines.ts';
import { fingerprint } from '../reading/fingerprint.ts';
import { findChanges } from '../source/changes.ts';
import type { Context } from '../types.ts';
import { TreeWriter, writeWhole } from '../writer.ts';
import { Fallback, Rewriter } from './rewriter.ts';
import { Splicer } from './splice.ts';

/** Checks that each top-level block of a tree is parsed back from the output. */
class Verifier {
  readonly #root: Node;
  readonly #context: Context;
  /** The children of a document, or else the root alone. */
  readonly blocks: readonly Node[];
  readonly #fingerprints: readonly string[];
  #rewritten: Map<Node, string[]> | undefined;

  constructor(root: Node, context: Context) {
    this.#root = root;
    this.#context = context;
    this.blocks = root.type === 'document' ? root.children : [root];
    this.#fingerprints = this.blocks.map(fingerprint);
  }

  /**
   * The blocks that `markdown` gets wrong. A block is right if it is parsed back as it is in the
   * tree, or as it would be without `preserve`.
   */
  misread(markdown: string): Node[] {
    const read = this.#read(markdown).map(fingerprint);
    const expected = this.#fingerprints;
    if (read.length === expected.length && read.every((it, at) => it === expected[at])) return [];
    const unclaimed = new Map<string, number>();
    const count = (print: string, change: number): number => {
      const left = (unclaimed.get(print) ?? 0) + change;
      unclaimed.set(print, left);
      return left;
    };
    for (const print of read) count(print, 1);
    const claims = this.blocks.map((block, index) => {
      const print = this.#fingerprints[index] as string;
      return unclaimed.has(print) ? [print] : (this.#rewrite().get(block) ?? []);
    });
    for (const print of claims.flat()) count(print, -1);
    const isShort = (print: string): boolean => count(print, 0) < 0;
    const misread = this.blocks.filter((_, index) => claims[index]?.some(isShort));
    if (misread.length > 0 || ![...unclaimed.values()].some((left) => left > 0)) return misread;
    // There is a block too many. The fault is at the first difference, or just before it.
    let position = 0;
    const first = claims.findIndex((claim) => claim.some((print) => print !== read[position++]));
    return first < 0 ? this.blocks.slice(-1) : this.blocks.slice(Math.max(0, first - 1), first + 1);
  }

  #read(markdown: string): readonly Node[] {
    return this.#context.dialect.reader.parse(markdown).children;
  }

  /**
   * The fingerprints of what each block is parsed back as without `preserve`. Markdown cannot
   * express every tree, so this is the best that can be asked for.
   */
  #rewrite(): Map<Node, string[]> {
    if (this.#rewritten !== undefined) return this.#rewritten;
    const writer = new TreeWriter(this.#context);
    const starts: [number, Node][] = [];
    const isTop = new Set(this.blocks);
    writer.keep = (node) => {
      if (isTop.has(node)) starts.push([writer.lines.length, node]);
      return null;
    };
    const rewritten = new Map<Node, string[]>(this.blocks.map((block) => [block, []]));
    let index = 0;
    for (const block of this.#read(writeWhole(this.#root, writer))) {
      while ((starts[index + 1]?.[0] ?? Number.POSITIVE_INFINITY) <= startOf(block)) index++;
      rewritten.get(starts[index]?.[1] ?? this.#root)?.push(fingerprint(block));
    }
    this.#rewritten = rewritten;
    return rewritten;
  }
}

/**
 * Mending one block can reveal a fault in another. After this many rounds, the whole document is
 * written anew.
 */
const mostRounds = 7;

function attempt(root: Node, rewriter: Rewriter, fallbacks: ReadonlyMap<Node, number>): string {
  const source = root.type === 'document' ? sourceOf(root)?.text : undefined;
  const hadChildren = (originalChildren(root) ?? root.children).length > 0;
  if (source !== undefined && hadChildren && root.firstChild !== null) {
    return new Splicer(rewriter, (block) => fallbacks.get(block) ?? Fallback.none).apply(root);
  }
  rewriter.fallback = [...fallbacks.values()].reduce((a, b) => Math.max(a, b), Fallback.none);
  return writeAnew(root, rewriter);
}

function writeAnew(root: Node, { writer, lineEnd }: Rewriter): string {
  writer.lines = new Lines(writer.context, lineEnd);
  const hasMark = root.type === 'document' && sourceOf(root)?.text[0] === '\ufeff';
  return (hasMark ? '\ufeff' : '') + writeWhole(root, writer);
}

/** The Markdown of a tree, in which whatever was parsed and not edited has its own text. */
export function writePreserving(root: Node, context: Context): string {
  const changed = findChanges(root, context.labels);
  if (root.type === 'document' && changed.size === 0) return sourceOf(root)?.text ?? '';
  return writeEdited(root, changed, context);
}

/**
 * Like `writePreserving`, for a caller that already has the changed nodes. The result is checked
 * even if no node has changed.
 */
export function writeEdited(root: Node, changed: ReadonlySet<Node>, context: Context): string {
  const source = sourceOf(root)?.text ?? '';
  let nodes = 0;
  descend(stored(root), () => void nodes++);
  // Each node needs room for four things: its edit, the node that it is parsed back as, and a
  // fingerprint for each of the two nodes.
  requireHeap(4 * nodes * heapBytes.node);

  const [lineEnd = '\n'] = anyLineEnd.exec(source) ?? [];
  const rewriter = new Rewriter(context, changed, lineEnd);
  const verifier = new Verifier(root, context);
  const fallbacks = new Map<Node, number>();
  for (let round = 0; round < mostRounds; round++) {
    rewriter.writer.markers.clear();
    const markdown = attempt(root, rewriter, fallbacks);
    const misread = verifier.misread(markdown);
    if (misread.length === 0) return markdown;
    for (const block of misread) {
      const fallback = fallbacks.get(block) ?? Fallback.none;
      fallbacks.set(block, Math.min(fallback + 1, Fallback.all));
      // By now the fault may lie with a neighbour.
      for (const neighbour of fallback >= Fallback.containers ? [block.previous, block.next] : []) {
        if (neighbour) fallbacks.set(neighbour, Math.max(fallbacks.get(neighbour) ?? 0, fallback));
      }
    }
  }
  rewriter.fallback = Fallback.all;
  rewriter.writer.markers.clear();
  return writeAnew(root, rewriter);
}

/**
 * A `Section` or `Region` is preserved as its document would be if all other blocks were removed.
 * This makes that copy, or returns null if the blocks are not children of a parsed document.
 */
export function documentOf(span: Span): Node | null {
  const { parent } = span.anchor;
  if (parent?.type !== 'document' || sourceOf(parent) === null) return null;
  const document = copyAlone(stored(parent));
  const copies = new Map(span.shown.map((node) => [node, cloneTree(stored(node))]));
  for (const copy of copies.values()) {
    document.linkLast(copy);
    if (copy.original?.parent === stored(parent)) copy.original.parent = document;
  }
  const before: readonly Node[] = originalChildren(parent) ?? parent.children;
  document.ensureOriginal().children = before.map((node) => copies.get(node) ?? stored(node));
  return publish(document);
}

/**
 * Trims the Markdown of a copy that `documentOf` made. It removes the byte order mark and the blank
 * lines that the document had around its blocks.
 */
export function withoutSurroundings(markdown: string): string {
  const text = markdown.replace(/^\ufeff?(?:[ \t]*(?:\r\n?|\n))*/, '');
  const end = text.trimEnd().length;
  const rest = /^[^\r\n]*(?:\r\n?|\n)/.exec(text.slice(end))?.[0];
  if (end === 0) return '';
  return rest ? text.slice(0, end) + rest : text + (/\r\n?|\n/.exec(text)?.[0] ?? '\n');
}
