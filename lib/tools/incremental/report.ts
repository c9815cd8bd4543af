// What crosses to and from the core with a piece of a text. binding/base/carry.cc is the other side.
//
// A fact has a name and a value, both printable ASCII that only the core understands. A key is a
// name after a sign for the piece that is asked: `^` the first, `<` the one before, `$` the last.
// Each item of a list is followed by a tab.
//
//   given  = lines before the piece, (key, value)...
//   result = HTML, U+001E, and the members of `Report` with a line feed between them
//   HTML   = body, and if it defines footnotes: the section's opening, each footnote, its closing

/** What the core says about a piece. */
export interface Report {
  /** The piece's share of the whole output, in UTF-8. */
  readonly bytes: number;
  /** The size of the footnote section's own tags, if the piece has footnotes. */
  readonly frameBytes: number;
  /** Whether the next piece is written as it would be at the start of a text. */
  readonly isClosed: boolean;
  readonly endsLine: boolean;
  /** The lines, from 1, at which it can be cut whatever text follows. */
  readonly cuts: readonly number[];
  /** The number of each footnote in its HTML. */
  readonly footnotes: readonly number[];
  /** A list of keys, each once. */
  readonly reads: string;
  /** A list of names and values. */
  readonly writes: string;
}

/** Stands between the parts of a piece's HTML. */
export const partSeparator = '\0\n';

const none: readonly never[] = [];

/** The items of a list. */
export function itemsOf(list: string): readonly string[] {
  return list === '' ? none : list.slice(0, -1).split('\t');
}

/** Takes a result of the core apart. */
export function readResult(result: string): [html: string, report: Report] {
  const end = result.lastIndexOf('\x1e');
  let at = end;
  function next(): string {
    const start = at + 1;
    at = result.indexOf('\n', start);
    return at < 0 ? result.slice(start) : result.slice(start, at);
  }
  const report: Report = {
    bytes: Number(next()),
    frameBytes: Number(next()),
    isClosed: next() === '1',
    endsLine: next() === '1',
    cuts: itemsOf(next()).map(Number),
    footnotes: itemsOf(next()).map(Number),
    reads: next(),
    writes: next(),
  };
  return [result.slice(0, end), report];
}

/** The report of a piece that has not been rendered. */
export const blankReport: Report = readResult('\x1e0\n0\n1\n1\n\n\n\n')[1];
