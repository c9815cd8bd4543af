// A quote between `>>>` lines. While it is off, it is written as an ordinary quote.

import type { BlockContent } from '../../tree/edits/assemble.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Block, Node } from '../../tree/model/types.ts';
import { missingFence } from '../shared/fences.ts';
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

/** @internal */
export const multilineQuotesSyntax: Syntax = {
  flag: 'multilineBlockQuotes',
  blocks: {
    multilineBlockQuote: { content: 'blocks', quote: 'fenced', missingCloser: missingFence },
  },
};
