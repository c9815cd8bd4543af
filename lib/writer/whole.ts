import type { Node } from '../tree/types.ts';
import { isInline } from './spacing.ts';
import type { Writer } from './writer.ts';

/** The Markdown of a node by itself. Inline content gets no final line end. */
export function writeWhole(root: Node, writer: Writer): string {
  const { type, firstChild } = root;
  const place = { kind: 'paragraph', wraps: true } as const;
  if (isInline(root)) return writer.inlines(root, place, root.next);
  if (type === 'tableCell' || (type === 'fragment' && root.children.every(isInline))) {
    return writer.inlines(firstChild, place);
  }
  writer.blocks(root, root.next);
  return writer.lines.text;
}
