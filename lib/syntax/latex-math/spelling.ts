// Each function gives null for TeX that cannot stand between its marks.

function holdsAny(tex: string, marks: readonly string[]): boolean {
  return (tex.match(/\\.?/gs) ?? []).some((token) => marks.includes(token));
}

/** Math in a line of text. */
export function writeLatexSpan(literal: string, display: boolean): string | null {
  // A blank line would end the paragraph.
  const tex = literal.replace(/\r\n?/g, '\n').replace(/\n[ \t\n]*\n/g, '\n');
  const marks = display ? ['\\[', '\\]'] : ['\\(', '\\)'];
  if (tex.trim() === '' || tex.includes('`') || holdsAny(tex, [...marks, '\\'])) return null;
  return marks[0] + tex.trimStart() + marks[1];
}

/** A block of math. */
export function writeLatexBlock(tex: string): string | null {
  return holdsAny(tex, ['\\[', '\\]']) ? null : `\\[\n${tex && `${tex}\n`}\\]`;
}
