// The Markdown form of a quote between `>>>` lines.

import { isTight } from '../../render/markdown/blocks/spacing.ts';
import { longestMatch } from '../../render/markdown/output/literals.ts';
import type { MarkdownForm } from '../../render/markdown/types.ts';
import type { Node } from '../../tree/model/types.ts';
import { chooseFences } from '../shared/fences.ts';

const fenceLike = /(?=>)(?<=^[ \t]*)>+(?=[ \t]*$)/gm;

/** Text is escaped, so only other literals can hold a line like a fence. */
function fenceLengthOf(node: Node): number {
  const { literal = '' } = node as { literal?: string };
  return node.type !== 'text' && literal.includes('>>>') ? longestMatch(literal, fenceLike) : 0;
}

export const multilineQuotesMarkdown: MarkdownForm = {
  flag: 'multilineBlockQuotes',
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
};
