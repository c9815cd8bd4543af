// Emphasis beside Chinese, Japanese and Korean punctuation.

import type { Syntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** Emphasis works beside Chinese, Japanese and Korean punctuation, as in `**注意。**次へ`. */
    cjkFriendlyEmphasis?: boolean | undefined;
  }
}

/** @internal */
export const cjkEmphasisSyntax: Syntax = {
  flag: 'cjkFriendlyEmphasis',
  markdown: { variants: { flanksByScript: true } },
};
