// The numbers of a list's items.

import type { Item, List, Node } from '../../../tree/model/types.ts';
import { largestInteger } from '../../../tree/storage/field-table.ts';
import { markerOf } from '../../../tree/storage/margins.ts';
import {
  originalChildren,
  originalFields,
  originalParent,
} from '../../../tree/storage/original.ts';
import type { Context } from '../base/state.ts';

/** How a parsed list was numbered. */
interface Manner {
  /** What each item adds to the number before, or null if there is no rule. */
  readonly step: number | null;
  /** The least number of digits, if there are zeros in front. */
  readonly digits: number;
  /** Whether the list still has its first number, and its items in their order. */
  readonly isAsParsed: boolean;
}

const manners = new WeakMap<Context, Map<List, Manner>>();

function mannerOf(list: List, context: Context): Manner {
  const known = manners.get(context) ?? new Map<List, Manner>();
  let manner = known.get(list);
  if (manner !== undefined) return manner;
  const items: readonly Node[] = originalChildren(list) ?? list.children;
  const written = items.map((item) => markerOf(item)?.digits ?? '').filter(Boolean);
  const [first = 0, second = first + 1] = written.map(Number);
  const step = second - first;
  const isRegular = written.every((digits, index) => Number(digits) === first + index * step);
  manner = {
    step: step === 0 || (step > 0 && isRegular) ? step : null,
    digits: written[0]?.startsWith('0') ? written[0].length : 1,
    isAsParsed: !originalChildren(list) && (originalFields(list) ?? list).start === list.start,
  };
  manners.set(context, known.set(list, manner));
  return manner;
}

/** The digits of an item in an ordered list. With `preserve`, they follow the list's own manner. */
export function numberOf(item: Item, list: List, context: Context): string {
  const { style } = context;
  const count = (step: number): string =>
    String(Math.min(list.start + item.index * step, largestInteger));
  const given = style.numbering === 'same' ? 0 : 1;
  if (!style.preserve || !markerOf(list)?.digits) return count(given);
  const own = originalParent(item) === list ? markerOf(item)?.digits : undefined;
  const { step, digits, isAsParsed } = mannerOf(list, context);
  if (own && isAsParsed) return own;
  if (style.numbering !== undefined) return count(given).padStart(digits, '0');
  // Numbers that follow no rule may be cited, so they stay. The first is the list's.
  if (own && step === null && item.previous !== null) return own;
  return count(step ?? 1).padStart(digits, '0');
}
