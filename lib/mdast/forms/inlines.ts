import type { Fields } from '../../tree/fields.ts';
import { publish, stored } from '../../tree/node.ts';
import { descend } from '../../tree/stored.ts';
import { spellMath } from '../../tree/text.ts';
import type { Image, Link } from '../../tree/types.ts';
import { type Forms, type Given, type Made, optionalText, requiredText, wrapper } from './form.ts';
import { decodeLabel, identifierOf, labelFrom } from './labels.ts';
import { codeSpanValue, valueFrom, withSourceLineEnds } from './values.ts';

/** Unlike `textContent`, it has raw HTML too. */
function altOf(image: Image): string {
  let alt = '';
  descend(stored(image), (entry) => {
    const node = publish(entry);
    if (entry.kind.spec.text === 'newline') alt += withSourceLineEnds('\n', node);
    else if (node.type === 'math') alt += spellMath(node);
    else alt += (node as { literal?: string }).literal ?? '';
  });
  return alt;
}

function addReference(made: Made, { label, referenceType }: Link | Image): Made {
  made.label = decodeLabel(label as string);
  made.identifier = identifierOf(label as string);
  made.referenceType = referenceType;
  return made;
}

/** A reference gets its destination once all definitions have been read. */
function destinationFrom(given: Given): Fields {
  if (!given.type.endsWith('Reference')) {
    return { url: requiredText(given, 'url'), title: optionalText(given, 'title') };
  }
  return { url: '', label: labelFrom(given), referenceType: given.referenceType };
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
    from: (given) => ({ literal: valueFrom(given).replaceAll('\n', ' ') }),
  },
  htmlInline: {
    reads: ['html'],
    to: (node, position) => ({
      type: 'html',
      value: withSourceLineEnds(node.literal, node),
      position,
    }),
    from: (given) => ({ literal: valueFrom(given) }),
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
    childrenOf: (given) => [{ type: 'text', value: optionalText(given, 'alt') }],
  },
  footnoteReference: {
    reads: ['footnoteReference'],
    to: ({ label }, position) => ({
      type: 'footnoteReference',
      identifier: identifierOf(label),
      label: decodeLabel(label),
      position,
    }),
    from: (given) => ({ label: labelFrom(given) }),
  },
} satisfies Forms;
