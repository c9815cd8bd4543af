// `preserve: true`. The source is edited as little as the changes allow, and then read back. A
// top-level block that no longer means what its nodes do is written again, with less of it kept.

import { anyLineEnd } from '../../parse/lines.ts';
import { originalChildren, sourceOf } from '../../tree/original.ts';
import type { Node } from '../../tree/types.ts';
import { Lines } from '../lines.ts';
import { writeWhole } from '../whole.ts';
import type { Context } from '../writer.ts';
import { findChanges } from './changes.ts';
import { Judge } from './meaning.ts';
import { Care, Rewriter } from './rewriter.ts';
import { Splicer } from './splice.ts';

/** A fault can hide another, so a few rounds are spent on them before all is written anew. */
const mostRounds = 6;

function attempt(root: Node, rewriter: Rewriter, cares: ReadonlyMap<Node, number>): string {
  const source = root.type === 'document' ? sourceOf(root)?.text : undefined;
  const hadChildren = (originalChildren(root) ?? root.children).length > 0;
  if (source !== undefined && hadChildren && root.firstChild !== null) {
    return new Splicer(rewriter, (block) => cares.get(block) ?? Care.nodes).apply(root);
  }
  rewriter.care = [...cares.values()].reduce((a, b) => Math.max(a, b), Care.nodes);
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

  const [lineEnd = '\n'] = anyLineEnd.exec(source) ?? [];
  const rewriter = new Rewriter(context, changed, lineEnd);
  const judge = new Judge(root, context);
  const cares = new Map<Node, number>();
  for (let round = 0; round < mostRounds; round++) {
    rewriter.writer.signs.clear();
    const markdown = attempt(root, rewriter, cares);
    const misread = judge.misread(markdown);
    if (misread.length === 0) return markdown;
    for (const block of misread) {
      const care = cares.get(block) ?? Care.nodes;
      cares.set(block, Math.min(care + 1, Care.nothing));
      // By now the fault may lie with a neighbour.
      for (const neighbour of care >= Care.leaves ? [block.previous, block.next] : []) {
        if (neighbour) cares.set(neighbour, Math.max(cares.get(neighbour) ?? 0, care));
      }
    }
  }
  rewriter.care = Care.nothing;
  rewriter.writer.signs.clear();
  return writeAnew(root, rewriter);
}
