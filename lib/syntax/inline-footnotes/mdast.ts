// The `footnote` node that mdast once had, and that remark-footnotes makes.

import type { Parent } from 'mdast';
import type { MdastSyntax } from '../../render/mdast/form.ts';
import { wrapper } from '../../render/mdast/form.ts';
import { inside, startingWith } from '../../render/mdast/handler.ts';

export default {
  forms: { inlineFootnote: wrapper({ type: 'footnote', hName: 'span', className: 'footnote' }) },
  handlers: () => ({
    footnote: startingWith<Parent>('^', (node, _, state) => {
      const write = (): string => state.containerPhrasing(node, { before: '[', after: ']' });
      return `^[${inside(state, ['label'], write) || ' '}]`;
    }),
  }),
} satisfies MdastSyntax;
