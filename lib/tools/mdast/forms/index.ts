// Gathers the mdast forms of the core's node types and of every syntax.

import type { SpanSyntax } from '../../../render/markdown/inline/spans.ts';
import { type Form, typesByMdast, wrapper } from '../../../render/mdast/form.ts';
import { mdastSyntax } from '../../../syntax/generated/mdast.ts';
import { allSyntax } from '../../../syntax/index.ts';
import { type NodeType, nodeTypes } from '../../../tree/model/kinds.ts';
import type { Node } from '../../../tree/model/types.ts';
import { blockForms } from './blocks.ts';
import { inlineForms } from './inlines.ts';

/** The form of a span such as `==mark==`: a node like remark-supersub's, which names its element. */
function spanWrapper({ type, markers, tags }: SpanSyntax): Form<unknown> {
  const [, hName = 'span', className] = /^<(\w+)(?: class="(.*)")?/.exec(tags[0]) ?? [];
  return wrapper({ type, marker: markers[0] as string, hName, ...(className && { className }) });
}

/**
 * The mdast form of each node type. Text and soft breaks have none, since they are joined in runs,
 * and neither have fragments and custom nodes, which give their children.
 */
export const forms: Readonly<Partial<Record<NodeType, Form<Node>>>> = Object.assign(
  { ...blockForms, ...inlineForms },
  ...allSyntax.map(({ span }) => span && { [span.type]: spanWrapper(span) }),
  ...mdastSyntax.map((syntax) => syntax.forms),
);

for (const type of nodeTypes.toReversed()) {
  const form = forms[type];
  if (form && !form.tagged) for (const name of form.reads) typesByMdast.set(name, type);
}
