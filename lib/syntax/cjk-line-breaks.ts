import type { Syntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** A line end between two Chinese or Japanese characters is dropped, so it shows as no space. */
    cjkLineBreaks?: boolean | undefined;
  }
}

/** @internal */
export const cjkLineBreaksSyntax: Syntax = { flag: 'cjkLineBreaks' };
