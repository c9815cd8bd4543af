// Reads and replaces a node's text.

import { argumentError } from '../../errors/argument-error.ts';
import { readField } from '../storage/field-table.ts';
import { descend, listChildren, type StoredNode } from '../storage/stored.ts';
import { splice } from './edit.ts';
import { createNode, setField } from './fields.ts';

/** The text of a node and its descendants, with a line end between that of different blocks. */
export function readText(root: StoredNode): string {
  let text = '';
  let endsLine = true;
  let inNewBlock = false;
  let blockDepth = 0;
  descend(root, (node, depth) => {
    const { spec, within } = node.typeInfo;
    // A block starts a new line. So does an inline that follows a block as its sibling, which a
    // fragment or a custom block allows.
    if (within !== 'inlines' || depth <= blockDepth) {
      inNewBlock = true;
      blockDepth = within === 'inlines' ? depth - 1 : depth;
    }
    if (spec.text === undefined) return;
    const own = spec.text === 'newline' ? '\n' : (readField(node, spec.text) as string);
    if (own === '') return;
    text += inNewBlock && !endsLine ? `\n${own}` : own;
    endsLine = own.endsWith('\n');
    inNewBlock = false;
  });
  return text;
}

/** Makes a string the whole text of a node. */
export function writeText(node: StoredNode, text: unknown): void {
  if (typeof text !== 'string') throw argumentError('textContent', 'a string', text);
  const { spec, content, type } = node.typeInfo;
  if (spec.text === 'literal') {
    setField(node, spec.text, text);
    return;
  }
  if (content !== 'inlines' && content !== 'blocks' && content !== 'any') {
    throw new TypeError(`A node of type ${type} holds no text, so its textContent cannot be set`);
  }
  let child: StoredNode | string = text;
  if (content === 'blocks') {
    child = createNode('paragraph');
    splice(child, null, [text]);
  }
  splice(node, null, text === '' ? [] : [child], listChildren(node));
}
