// Writes lists and their items: the numbers, the bullets and the boxes of tasks.

import type { Item, List, Node } from '../../../tree/model/types.ts';
import { largestInteger } from '../../../tree/storage/field-table.ts';
import { markerOf } from '../../../tree/storage/margins.ts';
import {
  originalChildren,
  originalFields,
  originalParent,
} from '../../../tree/storage/original.ts';
import { traitsOf } from '../../../tree/storage/stored.ts';
import { hadBlankLineAbove, wasIndented } from '../source/spelling.ts';
import type { Context, Handlers, Writer } from '../types.ts';
import {
  cannotBeFenced,
  cannotFollowBullet,
  indentationOf,
  isSetext,
  takesIndentedBlocks,
} from './spacing.ts';

/** How a parsed list was written. */
interface ListSpelling {
  /** What each item adds to the number before, or null if there is no rule. */
  readonly step: number | null;
  /** The least number of digits, if there are zeros in front. */
  readonly digits: number;
  /** Whether the list still has its first number, and its items in their order. */
  readonly isAsParsed: boolean;
  /** Whether its items hold further blocks, and their content starts four columns in, as in `1.  a`. */
  readonly isWide: boolean;
  /** Whether it is straight under a paragraph. Python-Markdown then shows its markers as text. */
  readonly touchesText: boolean;
}

const listSpellings = new WeakMap<Context, Map<List, ListSpelling>>();

function spellingOf(list: List, context: Context): ListSpelling {
  const known = listSpellings.get(context) ?? new Map<List, ListSpelling>();
  let spelling = known.get(list);
  if (spelling !== undefined) return spelling;
  const items: readonly Node[] = originalChildren(list) ?? list.children;
  const written = items.map((item) => markerOf(item)?.digits ?? '').filter(Boolean);
  const [first = 0, second = first + 1] = written.map(Number);
  const step = second - first;
  const isRegular = written.every((digits, index) => Number(digits) === first + index * step);
  spelling = {
    step: step === 0 || (step > 0 && isRegular) ? step : null,
    digits: written[0]?.startsWith('0') ? written[0].length : 1,
    isAsParsed: !originalChildren(list) && (originalFields(list) ?? list).start === list.start,
    isWide:
      markerOf(list)?.width === 4 &&
      items.some((it) => it.firstChild?.next && markerOf(it)?.width === 4),
    touchesText:
      context.source !== null &&
      (list.parent?.type === 'item'
        ? spellingOf(list.parent.parent as List, context).touchesText
        : list.previous?.type === 'paragraph' && !hadBlankLineAbove(list)),
  };
  listSpellings.set(context, known.set(list, spelling));
  return spelling;
}

/**
 * The number of an item in an ordered list. With `preserve`, it follows the way that the list was
 * numbered.
 */
export function numberOf(item: Item, list: List, context: Context): string {
  const { style } = context;
  const count = (step: number): string =>
    String(Math.min(list.start + item.index * step, largestInteger));
  const given = style.numbering === 'same' ? 0 : 1;
  const keeps = style.preserve || (!style.numbering && spellingOf(list, context).touchesText);
  if (!keeps || !markerOf(list)?.digits) return count(given);
  const own = originalParent(item) === list ? markerOf(item)?.digits : undefined;
  const { step, digits, isAsParsed } = spellingOf(list, context);
  if (own && isAsParsed) return own;
  if (style.numbering !== undefined) return count(given).padStart(digits, '0');
  // Irregular numbers, such as 1, 2, 7, may be cited elsewhere, so they stay. The first item has to
  // show the list's `start`.
  if (own && step === null && item.previous !== null) return own;
  return count(step ?? 1).padStart(digits, '0');
}

/** The bullet or delimiter that a list has in the output. */
export function signOf(list: Node | null, { markers, context }: Writer): string | undefined {
  if (list?.type !== 'list') return undefined;
  return markers.get(list) ?? (context.style.preserve ? markerOf(list)?.sign : undefined);
}

/**
 * Chooses a bullet or delimiter. It must differ from that of a list next to it, or the two would
 * merge. An empty item must also differ from its parent, since `- - -` is a rule.
 */
function chooseSign(list: List, writer: Writer): string {
  const { style, prevailing } = writer.context;
  const { parent } = list;
  const isBare = list.previous === null && list.firstChild?.firstChild === null;
  const before = signOf(
    isBare ? (parent?.parent ?? null) : (writer.above ?? list.previous),
    writer,
  );
  const after = style.preserve ? markerOf(list.next)?.sign : undefined;
  const keeps = spellingOf(list, writer.context).touchesText && !style.bullet;
  const written = keeps || style.preserve ? markerOf(list)?.sign : undefined;
  const bullets = [style.bullet ?? prevailing?.choose('list', '-', '*', '+') ?? '-', '-', '*', '+'];
  if (written !== undefined && bullets.includes(written)) bullets.unshift(written);
  const usable = (list.ordered ? [list.delimiter, '.', ')'] : bullets).filter(
    (it) => it !== before,
  );
  return (usable.find((sign) => sign !== after) ?? usable[0]) as string;
}

