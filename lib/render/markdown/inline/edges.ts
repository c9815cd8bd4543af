// The edges of lines, where the parser drops spaces and looks for the start of a block.

import { startsHtmlBlock } from '../base/html.ts';
import type { Reader } from '../base/reader.ts';
import type { Dialect, Place } from '../base/state.ts';
import { isBreak, type Piece } from './pieces.ts';

function startsLine(pieces: readonly Piece[], index: number, { around }: Place): boolean {
  return index > 0 ? isBreak(pieces[index - 1]) : !around?.before || around.before.endsWith('\n');
}

function endsBlock(pieces: readonly Piece[], index: number, { around }: Place): boolean {
  return index === pieces.length - 1 && !around?.after;
}

/**
 * Whether a line end here would make a blank line or an HTML block, or part a delimiter from its
 * text.
 */
function cannotBreak(
  pieces: readonly Piece[],
  index: number,
  place: Place,
  reader: Reader,
): boolean {
  if (startsLine(pieces, index, place) || endsBlock(pieces, index, place)) return true;
  const before = pieces[index - 1];
  if (before?.role === 'opener' || pieces[index + 1]?.role === 'closer') return true;
  return (
    index === 1 &&
    !place.followsMarker &&
    before?.role === 'markup' &&
    isLoneTag(before.value, reader)
  );
}

function isLoneTag(markup: string, reader: Reader): boolean {
  return startsHtmlBlock(markup, '', reader) && !startsHtmlBlock(markup, 'x\n', reader);
}

/** Turns the line ends that cannot be written into text, and keeps markup from starting a block. */
export function settleBreaks(pieces: readonly Piece[], place: Place, dialect: Dialect): void {
  const { reader, showsBreaks } = dialect;
  const isOneLine = place.kind !== 'paragraph';
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index] as Piece;
    const { role, value } = piece;
    if (role === 'softBreak' && (isOneLine || cannotBreak(pieces, index, place, reader))) {
      if (!showsBreaks) piece.becomeMarkup('&#10;');
      else if (isOneLine) piece.becomeMarkup('<br />');
      else Object.assign(piece, { role: 'lineBreak', value: '\\\n' });
    } else if (role === 'lineBreak' && isOneLine) {
      piece.becomeMarkup('<br />');
    } else if (role === 'markup') {
      // Four spaces keep a line in its paragraph, and are not part of it.
      if (value.includes('\n')) {
        piece.value = isOneLine
          ? value.replaceAll('\n', ' ')
          : value.replace(/\n(?=[-+*_=>#<`~|:$[]|\d+[.)])/g, '\n    ');
      }
      if (isBreak(pieces[index - 1]) && startsHtmlBlock(value, 'x\n', reader)) {
        piece.value = `    ${piece.value}`;
      }
    }
  }
}

const dropped = /[ \t\v\f\ufeff]/;

/** Marks the white space that would be dropped, to be written as character references. */
export function guardEdges(pieces: readonly Piece[], place: Place): void {
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index] as Piece;
    if (piece.role !== 'text') continue;
    const { value } = piece;
    const next = pieces[index + 1];
    const endsLine = next ? next.role === 'softBreak' : /^(?:\n|$)/.test(place.around?.after ?? '');
    piece.encodesFirst = startsLine(pieces, index, place) && dropped.test(value[0] as string);
    piece.encodesLast = endsLine && dropped.test(value.at(-1) as string);
  }
}
