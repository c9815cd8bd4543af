// CommonMark's blocks, other than lists.

import { missingEnd } from '../../../parse/unclosed.ts';
import { standsAlone } from '../../../tree/model/template-tags.ts';
import type { CodeBlock, Node } from '../../../tree/model/types.ts';
import { startOf } from '../../../tree/storage/original.ts';
import { traitsOf } from '../../../tree/storage/stored.ts';
import { longestMatch, writeInfo, writeTarget } from '../output/literals.ts';
import { writeLabel } from '../reading/labels.ts';
import { startsHtmlBlock } from '../reading/reader.ts';
import { firstCharacterOf, templateTargetOf, wasIndented } from '../source/spelling.ts';
import type { Handlers, Writer } from '../types.ts';
import {
  canBeIndented,
  cannotBeFenced,
  isEmptyBox,
  isSetext,
  isTight,
  needsLineAbove,
} from './spacing.ts';

function followsMarker({ type, previous, parent }: Node): boolean {
  if (previous !== null) return false;
  if (parent !== null && traitsOf(parent).hasLabelLine) return type === 'paragraph';
  return parent?.type === 'item' && parent.checked !== null;
}

function textOf(node: Node, writer: Writer): string {
  const { reader } = writer.context.dialect;
  // A description list starts with the text of its first term, so the list is what follows the
  // block above.
  const isFirstTerm = traitsOf(node).within !== undefined && node.previous === null;
  const block = (isFirstTerm && node.parent) || node;
  const touchesAbove = needsLineAbove(isFirstTerm ? block.previous : writer.above, block, reader);
  const text = writer.inlines(node.firstChild, {
    kind: 'paragraph',
    wraps: node.type !== 'heading',
    followsMarker: touchesAbove || followsMarker(block),
  });
  return touchesAbove && startsHtmlBlock(text, 'x\n', reader) ? `    ${text}` : text;
}

/**
 * The lazy lines of a paragraph, such as `:::` or `{% endif %}`, that another tool takes to stand
 * outside the list or the quote.
 */
function linesOutside(node: Node, { context }: Writer): Set<string> | null {
  if (context.dialect.reader.variants.quoteNeedsSpace) return null;
  const lines = node.source?.match(/(?<=[\r\n])(?::::|\{|<%).*/g)?.map((line) => line.trimEnd());
  return lines ? new Set(lines.filter(standsAlone)) : null;
}

/** Writes a node's inline content as a paragraph. */
export function writeParagraph(node: Node, writer: Writer): void {
  const { lines } = writer;
  const isBox = isEmptyBox(node, writer.context.dialect.reader);
  const text = isBox ? `${node.source} ` : textOf(node, writer);
  const outside = lines.indent > 0 && text.includes('\n') ? linesOutside(node, writer) : null;
  if (outside === null) {
    lines.write(text);
    return;
  }
  for (const [index, line] of text.split('\n').entries()) {
    if (index > 0 && outside.has(line)) lines.bare(line);
    else lines.line(line);
  }
}

/** The blocks after which four spaces start code, and continue nothing. */
const closedBlocks: readonly string[] = ['paragraph', 'heading', 'thematicBreak', 'blockQuote'];

function staysIndented(node: CodeBlock, { above, context }: Writer): boolean {
  const { reader } = context.dialect;
  // Two indented blocks in a row would be read as one.
  if (cannotBeFenced(node, reader)) return !cannotBeFenced(above, reader);
  if (context.style.alwaysFence || !wasIndented(node) || !canBeIndented(node)) return false;
  if (above === null) {
    return (
      node.previous === null &&
      node.parent?.type !== 'item' &&
      (node.parent === null || traitsOf(node.parent).hangingMarker === undefined) &&
      node.parent?.type !== 'footnoteDefinition'
    );
  }
  return closedBlocks.includes(above.type) && !isTight(node.parent);
}

function fenceOf(node: CodeBlock, { context: { style, prevailing } }: Writer): string {
  const [written] = (style.preserve && /[`~]/.exec(firstCharacterOf(node))) || [];
  const preferred = written ?? style.fence ?? prevailing?.choose('codeBlock', '`', '~') ?? '`';
  const character = node.info.includes('`') ? '~' : preferred;
  const longest = longestMatch(node.literal, character === '`' ? /`{3,}/g : /~{3,}/g);
  return character.repeat(Math.max(3, longest + 1));
}

/**
 * Chooses `---` or `***`. Dashes could underline a paragraph or start front matter, and `- ---` is
 * one rule, not an item.
 */
function ruleOf({ parent, previous }: Node, { markers, lines }: Writer): string {
  if (previous !== null) return isTight(parent) ? '***' : '---';
  if (parent?.type !== 'item') return lines.length === 0 ? '***' : '---';
  return markers.get(parent.parent ?? parent) === '*' ? '---' : '***';
}

/** The handlers of CommonMark's blocks. */
export const blockHandlers: Handlers = {
  paragraph: writeParagraph,

  heading(node, writer) {
    const { lines, context } = writer;
    let suffix = '';
    for (const { headingSuffix } of context.dialect.forms) {
      suffix += headingSuffix?.(node, writer) ?? '';
    }
    if (isSetext(node, context.dialect.reader)) {
      const text = textOf(node, writer) + suffix;
      if (text.includes('\n')) return lines.write(`${text}\n${node.level === 1 ? '===' : '---'}`);
    }
    const text = writer.inlines(node.firstChild, { kind: 'heading' });
    lines.line('#'.repeat(node.level) + (text && ` ${text}`) + suffix);
  },

  blockQuote: (_node, { lines }) => lines.open('> ', '> '),

  thematicBreak: (node, writer) => writer.lines.line(ruleOf(node, writer)),

  codeBlock(node, writer) {
    const { lines } = writer;
    if (staysIndented(node, writer)) {
      const close = lines.open('    ', '    ');
      lines.write(node.literal);
      return close();
    }
    const fence = fenceOf(node, writer);
    lines.line(fence + writeInfo(node.info));
    lines.write(node.literal);
    lines.line(fence);
  },

  htmlBlock({ literal, next }, { lines }) {
    lines.write(literal);
    // Left open, it would swallow the blocks after it.
    if (next !== null) lines.write(missingEnd(literal) ?? '');
  },

  definition(node, { lines }) {
    // An empty title keeps the next line from being taken for one.
    const { next } = node;
    const needsEmptyTitle =
      node.title === '' && isTight(node.parent) && /^["'(]/.test(next?.textContent ?? '');
    const written = needsEmptyTitle ? null : templateTargetOf(node, () => startOf(node));
    lines.line(
      written ?? `[${writeLabel(node.label)}]: ${writeTarget(node)}${needsEmptyTitle ? ' ""' : ''}`,
    );
  },

  customBlock({ onEnter, onExit }, { lines }) {
    lines.write(onEnter);
    return () => lines.write(onExit);
  },
};
