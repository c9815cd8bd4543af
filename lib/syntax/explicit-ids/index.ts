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
        // An underlined heading is written as a paragraph that does not wrap.
        when: ({ place }) => place.kind !== 'cell' && !place.wraps,
      },
    ],
  },
};
