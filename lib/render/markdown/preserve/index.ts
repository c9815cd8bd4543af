// `preserve: true`. The source is edited as little as the changes allow, and then read back. A
// top-level block that no longer means what its nodes do is written again, with less of it kept.

import { requireHeap } from '../../../engine/heap.ts';
import { anyLineEnd } from '../../../parse/lines.ts';
import type { Node } from '../../../tree/model/types.ts';
import { originalChildren, sourceOf } from '../../../tree/storage/original.ts';
import { descend, stored } from '../../../tree/storage/stored.ts';
import { findChanges } from '../base/changes.ts';
import { Lines } from '../base/lines.ts';
import type { Context } from '../base/state.ts';
import { writeWhole } from '../writer/writer.ts';
import { Fallback, Rewriter } from './rewriter.ts';
import { Splicer } from './splice.ts';
import { Verifier } from './verifier.ts';

/** A fault can hide another, so a few rounds are spent on them before all is written anew. */
const mostRounds = 7;

/** Its meaning, and that of the node which it is read back as. */
const heapBytesPerNode = 400;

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
  const source = sourceOf(root)?.text ?? '';
  const changed = findChanges(root, context.labels);
  if (root.type === 'document' && changed.size === 0) return source;

  let nodes = 0;
  descend(stored(root), () => void nodes++);
  requireHeap(nodes * heapBytesPerNode);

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
