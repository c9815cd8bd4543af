import { blankReport, type Report } from './report.ts';

/** Whole lines of the text that are rendered together: as a rule, one top-level block. */
export class Piece {
  readonly index: number;
  /** How many lines come before it. */
  readonly lineOffset: number;
  text: string;
  /** The facts of other pieces that it was last rendered with, or undefined if it has changed since. */
  given: string | undefined = undefined;
  report: Report = blankReport;
  /** The keys that it reads, each once. */
  keys: readonly string[] = [];
  facts: ReadonlyMap<string, string> = new Map();
  /** What the core wrote without hooks. */
  plainHtml = '';
  /** Its block, which is empty if it shows nothing. */
  body = '';
  /** How many blocks there are up to its end. */
  blockEnd = 0;

  constructor(index: number, lineOffset: number, text: string) {
    this.index = index;
    this.lineOffset = lineOffset;
    this.text = text;
  }
}

/** The pieces that take the place of one, as its report cuts it. */
export function cutPiece({ index, lineOffset, text, report }: Piece): Piece[] {
  const pieces: Piece[] = [];
  const lineEnding = /\r\n?|\n/g;
  let start = 0;
  let line = 1;
  for (const cut of report.cuts) {
    const linesBefore = lineOffset + line - 1;
    for (; line < cut; line++) lineEnding.test(text);
    pieces.push(
      new Piece(index + pieces.length, linesBefore, text.slice(start, lineEnding.lastIndex)),
    );
    start = lineEnding.lastIndex;
  }
  pieces.push(new Piece(index + pieces.length, lineOffset + line - 1, text.slice(start)));
  return pieces;
}
