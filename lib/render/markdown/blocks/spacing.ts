// Decides whether a blank line goes between two blocks. That depends on how each block starts and
// ends, so those questions are answered here too.

import { missingEnd } from '../../../parse/unclosed.ts';
import type { CodeBlock, Node } from '../../../tree/model/types.ts';
import { endOf, sourceOf, startOf } from '../../../tree/storage/original.ts';
import { following, stored, traitsOf } from '../../../tree/storage/stored.ts';
import { isIndentedHtml, type Reader, startsHtmlBlock } from '../reading/reader.ts';
import { hadBlankLineAbove } from '../source/spelling.ts';

/**
 * The innermost block that a block ends with. A fenced container counts as a leaf, since its fence
 * ends it.
 */
export function lastLeafOf(block: Node): Node {
  let node = block;
  while (node.lastChild !== null && holdsBlocks(node)) node = node.lastChild;
  return node;
}

function holdsBlocks(node: Node): boolean {
  const { type, lastChild } = node;
  const { quote, isFenced } = traitsOf(node);
  if (type === 'table' || quote === 'fenced' || isFenced) return false;
  return lastChild !== null && !isInline(lastChild);
}

/** Whether a heading is written with an underline. Only such a heading can hold line ends. */
export function isSetext(node: Node, reader: Reader): boolean {
  if (node.type !== 'heading' || node.level > 2 || reader.variants.noSetextHeadings) return false;
  for (let at = stored(node).down; at !== null; at = following(at, stored(node))) {
    const { type } = at;
    if (type === 'softBreak' || type === 'lineBreak') return true;
    if (type === 'htmlInline' && at.string0.includes('\n')) return true;
  }
  return false;
}

/** Whether code survives being indented, which loses blank lines at either end. */
export function canBeIndented({ info, literal }: CodeBlock): boolean {
  return info === '' && !/^[ \t]*(?:[\r\n]|$)|[\r\n][ \t]*\n?$(?<!\S[ \t]*\n)/.test(literal);
}

/** Whether a node is code that has to be indented, since a fence would give it an info string. */
export function cannotBeFenced(node: Node | null, reader: Reader): boolean {
  return node?.type === 'codeBlock' && reader.variants.fenceGivesInfo && canBeIndented(node);
}

/**
 * Whether an item's first block has to start on the line after the bullet. Leading spaces would
 * count as the bullet's padding, and code of only dashes would make the line a rule.
 */
export function cannotFollowBullet(node: Node | null, reader: Reader): boolean {
  if (node?.type !== 'codeBlock') return isIndentedHtml(node);
  return cannotBeFenced(node, reader) && /^[-* \t]+\n/.test(node.literal);
}

/**
 * The most spaces that a block can start with. The list above it has to indent its own content
 * further, or it would take the block in.
 */
export function indentationOf(node: Node | null, reader: Reader): number {
  if (node?.type === 'codeBlock' && cannotBeFenced(node, reader)) {
    return 4 + node.literal.search(/[^ ]/);
  }
  return isIndentedHtml(node) ? 3 : 0;
}

/** Whether a node belongs in inline content. */
export function isInline(node: Node): boolean {
  return stored(node).typeInfo.within === 'inlines';
}

/** Whether a node is a list whose blocks have no blank lines between them, or an item of one. */
export function isTight(node: Node | null): boolean {
  const list = node?.type === 'item' ? node.parent : node;
  if (list?.type === 'list') return list.tight;
  return node?.type === 'item' && node.firstChild?.next?.type !== 'paragraph';
}

/**
 * Whether a block's first line would continue a paragraph straight above it. With `lazily`, that
 * paragraph is inside a quote or an item.
 */
function continuesText(node: Node, lazily: boolean, reader: Reader): boolean {
  switch (node.type) {
    case 'list': {
      const item = node.firstChild;
      const first = item?.firstChild ?? null;
      const startsBlank =
        item?.checked === null && (first === null || cannotFollowBullet(first, reader));
      return !lazily && (startsBlank || (node.ordered && node.start !== 1));
    }
    case 'htmlBlock':
      return !startsHtmlBlock(node.literal.trimStart(), 'x\n', reader);
    case 'table':
      return lazily;
    case 'codeBlock':
      return cannotBeFenced(node, reader);
    case 'heading':
      return isSetext(node, reader);
    default:
      return traitsOf(node).startsWithText || node.type === 'definition' || isInline(node);
  }
}

/** Whether a block starts with the marker that would continue the quote above it. */
export function isSecondQuote(above: Node, node: Node): boolean {
  return traitsOf(above).quote === 'prefixed' && traitsOf(node).quote !== undefined;
}

