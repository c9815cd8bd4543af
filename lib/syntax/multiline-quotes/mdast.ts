// A quote, with `data` that tells `fromMdast` what it was.

import type { MdastSyntax } from '../../render/mdast/form.ts';
import { fieldsFromTag, tagFor } from '../../render/mdast/tagged.ts';

export default {
  forms: {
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
  },
} satisfies MdastSyntax;
