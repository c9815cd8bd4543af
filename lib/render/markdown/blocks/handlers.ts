// CommonMark's blocks, other than lists.

import { foreignRangesOf } from '../../../foreign/ranges.ts';
import { missingEnd } from '../../../parse/unclosed.ts';
import { firstOverlap } from '../../../tree/model/ranges.ts';
import type { CodeBlock, Node } from '../../../tree/model/types.ts';
import { endOf, startOf } from '../../../tree/storage/original.ts';
import { traitsOf } from '../../../tree/storage/stored.ts';
import { longestMatch, writeInfo, writeTarget } from '../output/literals.ts';
import { writeLabel } from '../reading/labels.ts';
import { interruptsParagraph } from '../reading/reader.ts';
import { firstCharacterOf, hadBlankLineAbove, wasIndented } from '../source/spelling.ts';
import type { Context, Handlers, Writer } from '../types.ts';
import {
  canBeIndented,
  cannotBeFenced,
  isEmptyBox,
  isSetext,
  isTight,
  needsLineAbove,
  takesIndentedBlocks,
} from './spacing.ts';

function followsLabel({ type, previous, parent }: Node): boolean {
  return (
    previous === null && type === 'paragraph' && Boolean(parent && traitsOf(parent).hasLabelLine)
  );
}

function textOf(node: Node, writer: Writer): string {
  const { source, dialect } = writer.context;
  const { reader } = dialect;
  // A description list starts with the text of its first term, so the list is what follows the
  // block above.
  const isFirstTerm = traitsOf(node).within !== undefined && node.previous === null;
  const block = (isFirstTerm && node.parent) || node;
  const touchesAbove = needsLineAbove(isFirstTerm ? block.previous : writer.above, block, reader);
  const followsBox =
    block.previous === null && block.parent?.type === 'item' && block.parent.checked !== null;
  const text = writer.inlines(node.firstChild, {
    kind: 'paragraph',
    wraps: node.type !== 'heading',
    followsMarker: touchesAbove || followsLabel(block) || followsBox,
  });
  // After a definition or an alert's label, the first line is a continuation line to the parser.
  const continues =
    touchesAbove ||
    (source !== null &&
      (block.previous?.type === 'definition' ? !hadBlankLineAbove(block) : followsLabel(block)));
  return continues && interruptsParagraph(text, 'x', reader) ? `    ${text}` : text;
}

/**
 * The lazy lines of a paragraph, such as `:::` or `{% endif %}`, that another tool takes to stand
 * outside the list or the quote. They get no margin.
 */
function linesOutside(node: Node, { source, dialect }: Context): Set<string> | null {
  if (source === null || dialect.reader.variants.quoteNeedsSpace) return null;
  const { lines } = foreignRangesOf(source);
  if (!firstOverlap(lines, startOf(node), endOf(node))) return null;
  const isForeign = (at: number): boolean => firstOverlap(lines, at, at + 1) !== undefined;
  const lazy = Array.from((node.source as string).matchAll(/(?<=[\r\n])[^\s>].*/g));
  return new Set(lazy.filter(({ index }) => isForeign(startOf(node) + index)).map(([it]) => it));
}

/** Writes a node's inline content as a paragraph. */
export function writeParagraph(node: Node, writer: Writer): void {
  const { lines } = writer;
  const isBox = isEmptyBox(node, writer.context.dialect.reader);
  const text = isBox ? `${node.source} ` : textOf(node, writer);
  const outside =
    lines.indent > 0 && text.includes('\n') ? linesOutside(node, writer.context) : null;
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
  if (context.source !== null) return !takesIndentedBlocks(above);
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
function ruleOf(node: Node, { markers, lines, context }: Writer): string {
  const { parent, previous } = node;
  const touches = context.source !== null && parent?.type === 'item' && !hadBlankLineAbove(node);
  if (previous !== null) return touches || isTight(parent) ? '***' : '---';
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
    if (
      isSetext(node, context.dialect.reader) ||
      (context.source && /[\r\n]/.test(node.source ?? ''))
    ) {
      const text = textOf(node, writer) + suffix;
      if (text.includes('\n')) return lines.write(`${text}\n${node.level === 1 ? '===' : '---'}`);
    }
    const text = writer.inlines(node.firstChild, { kind: 'heading' });
    // A last `#` would be taken for the closing marker, unless another follows.
    const closer = suffix === '' && /(?:^|[ \t])#+$/.test(text) ? ' #' : '';
    lines.line('#'.repeat(node.level) + (text && ` ${text}`) + suffix + closer);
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
    // Other tools read attributes here, as in `py title="a\"b"`, and need their escapes.
    const [, info] =
      (writer.context.source && /^(?:`+(?!`)|~+(?!~))[ \t]*([^\s~].*)/.exec(node.source ?? '')) ??
      [];
    lines.line(fence + (info?.trimEnd() ?? writeInfo(node.info)));
    lines.write(node.literal);
    lines.line(fence);
  },

  htmlBlock({ literal, next }, { lines }) {
    lines.write(literal);
    // Left open, it would swallow the blocks after it.
    if (next !== null) lines.write(missingEnd(literal) ?? '');
  },

  definition(node, { lines, context }) {
    if (context.source && !/[\r\n]/.test(node.source ?? ''))
      return lines.line(node.source as string);
    // A next line such as `"a"` would be read as this definition's title. An empty title prevents
    // that.
    const { next } = node;
    const needsEmptyTitle =
      node.title === '' &&
      (isTight(node.parent) || context.source !== null) &&
      /^["'(]/.test(next?.textContent ?? '');
    lines.line(`[${writeLabel(node.label)}]: ${writeTarget(node)}${needsEmptyTitle ? ' ""' : ''}`);
  },

  customBlock({ onEnter, onExit }, { lines }) {
    lines.write(onEnter);
    return () => lines.write(onExit);
  },
};
