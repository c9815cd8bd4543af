// Bare links with any scheme, also in brackets.

import type { Syntax } from '../shared/syntax.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /** Bare links may have any scheme, and may stand in brackets. */
    relaxedAutolinks?: boolean | undefined;
  }
}

/** @internal */
export const relaxedAutolinksSyntax: Syntax = {
  flag: 'relaxedAutolinks',
};
