import type { NodeType } from '../../tree/kinds.ts';
import type { Node } from '../../tree/types.ts';
import { blockForms } from './blocks.ts';
import type { Form } from './form.ts';
import { githubForms } from './github.ts';
import { inlineForms } from './inlines.ts';

/** These are not one mdast node each: text is joined in runs, and the rest give their children. */
type Formless = 'text' | 'softBreak' | 'fragment' | 'customBlock' | 'customInline';

const allForms: Record<Exclude<NodeType, Formless>, Form<never>> = {
  ...blockForms,
  ...inlineForms,
  ...githubForms,
};

/** The mdast form of each node type. A new type does not compile until it has one. */
export const forms = allForms as Readonly<Partial<Record<NodeType, Form<Node>>>>;
