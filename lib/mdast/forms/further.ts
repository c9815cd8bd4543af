// The further syntax. Spans have the shapes of remark-supersub, description lists those of
// remark-deflist, and wikilinks those of remark-wiki-link.

import type { Fields } from '../../tree/fields.ts';
import type { EscapedCharacter } from '../../tree/types.ts';
import { type Forms, type Given, requiredText, tagOf, wrapper } from './form.ts';
import { fieldsFromTag, tagFor, taggedText } from './tagged.ts';

/** The title of a `wikiLink`. */
export function aliasOf(given: Given): unknown {
  return (given.data as Fields | null | undefined)?.alias ?? given.value;
}

/** The forms of the further syntax. */
export const furtherForms = {
  superscript: wrapper({ type: 'superscript', marker: '^', hName: 'sup' }),
  subscript: wrapper({ type: 'subscript', marker: '~', hName: 'sub' }),
  underline: wrapper({ type: 'underline', marker: '__', hName: 'u' }),
  spoiler: wrapper({ type: 'spoiler', marker: '||', hName: 'span', className: 'spoiler' }),
  wikilink: {
    reads: ['wikiLink'],
    to: ({ url, literal }, position) => ({
      type: 'wikiLink',
      value: url,
      data: {
        alias: literal,
        permalink: url,
        hName: 'a',
        hProperties: { href: url, dataWikilink: 'true' },
        hChildren: [{ type: 'text', value: literal }],
      },
      position,
    }),
    from: (given) => ({ url: requiredText(given, 'value'), literal: aliasOf(given) }),
  },
  escapedCharacter: taggedText<EscapedCharacter>(() => ({
    hName: 'span',
    hProperties: { dataEscapedChar: true },
  })),
  multilineBlockQuote: {
    reads: ['blockquote'],
    tagged: true,
    to: (node, position) => ({
      type: 'blockquote',
      data: { cmarkly: tagFor(node) },
      children: [],
      position,
    }),
    from: fieldsFromTag,
  },
  descriptionList: wrapper({ type: 'descriptionlist', hName: 'dl' }),
  descriptionTerm: wrapper({ type: 'descriptionterm', hName: 'dt' }),
  descriptionDetails: {
    reads: ['descriptiondetails'],
    to: ({ tight }, position) => ({
      type: 'descriptiondetails',
      data: { hName: 'dd', cmarkly: { tight } },
      children: [],
      position,
    }),
    // remark-rehype takes the `<p>` off only in a list item.
    finish(made, { tight }) {
      const [only] = made.children;
      if (!tight || made.children.length > 1 || only?.type !== 'paragraph') return;
      // Raw HTML that comes first would be read back as a block.
      if (only.children?.[0]?.type !== 'html') made.children = only.children ?? [];
    },
    from: (given) => ({ tight: tagOf(given).tight }),
  },
} satisfies Forms;
