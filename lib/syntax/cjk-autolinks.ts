import type { Syntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** A bare link ends at full-width punctuation, such as `。` or `）`. */
    cjkAutolinks?: boolean | undefined;
  }
}

/** @internal */
export const cjkAutolinksSyntax: Syntax = { flag: 'cjkAutolinks' };
