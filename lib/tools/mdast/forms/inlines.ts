// The mdast forms of the inlines of CommonMark and GFM.

import {
  type Forms,
  type MdastInput,
  type MdastOutput,
  optionalText,
  requiredText,
  wrapper,
} from '../../../render/mdast/form.ts';
import { codeSpanValue, valueFrom, withSourceLineEnds } from '../../../render/mdast/values.ts';
import type { Fields } from '../../../tree/edits/fields.ts';
import type { Image, Link } from '../../../tree/model/types.ts';
import { descend, publish, stored, traitsOf } from '../../../tree/storage/stored.ts';
import { decodeLabel, identifierOf, labelFrom } from './labels.ts';

/** An image's `alt`. Unlike `textContent`, it includes raw HTML, as mdast's does. */
function altOf(image: Image): string {
  let alt = '';
  descend(stored(image), (entry) => {
    const node = publish(entry);
    if (entry.typeInfo.spec.text === 'newline') alt += withSourceLineEnds('\n', node);
    else alt += traitsOf(node).spell?.(node) ?? (node as { literal?: string }).literal ?? '';
  });
  return alt;
}

function addReference(output: MdastOutput, { label, referenceType }: Link | Image): MdastOutput {
  output.label = decodeLabel(label as string);
  output.identifier = identifierOf(label as string);
  output.referenceType = referenceType;
  return output;
}

/** A reference gets its destination once all definitions have been read. */
function destinationFrom(input: MdastInput): Fields {
  if (!input.type.endsWith('Reference')) {
    return { url: requiredText(input, 'url'), title: optionalText(input, 'title') };
  }
  return { url: '', label: labelFrom(input), referenceType: input.referenceType };
}

/** The forms of the inlines of CommonMark and GFM. */
export const inlineForms = {
  emphasis: wrapper({ type: 'emphasis' }),
  strong: wrapper({ type: 'strong' }),
  strikethrough: wrapper({ type: 'delete', marker: '~~' }),
  lineBreak: { reads: ['break'], to: (_, position) => ({ type: 'break', position }) },
  code: {
    reads: ['inlineCode'],
    to: (node, position) => ({ type: 'inlineCode', value: codeSpanValue(node), position }),
    from: (input) => ({ literal: valueFrom(input).replaceAll('\n', ' ') }),
  },
  htmlInline: {
    reads: ['html'],
    to: (node, position) => ({
      type: 'html',
      value: withSourceLineEnds(node.literal, node),
      position,
    }),
    from: (input) => ({ literal: valueFrom(input) }),
  },
  link: {
    reads: ['link', 'linkReference'],
    to: (node, position, context) =>
      context.isDefined(node)
        ? addReference({ type: 'linkReference', children: [], position }, node)
        : { type: 'link', title: node.title || null, url: node.url, children: [], position },
    from: destinationFrom,
  },
  image: {
    reads: ['image', 'imageReference'],
    to: (node, position, context) =>
      context.isDefined(node)
        ? addReference({ type: 'imageReference', alt: altOf(node), position }, node)
        : { type: 'image', title: node.title || null, url: node.url, alt: altOf(node), position },
    from: destinationFrom,
    childrenOf: (input) => [{ type: 'text', value: optionalText(input, 'alt') }],
  },
  footnoteReference: {
    reads: ['footnoteReference'],
    to: ({ label }, position) => ({
      type: 'footnoteReference',
      identifier: identifierOf(label),
      label: decodeLabel(label),
      position,
    }),
    from: (input) => ({ label: labelFrom(input) }),
  },
} satisfies Forms;
