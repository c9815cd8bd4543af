// Fills a gap in the inline content of a paragraph, a heading or a cell.

import { endOf, sourceOf, startOf } from '../../tree/original.ts';
import type { Node } from '../../tree/types.ts';
import type { Place } from '../inline/pieces.ts';
import type { Gap } from './gaps.ts';
import type { Edit, Rewriter } from './rewriter.ts';

/** The block that holds some inline content. */
export interface Host {
  readonly block: Node;
  /** The range that its content was parsed from. */
  readonly start: number;
  readonly end: number;
  readonly inLink: boolean;
}

/** How much of the text on either side the escaping rules get to see. */
const sight = 40;

function isLineEnd(node: Node | null): node is Node {
  return node?.type === 'softBreak' || node?.type === 'lineBreak';
}

function kindOf({ type, source }: Node): Place['kind'] {
  if (type === 'tableCell') return 'cell';
  return type === 'heading' && /^#{1,6}\s/.test(source ?? '') ? 'heading' : 'paragraph';
}

/** The edit for a gap. The parent had children. */
export function fillInlineGap(gap: Gap, host: Host, rewriter: Rewriter): Edit {
  const { before, after, removed, added } = gap;
  const { block, inLink } = host;
  const { text: source = '' } = sourceOf(block) ?? {};
  const margin = rewriter.margins.inside(block);
  // A line end's range leaves out the next line's margin, which goes and stays with it.
  const first = removed[0] ?? after;
  const last = removed.at(-1) ?? null;
  const start = first ? startOf(first) : endOf(before as Node);
  let end = last ? endOf(last) : start;
  if (after && isLineEnd(last)) end = startOf(after);

  const around = {
    before: isLineEnd(before) ? '\n' : source.slice(Math.max(host.start, start - sight), start),
    after: source.slice(end, Math.min(host.end, end + sight)).replace(/\r\n?/g, '\n'),
    inLink,
  };
  const place = { kind: kindOf(block), around };
  return { start, end, text: added ? rewriter.inlines(added, after, place, margin) : '' };
}
