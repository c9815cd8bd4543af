// `>` starts a quote only before a space.

import type { Syntax } from '../shared/syntax.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /** `>` starts a quote only before a space. */
    greentext?: boolean | undefined;
  }
}

/** @internal */
export const greentextSyntax: Syntax = {
  flag: 'greentext',
  markdown: { variants: { quoteNeedsSpace: true } },
};
