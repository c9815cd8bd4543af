import type { Syntax } from '../syntax.ts';

/** `{#id}` at the end of a heading. */
export const explicitIds: Syntax = {
  flag: 'explicitIds',
  headingSuffix: ({ id }) => (id === null ? '' : ` {#${id}}`),
  unsafe: [
    {
      characters: '{',
      pattern: /(?<=^|[ \t\n])\{#[^{} \t\n]+\}$/,
      // An underlined heading is written as a paragraph that does not wrap.
      when: ({ place }) => place.kind !== 'cell' && !place.wraps,
    },
  ],
};
