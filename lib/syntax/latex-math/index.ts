// TeX in `\(…\)` and `\[…\]`. The nodes are those of `math`.

import type { Syntax } from '../shared/syntax.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /** TeX in `\(…\)` and `\[…\]`, as language models write it. Those are then no escapes. */
    latexMath?: boolean | undefined;
  }
}

/** @internal */
export const latexMathSyntax: Syntax = {
  flag: 'latexMath',
  presets: ['chat'],
};
