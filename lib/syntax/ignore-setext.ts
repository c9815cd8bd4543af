// An underline makes no heading.

import type { Syntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** An underlined paragraph is not a heading. */
    ignoreSetext?: boolean | undefined;
  }
}

/** @internal */
export const ignoreSetextSyntax: Syntax = {
  flag: 'ignoreSetext',
  markdown: { variants: { noSetextHeadings: true } },
};
