// What stands between two blocks.

import { stored } from '../tree/node.ts';
import { following } from '../tree/stored.ts';
import type { Node } from '../tree/types.ts';
import { isIndentedHtml, missingEnd, startsHtmlBlock } from './html.ts';
import type { Reader } from './reader.ts';

/** The block that a block ends with, inside any containers. */
export function lastLeafOf(block: Node): Node {
  let node = block;
  while (node.lastChild !== null && holdsBlocks(node)) node = node.lastChild;
  return node;
}

function holdsBlocks({ type, lastChild }: Node): boolean {
  return type !== 'table' && lastChild !== null && !isInline(lastChild);
}

/** Whether a heading is written with an underline, the only form that can hold line ends. */
export function isSetext(node: Node): boolean {
  if (node.type !== 'heading' || node.level > 2) return false;
  for (let at = stored(node).down; at !== null; at = following(at, stored(node))) {
    const { type } = at;
    if (type === 'softBreak' || type === 'lineBreak') return true;
    if (type === 'htmlInline' && at.string0.includes('\n')) return true;
  }
  return false;
}

/** Whether a node belongs in inline content. */
export function isInline(node: Node): boolean {
  return stored(node).kind.within === 'inlines';
}

/** Whether a node is a list whose blocks have no blank lines between them, or an item of one. */
export function isTight(node: Node | null): boolean {
  const list = node?.type === 'item' ? node.parent : node;
  if (list?.type === 'list') return list.tight;
  return node?.type === 'item' && node.firstChild?.next?.type !== 'paragraph';
}

/** Whether a block's first line would go on a paragraph above, or with `lazily` on a nested one. */
function continuesText(node: Node, lazily: boolean, reader: Reader): boolean {
  switch (node.type) {
    case 'list': {
      const item = node.firstChild;
      const first = item?.firstChild ?? null;
      const startsBlank = item?.checked === null && (first === null || isIndentedHtml(first));
      return !lazily && (startsBlank || (node.ordered && node.start !== 1));
    }
    case 'htmlBlock':
      return !startsHtmlBlock(node.literal.trimStart(), 'x\n', reader);
    case 'table':
      return lazily;
    case 'heading':
      return isSetext(node);
    default:
      return node.type === 'paragraph' || node.type === 'definition' || isInline(node);
  }
}

/** Whether a block would become part of the block above, were there no blank line between them. */
export function wouldJoin(above: Node, node: Node, reader: Reader): boolean {
  if (above.type === 'htmlBlock') return missingEnd(above.literal) === null;
  if (above.type === 'table') {
    return node.type !== 'htmlBlock' && node.type !== 'list' && continuesText(node, true, reader);
  }
  if (above.type === 'blockQuote' && node.type === 'blockQuote') return true;
  if (above.type === 'definition' && node.type !== 'list' && node.type !== 'htmlBlock')
    return false;
  const leaf = lastLeafOf(above);
  const isText = leaf.type === 'paragraph' || leaf.type === 'definition' || isInline(leaf);
  return isText && continuesText(node, leaf !== above, reader);
}

/** Whether a blank line is wanted between two blocks that do not need one. */
export function wantsBlankLine(above: Node, node: Node): boolean {
  const { parent } = node;
  if (parent?.type === 'item' || parent?.type === 'list') return !isTight(parent);
  const isRun = node.type === 'definition' || node.type === 'item' || node.type === 'tableRow';
  return !isRun || above.type !== node.type;
}

/** Whether a blank line after a container would become part of an unclosed HTML block in it. */
export function swallowsBlankLine(above: Node): boolean {
  const leaf = lastLeafOf(above);
  return leaf !== above && leaf.type === 'htmlBlock' && Boolean(missingEnd(leaf.literal));
}

/** Text that starts like an HTML block can only be written as the next line of a definition. */
export function needsDefinitionAbove(above: Node | null, node: Node, reader: Reader): boolean {
  if (above?.type !== 'definition' || (node.type !== 'paragraph' && !isSetext(node))) return false;
  const first = node.firstChild;
  return first?.type === 'htmlInline' && startsHtmlBlock(first.literal, '', reader);
}