/**
 * Whether a paragraph is the `[ ] ` of a task without text, which some presets show as plain text.
 * Its trailing space has to stay, or the next line would continue the paragraph.
 */
export function isEmptyBox(node: Node, reader: Reader): boolean {
  if (endOf(node) - startOf(node) !== 3 || node.parent?.type !== 'item') return false;
  const written = sourceOf(node)?.text.slice(startOf(node), endOf(node) + 1) ?? '';
  if (!/^\[.\][ \t]$/.test(written) || node.previous !== null || node.next !== null) return false;
  if (node.parent.checked !== null || node.textContent !== written.slice(0, 3)) return false;
  const document = reader.parse(`- ${written}\nx`);
  return document.children.length === 2 && document.find('item')?.checked === null;
}

/** Whether a block would become part of the block above, were there no blank line between them. */
export function wouldJoin(above: Node, node: Node, reader: Reader): boolean {
  if (above.type === 'htmlBlock') return missingEnd(above.literal) === null;
  if (above.type === 'table') {
    return node.type !== 'htmlBlock' && node.type !== 'list' && continuesText(node, true, reader);
  }
  if (isSecondQuote(above, node)) return true;
  if (above.type === 'definition' && node.type !== 'list' && node.type !== 'htmlBlock') {
    return false;
  }
  const leaf = lastLeafOf(above);
  if (isEmptyBox(leaf, reader)) return false;
  const isText = leaf.type === 'paragraph' || leaf.type === 'definition' || isInline(leaf);
  return isText && continuesText(node, leaf !== above, reader);
}

/** Whether a blank line is wanted between two blocks that do not need one. */
export function wantsBlankLine(above: Node, node: Node): boolean {
  const { parent } = node;
  if (traitsOf(above).isCaption && above.previous === null && parent && traitsOf(parent).isFenced)
    return false;
  if (parent?.type === 'item' || parent?.type === 'list') return !isTight(parent);
  const own = traitsOf(node).followsBlankLine?.(node);
  if (own !== undefined) return own;
  const isRun = node.type === 'definition' || node.type === 'item' || node.type === 'tableRow';
  return !isRun || above.type !== node.type;
}

/** Whether a node is a list or a footnote, which an indented block below it would continue. */
export function takesIndentedBlocks(node: Node | null): boolean {
  return node !== null && (node.type === 'footnoteDefinition' || traitsOf(node).isList === true);
}

/**
 * Whether the formatter puts a blank line between two parsed blocks. In a list they stay as they
 * were, since some parsers judge each item's tightness by itself. Elsewhere, blocks that touch stay
 * so: to Python-Markdown and kramdown, a list straight under a paragraph is more of the paragraph.
 */
export function keepsBlankLine(above: Node, node: Node, reader: Reader): boolean {
  if (!wantsBlankLine(above, node)) return false;
  if (hadBlankLineAbove(node) || traitsOf(node).followsBlankLine !== undefined) return true;
  if (node.parent?.type === 'item' || node.parent?.type === 'list') return false;
  if (wouldJoin(above, node, reader)) return true;
  return [above, node].some(
    (it) => it.matches(['heading', 'thematicBreak']) || traitsOf(it).isPreamble,
  );
}

/** Whether a blank line after a container would become part of an unclosed HTML block in it. */
export function swallowsBlankLine(above: Node): boolean {
  const leaf = lastLeafOf(above);
  return leaf !== above && leaf.type === 'htmlBlock' && Boolean(missingEnd(leaf.literal));
}

/** Under `greentext`, a quote has no lazy lines: such a line starts a new paragraph instead. */
function refusesLazyLine(above: Node, reader: Reader): boolean {
  if (!reader.variants.quoteNeedsSpace || above.type === 'paragraph' || traitsOf(above).isList) {
    return false;
  }
  return (
    above.parent?.matches(['document', 'blockQuote']) === true &&
    lastLeafOf(above).matches(['paragraph', 'definition'])
  );
}

/**
 * Whether a paragraph has to touch the block above it. A paragraph can only start with a tag such
 * as `<div>` straight after a definition or a refused lazy line. After a blank line, the tag would
 * start an HTML block.
 */
export function needsLineAbove(above: Node | null, node: Node, reader: Reader): boolean {
  const { isList, startsWithText } = traitsOf(node);
  const text = isList && startsWithText ? node.firstChild : node;
  const first = text?.firstChild;
  if (above === null || text === null || first?.type !== 'htmlInline') return false;
  if (!traitsOf(text).startsWithText && !isSetext(text, reader)) return false;
  if (above.type !== 'definition' && !refusesLazyLine(above, reader)) return false;
  return startsHtmlBlock(first.literal, '', reader);
}
