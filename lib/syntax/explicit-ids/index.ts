// `{#id}`, `{ #id }` or `{: #id }` at the end of a heading. `headingIds.explicit` turns it on.

import type { Heading } from '../../tree/model/types.ts';
import type { Syntax } from '../shared/syntax.ts';

/** An id at the end of a heading's source, before any closing hashes or underline. */
const writtenId = /(\{:?[ \t]*#)[^{} \t\r\n]+([ \t]*\})(?=[ \t#]*$|[ \t]*[\r\n]+[^\r\n]*$)/;

/** The braces stay as they were written, since some tools read only one of the spellings. */
function headingSuffix({ id, source = '' }: Heading): string {
  if (id === null) return '';
  const [, open = '{#', close = '}'] = writtenId.exec(source) ?? [];
  return ` ${open}${id}${close}`;
}

/** @internal */
export const explicitIdsSyntax: Syntax = {
  flag: 'explicitIds',
  options: {},
  markdown: {
    headingSuffix,
    unsafe: [
      {
        characters: '{',
        pattern: /(?<=^|[ \t\n])\{:?[ \t]*#[^{} \t\n]+[ \t]*\}$/,
        // Only in a heading. An underlined one is written like a paragraph, but is never wrapped.
        when: ({ host }) => host.kind !== 'cell' && !host.wraps,
      },
    ],
  },
};
