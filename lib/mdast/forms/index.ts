import { type NodeType, nodeTypes } from '../../tree/kinds.ts';
import type { Node } from '../../tree/types.ts';
import { blockForms } from './blocks.ts';
import type { Form } from './form.ts';
import { furtherForms } from './further.ts';
import { githubForms } from './github.ts';
import { inlineForms } from './inlines.ts';

/** These are not one mdast node each: text is joined in runs, and the rest give their children. */
type Formless = 'text' | 'softBreak' | 'fragment' | 'customBlock' | 'customInline';

const allForms: Record<Exclude<NodeType, Formless>, Form<never>> = {
  ...blockForms,
  ...inlineForms,
  ...githubForms,
  ...furtherForms,
};

/** The mdast form of each node type. A new type does not compile until it has one. */
export const forms = allForms as Readonly<Partial<Record<NodeType, Form<Node>>>>;

/** Our type for each of mdast's. `html` is the block here. */
export const typesByMdast = new Map<string, NodeType>([['text', 'text']]);
for (const type of nodeTypes.toReversed()) {
  const form = forms[type];
  if (form && !form.tagged) for (const name of form.reads) typesByMdast.set(name, type);
}
