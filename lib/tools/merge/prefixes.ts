// Moves text between containers, whose markers and indentation are its lines' prefix.

import { anyLineEnd, lineStartAt } from '../../parse/lines.ts';

/** What the further lines of a block that starts at an offset need to stay in its containers. */
export function prefixAt(text: string, offset: number): string {
  return text
    .slice(lineStartAt(text, offset), offset)
    .replace(/\[\^[^\]]*\]:[ \t]*/g, '    ')
    .replace(/\[.\][ \t]*/gu, '')
    .replace(/[^>\t]/g, ' ');
}

function widthOf(space: string, from: number): number {
  let column = from;
  for (const character of space) column += character === '\t' ? 4 - (column % 4) : 1;
  return column;
}

/** A line without as much of a prefix as it has. */
function withoutPrefix(line: string, prefix: string): string {
  if (line.startsWith(prefix)) return line.slice(prefix.length);
  let at = 0;
  let quoted = 0;
  for (let next = prefix.indexOf('>'); next >= 0; next = prefix.indexOf('>', quoted)) {
    while (line[at] === ' ' || line[at] === '\t') at++;
    if (line[at] !== '>') return line.slice(at);
    at++;
    quoted = next + 1;
  }
  let column = widthOf(line.slice(0, at), 0);
  const wanted = column + widthOf(prefix, 0) - widthOf(prefix.slice(0, quoted), 0);
  while (column < wanted && (line[at] === ' ' || line[at] === '\t')) {
    column = widthOf(line[at++] as string, column);
  }
  return ' '.repeat(Math.max(column - wanted, 0)) + line.slice(at);
}

/** Exchanges the prefix and the line end of every line but the first. */
export function reindent(source: string, from: string, to: string, eol: string): string {
  const lines = source.split(anyLineEnd);
  if (from === to) return lines.join(eol);
  const blank = to.trimEnd();
  return lines
    .map((line, index) => {
      if (index === 0) return line;
      const rest = withoutPrefix(line, from);
      return rest === '' ? blank : to + rest;
    })
    .join(eol);
}
