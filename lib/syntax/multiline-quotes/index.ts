// A quote between `>>>` lines. While it is off, it is written as an ordinary quote.

import { isTight } from '../../render/markdown/blocks/spacing.ts';
import { longestMatch } from '../../render/markdown/output/literals.ts';
import type { BlockContent } from '../../tree/edits/assemble.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Block, Node } from '../../tree/model/types.ts';
import { chooseFences, missingFence } from '../shared/fences.ts';
import type { Syntax } from '../shared/syntax.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /** What stands between two `>>>` lines is a quote. */
    multilineBlockQuotes?: boolean | undefined;
  }
}

/** A quote between `>>>` lines. */
export interface MultilineBlockQuote extends Members<Node, Block> {
  readonly type: 'multilineBlockQuote';
}

/** A quote that is written between `>>>` lines. */
export function multilineBlockQuote(...content: BlockContent[]): MultilineBlockQuote {
  return assemble('multilineBlockQuote', {}, content);
}

const fenceLike = /(?=>)(?<=^[ \t]*)>+(?=[ \t]*$)/gm;

/** Text is escaped, so only other literals can hold a line like a fence. */
function fenceLengthOf(node: Node): number {
  const { literal = '' } = node as { literal?: string };
  return node.type !== 'text' && literal.includes('>>>') ? longestMatch(literal, fenceLike) : 0;
}

/** @internal */
export const multilineQuotesSyntax: Syntax = {
  flag: 'multilineBlockQuotes',
  blocks: {
    multilineBlockQuote: { content: 'blocks', quote: 'fenced', missingCloser: missingFence },
  },
  markdown: {
    handlers: {
      multilineBlockQuote(node, { lines, markers }) {
        if (!markers.has(node)) chooseFences(node, markers, '>', fenceLengthOf);
        const fence = markers.get(node) as string;
        lines.line(fence);
        return () => lines.line(fence);
      },
    },
    fallbacks: {
      multilineBlockQuote({ parent, next }, { lines }) {
        const close = lines.open('> ', '> ');
        return () => {
          // In a tight list, text may follow on the next line. An empty `>` line keeps it out of the quote.
          if (next !== null && isTight(parent)) lines.line('');
          close();
        };
      },
    },
    unsafe: [{ characters: '>', startsLine: true, pattern: />>>/ }],
  },
};
