// TeX in `\(…\)` and `\[…\]`. The nodes are those of `math`.

import type { Handlers, Writer } from '../../render/markdown/base/state.ts';
import type { Node } from '../../tree/model/types.ts';
import { mathMarkdown } from '../math/markdown.ts';
import type { Syntax } from '../shared/syntax.ts';
import { writeLatexBlock, writeLatexSpan } from './spelling.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /** TeX in `\(…\)` and `\[…\]`, as language models write it. Those are then no escapes. */
    latexMath?: boolean | undefined;
  }
}

/** With both kinds of math on, a node keeps the marks that it had, and a new one gets dollars. */
function takesBackslashes({ source }: Node, { context }: Writer): boolean {
  return source?.[0] === '\\' || !context.dialect.reader.has('math');
}

const handlers: Handlers = {
  math(node, writer) {
    const markdown = takesBackslashes(node, writer) && writeLatexSpan(node.literal, node.display);
    if (!markdown) return mathMarkdown.handlers?.math?.(node, writer);
    writer.run.verbatim(markdown);
  },

  mathBlock(node, writer) {
    const markdown = takesBackslashes(node, writer) && writeLatexBlock(node.literal);
    if (!markdown) return mathMarkdown.handlers?.mathBlock?.(node, writer);
    writer.lines.write(markdown);
  },
};

/** @internal */
export const latexMathSyntax: Syntax = {
  flag: 'latexMath',
  markdown: { handlers, variants: { escapedBracketsPair: true } },
};
