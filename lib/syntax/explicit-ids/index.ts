// `{#id}` at the end of a heading. `headingIds.explicit` turns it on.

import type { Syntax } from '../shared/syntax.ts';

/** @internal */
export const explicitIdsSyntax: Syntax = {
  flag: 'explicitIds',
  options: {},
  markdown: {
    headingSuffix: ({ id }) => (id === null ? '' : ` {#${id}}`),
    unsafe: [
      {
        characters: '{',
        pattern: /(?<=^|[ \t\n])\{#[^{} \t\n]+\}$/,
        // Only in a heading. An underlined one is written like a paragraph, but is never wrapped.
        when: ({ host }) => host.kind !== 'cell' && !host.wraps,
      },
    ],
  },
};
