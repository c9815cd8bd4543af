import type { Item, List, Node } from '../../../tree/model/types.ts';
import { markerOf } from '../../../tree/storage/margins.ts';
import { originalParent } from '../../../tree/storage/original.ts';
import { traitsOf } from '../../../tree/storage/traits.ts';
import { cannotBeFenced, cannotFollowBullet, indentationOf, isSetext } from '../base/spacing.ts';
import type { Handlers, Writer } from '../base/state.ts';
import { numberOf } from './numbering.ts';

/** The bullet or delimiter that a list has in the output. */
export function signOf(list: Node | null, { markers, context }: Writer): string | undefined {
  if (list?.type !== 'list') return undefined;
  return markers.get(list) ?? (context.style.preserve ? markerOf(list)?.sign : undefined);
}

/** Two lists in a row are told apart by their signs, and so are `- - -` and a rule. */
function chooseSign(list: List, writer: Writer): string {
  const { style, prevailing } = writer.context;
  const { parent } = list;
  const isBare = list.previous === null && list.firstChild?.firstChild === null;
  const before = signOf(
    isBare ? (parent?.parent ?? null) : (writer.above ?? list.previous),
    writer,
  );
  const after = style.preserve ? markerOf(list.next)?.sign : undefined;
  const written = style.preserve ? markerOf(list)?.sign : undefined;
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
  // An indented block below must not reach the last item's content.
  const below = item.next === null ? indentationOf(list.next, reader) : 0;
  if (below > 0) {
    const padded = `${marker} `.padEnd(Math.min(below + 1, marker.length + 4));
    return padded.padStart(Math.min(below + 1, padded.length + 3));
  }
  const own = originalParent(item) === list ? markerOf(item) : null;
  const model = preserve ? (own ?? markerOf(list)) : null;
  if (model === null) return `${marker} `;
  // Several spaces line the content up in one column, whatever the number's length.
  const isAligned = model.width > model.digits.length + 2;
  return `${marker} `.padEnd(isAligned ? Math.min(model.width, marker.length + 4) : 0);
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
