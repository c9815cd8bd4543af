// The shapes of remark-deflist.

import type { Parent } from 'mdast';
import type { MdastSyntax } from '../../render/mdast/form.ts';
import { tagOf, typesByMdast, wrapper } from '../../render/mdast/form.ts';
import type { Handler } from '../../render/mdast/handler.ts';
import { inside } from '../../render/mdast/handler.ts';
import { kindsByType } from '../../tree/model/kinds.ts';

const term: Handler<Parent> = (node, _, state, around) =>
  inside(state, ['paragraph', 'phrasing'], () => state.containerPhrasing(node, around));

function holdsInlines({ children }: Parent): boolean {
  return children.some(({ type }) => {
    const ours = typesByMdast.get(type);
    return ours !== undefined && kindsByType[ours].within === 'inlines';
  });
}

const details: Handler<Parent> = (node, parent, state, around) => {
  const body = holdsInlines(node)
    ? term(node, parent, state, around)
    : state.containerFlow(node, around);
  return state.indentLines(body, (line, index, blank) =>
    index === 0 ? `: ${line}` : blank ? line : `  ${line}`,
  );
};

export default {
  forms: {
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
      // remark-rehype drops a tight paragraph's `<p>` only in a list item, so unwrap it here.
      finish(output, { tight }) {
        const [only] = output.children;
        if (!tight || output.children.length > 1 || only?.type !== 'paragraph') return;
        // Raw HTML that comes first would be read back as a block.
        if (only.children?.[0]?.type !== 'html') output.children = only.children ?? [];
      },
      from: (input) => ({ tight: tagOf(input).tight }),
    },
  },
  handlers: () => ({
    descriptionlist: (node: Parent, _, state, around) => state.containerFlow(node, around),
    descriptionterm: term,
    descriptiondetails: details,
  }),
  // Only a blank line before details makes them loose.
  join: (_, below) =>
    below.type === 'descriptiondetails' && tagOf(below).tight !== false ? 0 : undefined,
} satisfies MdastSyntax;
