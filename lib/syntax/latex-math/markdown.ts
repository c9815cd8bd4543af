// Writes math between `\(…\)` and `\[…\]`. TeX that cannot stand there is written with dollars.

import type { Handlers, MarkdownForm, Writer } from '../../render/markdown/types.ts';
import type { Node } from '../../tree/model/types.ts';
import { mathMarkdown } from '../math/markdown.ts';

function holdsAny(tex: string, marks: readonly string[]): boolean {
  return (tex.match(/\\.?/gs) ?? []).some((token) => marks.includes(token));
}

/** Math in a line of text, or null if the TeX cannot stand between its marks. */
export function writeLatexSpan(literal: string, display: boolean): string | null {
  // A blank line would end the paragraph.
  const tex = literal.replace(/\r\n?/g, '\n').replace(/\n[ \t\n]*\n/g, '\n');
  const marks = display ? ['\\[', '\\]'] : ['\\(', '\\)'];
  if (tex.trim() === '' || tex.includes('`') || holdsAny(tex, [...marks, '\\'])) return null;
  return marks[0] + tex.trimStart() + marks[1];
}

/** A block of math, or null if the TeX cannot stand between its marks. */
export function writeLatexBlock(tex: string): string | null {
  return holdsAny(tex, ['\\[', '\\]']) ? null : `\\[\n${tex && `${tex}\n`}\\]`;
}

/** With both kinds of math on, a node keeps the marks that it had, and a new one gets dollars. */
function takesBackslashes({ source }: Node, { context }: Writer): boolean {
  return source?.[0] === '\\' || !context.dialect.reader.has('math');
}

const handlers: Handlers = {
  math(node, writer) {
    const markdown = takesBackslashes(node, writer) && writeLatexSpan(node.literal, node.display);
    if (!markdown) return mathMarkdown.handlers?.math?.(node, writer);
    writer.tokens.verbatim(markdown);
  },

  mathBlock(node, writer) {
    const markdown = takesBackslashes(node, writer) && writeLatexBlock(node.literal);
    if (!markdown) return mathMarkdown.handlers?.mathBlock?.(node, writer);
    writer.lines.write(markdown);
  },
};

/** The Markdown form of math under `latexMath`. */
export const latexMathMarkdown: MarkdownForm = {
  flag: 'latexMath',
  handlers,
  variants: { escapedBracketsPair: true },
};
