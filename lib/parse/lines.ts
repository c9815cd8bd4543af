// Lines as the parser counts them: LF, CRLF and CR each end one.

/** Matches any line end. */
export const anyLineEnd = /\r\n?|\n/;

/** The number of line ends in a text, plus one. So `'a\n'` has two lines, and the second is empty. */
export function countLines(text: string): number {
  return text.split(anyLineEnd).length;
}

function endsLine(text: string, offset: number): boolean {
  return text[offset] === '\n' || text[offset] === '\r';
}

/** Where the line that holds an offset starts, after any byte order mark. */
export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !endsLine(text, start - 1)) start--;
  return start === 0 && text[0] === '\uFEFF' ? 1 : start;
}

/** Where the line that holds an offset ends, before its line end. */
export function lineEndAt(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !endsLine(text, end)) end++;
  return end;
}
