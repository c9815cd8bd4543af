// Fills a gap in the inline content of a paragraph, a heading or a cell.

import type { Node } from '../../../tree/model/types.ts';
import { endOf, sourceOf, startOf } from '../../../tree/storage/original.ts';
import type { Place } from '../base/state.ts';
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

function placeOf(start: number, end: number, startsLine: boolean, host: Host): Place {
  const { block, inLink } = host;
  const { text: source = '' } = sourceOf(block) ?? {};
  const around = {
    before: startsLine ? '\n' : source.slice(Math.max(host.start, start - sight), start),
    after: source.slice(end, Math.min(host.end, end + sight)).replace(/\r\n?/g, '\n'),
    inLink,
  };
  return { kind: kindOf(block), around };
}

/** The edit for a gap. The parent had children. */
export function fillInlineGap(gap: Gap, host: Host, rewriter: Rewriter): Edit {
  const { before, after, removed, added } = gap;
  // A line end's range leaves out the next line's margin, which goes and stays with it.
  const first = removed[0] ?? after;
  const last = removed.at(-1) ?? null;
  const start = first ? startOf(first) : endOf(before as Node);
  let end = last ? endOf(last) : start;
  if (after && isLineEnd(last)) end = startOf(after);
  const place = placeOf(start, end, isLineEnd(before), host);
  const text = added ? rewriter.writer.inlines(added, place, after) : '';
  return { start, end, text: rewriter.indented(text, host.block) };
}
