import type { SpanSyntax } from '../../../render/markdown/inline/spans.ts';
import type { Form } from '../../../render/mdast/form.ts';
import { typesByMdast, wrapper } from '../../../render/mdast/form.ts';
import { mdastSyntax } from '../../../syntax/generated/mdast.ts';
import { allSyntax } from '../../../syntax/index.ts';
import type { NodeType } from '../../../tree/model/kinds.ts';
import { nodeTypes } from '../../../tree/model/kinds.ts';
import type { Node } from '../../../tree/model/types.ts';
import { blockForms } from './blocks.ts';
import { inlineForms } from './inlines.ts';

/** A span has the shape that remark-supersub gives its own, and makes the element of its tags. */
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
