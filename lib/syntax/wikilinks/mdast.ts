// The shape of remark-wiki-link.

import { flagSet } from '../../options/flags.ts';
import { hasFlag } from '../../options/settings.ts';
import type { MdastInput, MdastSyntax } from '../../render/mdast/form.ts';
import { requiredText } from '../../render/mdast/form.ts';
import { startingWith } from '../../render/mdast/handler.ts';
import type { Fields } from '../../tree/edits/fields.ts';
import { writeWikilink } from './markdown.ts';

/** The title of a `wikiLink`. */
function aliasOf(input: MdastInput): unknown {
  return (input.data as Fields | null | undefined)?.alias ?? input.value;
}

export default {
  forms: {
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
      from: (input) => ({ url: requiredText(input, 'value'), literal: aliasOf(input) }),
    },
  },
  handlers: (settings) => ({
    wikiLink: startingWith<MdastInput>('[', (node) =>
      writeWikilink(
        String(node.value),
        String(aliasOf(node)),
        hasFlag(settings, flagSet('wikilinkTitleFirst')),
      ),
    ),
  }),
} satisfies MdastSyntax;
