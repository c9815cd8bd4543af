// Any character between a task's brackets.

import type { Syntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** Any character between a task's brackets ticks it. */
    relaxedTasklist?: boolean | undefined;
  }
}

/** @internal */
export const relaxedTasksSyntax: Syntax = {
  flag: 'relaxedTasklist',
  markdown: {
    variants: { anyTaskMarker: true },
    unsafe: [
      {
        characters: '[',
        startsLine: true,
        pattern: /^\[[^\]\n]\][ \t]/u,
        when: ({ writer, place }) => writer.lines.indent > 0 || place.around !== undefined,
      },
    ],
  },
};
