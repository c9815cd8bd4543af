// Three options for Chinese, Japanese and Korean, whose punctuation and spacing CommonMark's rules
// do not expect.

import type { Syntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** Emphasis works beside Chinese, Japanese and Korean punctuation, as in `**注意。**次へ`. */
    cjkFriendlyEmphasis?: boolean | undefined;
    /** A bare link ends at full-width punctuation, such as `。` or `）`. */
    cjkAutolinks?: boolean | undefined;
    /** A line end between two Chinese or Japanese characters is dropped, so it shows as no space. */
    cjkLineBreaks?: boolean | undefined;
  }
}

/** @internal */
export const cjkEmphasisSyntax: Syntax = {
  flag: 'cjkFriendlyEmphasis',
  presets: ['chat'],
  markdown: { variants: { flanksByScript: true } },
};

/** @internal */
export const cjkAutolinksSyntax: Syntax = { flag: 'cjkAutolinks', presets: ['chat'] };

/** @internal */
export const cjkLineBreaksSyntax: Syntax = { flag: 'cjkLineBreaks', presets: ['chat'] };
