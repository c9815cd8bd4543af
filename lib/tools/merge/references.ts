// Lists where a document uses labels.

import type { Node } from '../../tree/model/types.ts';
import { isDefinition, normalizeLabel } from '../../tree/storage/labels.ts';
import { descend, publish, stored } from '../../tree/storage/stored.ts';
import { isSerial, labelOf, type Reference } from './block.ts';

const bracketed = /\\.|\[(\^?)([^[\]\\]{1,40})\]/g;

/** The references of a parsed document, and the text that a numbered definition would make one. */
export function findReferences(tree: Node, text: string): Reference[] {
  const references: Reference[] = [];
  if (!text.includes(']')) return references;
  descend(stored(tree), (each) => {
    const node = publish(each);
    const { startOffset: start, endOffset: end } = each;
    if (node.type === 'text') {
      if (!node.literal.includes(']')) return;
      for (const { 0: whole, 1: caret, 2: name, index } of text
        .slice(start, end)
        .matchAll(bracketed)) {
        const label = (caret || '[') + normalizeLabel(name ?? '');
        if (name === undefined || !(caret || isSerial(label))) continue;
        references.push({
          label,
          form: 'text',
          start: start + index,
          end: start + index + whole.length,
        });
      }
      return;
    }
    const label = isDefinition(node) ? undefined : labelOf(node);
    if (label === undefined) return;
    const isLink = node.type === 'link' || node.type === 'image';
    references.push({
      label,
      form: isLink ? (node.referenceType ?? 'full') : 'footnote',
      start,
      end,
    });
  });
  return references;
}
