// Reads the syntax around a block that the tree does not record, and moves text between containers.

/** Any line end. */
export const lineEnds = /\r\n?|\n/g;

function endsLine(text: string, offset: number): boolean {
  return text[offset] === '\n' || text[offset] === '\r';
}

/** Where the line that holds an offset starts, after any byte order mark. */
export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !endsLine(text, start - 1)) start--;
  return start === 0 && text[0] === '\uFEFF' ? 1 : start;
}

/** Where the line that holds an offset ends, before its line end. */
export function lineEnd(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !endsLine(text, end)) end++;
  return end;
}

/** What the further lines of a block that starts at an offset need to stay in its containers. */
export function prefixAt(text: string, offset: number): string {
  return text
    .slice(lineStart(text, offset), offset)
    .replace(/\[\^[^\]]*\]:[ \t]*/g, '    ')
    .replace(/\[[ xX]\][ \t]*/g, '')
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
  if (from === to) return source.replace(lineEnds, eol);
  const blank = to.trimEnd();
  return source
    .split(lineEnds)
    .map((line, index) => {
      if (index === 0) return line;
      const rest = withoutPrefix(line, from);
      return rest === '' ? blank : to + rest;
    })
    .join(eol);
}

/** The raw HTML that a blank line does not end, and what does. */
const htmlClosers: readonly (readonly [RegExp, RegExp, string])[] = [
  [/^<(pre|script|style|textarea)(?=[\s>]|$)/i, /<\/(?:pre|script|style|textarea)>/i, '</$1>'],
  [/^<!--/, /-->/, '-->'],
  [/^<\?/, /\?>/, '?>'],
  [/^<!\[CDATA\[/, /\]\]>/, ']]>'],
  [/^<![a-z]/i, />/, '>'],
];

/** The line that an unclosed HTML block lacks, or `''`. */
export function htmlCloser(literal: string): string {
  const html = literal.trimStart();
  for (const [opening, closing, closer] of htmlClosers) {
    const opened = opening.exec(html);
    if (opened !== null) return closing.test(html) ? '' : closer.replace('$1', opened[1] ?? '');
  }
  return '';
}

/** The fence that opens a code block, or `''` if the block is indented. */
export function fenceOf(source: string): string {
  return /^(?:`{3,}|~{3,})/.exec(source)?.[0] ?? '';
}

/** The fence that an unclosed code block lacks, or `''`. */
export function codeCloser(source: string, literal: string): string {
  // Beside its code, a closed block has two lines.
  const isClosed = source.split(lineEnds).length > literal.split('\n').length;
  return isClosed ? '' : fenceOf(source);
}
