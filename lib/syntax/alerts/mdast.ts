// A quote, with `data` that tells remark-rehype what to make and `fromMdast` what it was.

import type { MdastSyntax } from '../../render/mdast/form.ts';
import { tagOf } from '../../render/mdast/form.ts';
import { fieldsFromTag, tagFor } from '../../render/mdast/tagged.ts';

export default {
  forms: {
    alert: {
      reads: ['blockquote'],
      tagged: true,
      to(node, position) {
        const { variant } = node;
        const title = variant.replace(/^./, (letter) => letter.toUpperCase());
        const label = {
          type: 'paragraph',
          data: {
            hProperties: { className: ['markdown-alert-title'] },
            hChildren: [{ type: 'text', value: title }],
            cmarkly: { alertLabel: true },
          },
          // As a text, remark-stringify would escape it.
          children: [{ type: 'html', value: `[!${variant.toUpperCase()}]` }],
        };
        const hProperties = { className: ['markdown-alert', `markdown-alert-${variant}`] };
        const data = { hName: 'div', hProperties, cmarkly: tagFor(node) };
        return { type: 'blockquote', data, children: [label], position };
      },
      from: fieldsFromTag,
      isAdded: (child) => Boolean(tagOf(child).alertLabel),
    },
  },
} satisfies MdastSyntax;
