import type { Node } from '../../tree/types.ts';
import { longestMatch } from '../literals.ts';
import { isTight } from '../spacing.ts';
import type { Syntax } from '../syntax.ts';

const shortestFence = 3;
const fenceLike = /(?=>)(?<=^[ \t]*)>+(?=[ \t]*$)/gm;

/** Gives a quote, and all those in it, a fence that is longer than any line like one inside. */
function chooseFences(quote: Node, signs: Map<Node, string>): void {
  const longest = [0];
  for (const { node, entering } of quote.events()) {
    const isQuote = node.type === 'multilineBlockQuote';
    let length = 0;
    if (isQuote && entering) {
      longest.push(0);
    } else if (isQuote) {
      length = Math.max(shortestFence, (longest.pop() as number) + 1);
      signs.set(node, '>'.repeat(length));
    } else if (entering && node.type !== 'text') {
      const { literal = '' } = node as { literal?: string };
      if (literal.includes('>>>')) length = longestMatch(literal, fenceLike);
    }
    longest.push(Math.max(longest.pop() as number, length));
  }
}

/** A quote between `>>>` lines. While it is off, it is written as an ordinary quote. */
export const multilineQuotes: Syntax = {
  flag: 'multilineBlockQuotes',
  handlers: {
    multilineBlockQuote(node, { lines, signs }) {
      if (!signs.has(node)) chooseFences(node, signs);
      const fence = signs.get(node) as string;
      lines.line(fence);
      return () => lines.line(fence);
    },
  },
  fallbacks: {
    multilineBlockQuote({ parent, next }, { lines }) {
      const close = lines.open('> ', '> ');
      return () => {
        // Text may follow at once, as it could have followed the fence.
        if (next !== null && isTight(parent)) lines.line('');
        close();
      };
    },
  },
  unsafe: [{ characters: '>', startsLine: true, pattern: />>>/ }],
};
