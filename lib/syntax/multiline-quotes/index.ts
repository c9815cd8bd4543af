// A quote between `>>>` lines. While it is off, it is written as an ordinary quote.

import { longestMatch } from '../../render/markdown/base/literals.ts';
import { isTight } from '../../render/markdown/base/spacing.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { BlockContent } from '../../tree/model/content.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Block, Node } from '../../tree/model/types.ts';
import { chooseFences } from '../shared/fences.ts';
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

function missingCloser({ source = '', position, lastChild }: MultilineBlockQuote): string {
  const contentEnd = lastChild?.position?.end.line ?? position?.start.line ?? 0;
  const isClosed = (position?.end.line ?? 0) > contentEnd && />[ \t]*$/.test(source);
  return isClosed ? '' : (/^>+/.exec(source)?.[0] ?? '');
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
  blocks: { multilineBlockQuote: { content: 'blocks', quote: 'fenced', missingCloser } },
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
          // Text may follow at once, as it could have followed the fence.
          if (next !== null && isTight(parent)) lines.line('');
          close();
        };
      },
    },
    unsafe: [{ characters: '>', startsLine: true, pattern: />>>/ }],
  },
};