function markerFor(item: Item, writer: Writer): string {
  const { preserve = false, bullet = '-' } = writer.context.style;
  const { reader } = writer.context.dialect;
  const list = item.parent;
  if (list?.type !== 'list') return `${bullet} `;
  const sign = signOf(list, writer) ?? list.delimiter ?? bullet;
  const marker = list.ordered ? numberOf(item, list, writer.context) + sign : sign;
  // Spaces after the first would become part of indented code.
  if (cannotBeFenced(item.firstChild, reader)) return `${marker} `;
  // If an indented block follows the list, the last item's marker is widened until that block is
  // outside the item.
  const below = item.next === null ? indentationOf(list.next, reader) : 0;
  if (below > 0) {
    const padded = `${marker} `.padEnd(Math.min(below + 1, marker.length + 4));
    return padded.padStart(Math.min(below + 1, padded.length + 3));
  }
  if (writer.context.source && spellingOf(list, writer.context).isWide)
    return `${marker} `.padEnd(4);
  const own = originalParent(item) === list ? markerOf(item) : null;
  const model = preserve
    ? (own ?? markerOf(list) ?? markerOf(writer.replacedList?.list ?? null))
    : null;
  if (model === null) return `${marker} `;
  // Several spaces line the content up in one column, whatever the number's length.
  const isAligned = model.width > model.digits.length + 2;
  return `${marker} `.padEnd(isAligned ? Math.min(model.width, marker.length + 4) : 0);
}

/** The indentation at the end of a margin, after its last quote marker. */
const indentOf = (margin: string): number =>
  margin.length - margin.replace(/(?<=^|> ) +$/, '').length;

/**
 * The spaces to put before a block of an item, beyond what the item's marker needs. Python-Markdown
 * nests by fours, so a formatted block keeps the multiple of four that it had reached.
 */
export function extraIndentOf(node: Node, writer: Writer): number {
  const { context, lines, replacedList } = writer;
  const { parent, previous } = node;
  if (parent?.type !== 'item' || previous === null) return 0;
  // The spaces would become part of raw HTML or indented code.
  if (node.type === 'htmlBlock' || wasIndented(node)) return 0;
  if (previous.type === 'definition' && !hadBlankLineAbove(node)) return 0;
  const extraFor = (block: Node): number => {
    if (context.source)
      return (indentOf(context.margins.before(block)) & ~3) - indentOf(lines.prefix);
    if (replacedList === null || block.type !== 'list') return 0;
    return replacedList.nesting - markerFor(parent, writer).length;
  };
  const extra = extraFor(node);
  // A block that is indented further than the list above it could become part of that list.
  const fits =
    !takesIndentedBlocks(previous) ||
    (previous.type === 'list' &&
      extraFor(previous) >= extra &&
      !takesIndentedBlocks(previous.previous) &&
      previous.previous !== null);
  return extra > 0 && extra < 4 && fits ? extra : 0;
}

/** What stands between a task's brackets. */
export function tickOf({ checked, marker }: Item, { context }: Writer): string {
  if (!checked) return ' ';
  return marker !== null && context.dialect.reader.variants.anyTaskMarker ? marker : 'x';
}

/** The handlers of lists and their items, tasks included. */
export const listHandlers: Handlers = {
  list(node, writer) {
    writer.markers.set(node, chooseSign(node, writer));
    return () => {};
  },

  item(node, writer) {
    const { lines } = writer;
    const { checked, firstChild } = node;
    const marker = markerFor(node, writer);
    const box = checked === null ? '' : `[${tickOf(node, writer)}] `;
    const startsWithText =
      firstChild?.firstChild &&
      (traitsOf(firstChild).startsWithText || isSetext(firstChild, writer.context.dialect.reader));
    if (box !== '' && startsWithText) {
      return lines.open(marker + box, ' '.repeat(marker.length));
    }
    const startsBlank = box === '' && cannotFollowBullet(firstChild, writer.context.dialect.reader);
    const width = startsBlank ? marker.trimEnd().length + 1 : marker.length;
    const close = lines.open(marker, ' '.repeat(width));
    if (box !== '' || startsBlank) lines.line(box);
    return close;
  },
};
