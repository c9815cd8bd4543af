// A node for each character that is written after a backslash.

import { assemble } from '../../tree/edits/assemble.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Node } from '../../tree/model/types.ts';
import type { Syntax } from '../shared/syntax.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /** A character after a backslash is wrapped in `<span data-escaped-char>`. */
    escapedCharSpans?: boolean | undefined;
  }
}

/** With `escapedCharSpans`, a character that was written after a backslash. */
export interface EscapedCharacter extends Members<Node, never> {
  readonly type: 'escapedCharacter';
  /** The character, which is ASCII punctuation. */
  literal: string;
}

/** One ASCII punctuation character, as if it had been written with a backslash. */
export function escapedCharacter(literal: string): EscapedCharacter {
  return assemble('escapedCharacter', { literal });
}

/** @internal */
export const escapedCharactersSyntax: Syntax = {
  flag: 'escapedCharSpans',
  inlines: {
    escapedCharacter: {
      content: 'none',
      strings: ['literal'],
      patterns: { literal: /^[!-/:-@[-`{-~]$/ },
      text: 'literal',
    },
  },
  markdown: {
    handlers: { escapedCharacter: (node, { tokens }) => tokens.verbatim(`\\${node.literal}`) },
    variants: { backslashMakesNode: true },
  },
};
