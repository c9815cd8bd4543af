// A link needs some text.

import type { Syntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** A link without text stays as it is written. */
    ignoreEmptyLinks?: boolean | undefined;
  }
}

/** @internal */
export const ignoreEmptyLinksSyntax: Syntax = {
  flag: 'ignoreEmptyLinks',
  markdown: { variants: { noEmptyLinks: true } },
};
