// The Markdown form of math. A formula gets bare dollars where they would be read back, and
// otherwise the spelling with a code span, ``$`x`$``, which always is.

import { blockHandlers } from '../../render/markdown/blocks/handlers.ts';
import { inlineHandlers } from '../../render/markdown/inline/handlers.ts';
import { emptyComment } from '../../render/markdown/reading/reader.ts';
import { firstCharacterOf } from '../../render/markdown/source/spelling.ts';
import type { Check, Cursor, Handlers, MarkdownForm, Writer } from '../../render/markdown/types.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Node, NodeOf } from '../../tree/model/types.ts';
import { stored } from '../../tree/storage/stored.ts';

/** The TeX with each escape, such as `\$`, replaced by two harmless characters. */
const withoutEscapes = (tex: string): string =>
  tex.replace(/\\./gs, (pair) => `x${pair[1]?.trim() ? 'x' : ' '}`);

const hasNoDigitAfter: Check = (markdown, _start, end) => !/\d/.test(markdown[end] ?? '');

const followsGithub = ({ context }: Writer): boolean => context.dialect.reader.has('githubMath');

/** Whether a node is still plain text when the parser looks for math. An emoji's shortcode is. */
const isReadAsText = (node: Node | null): boolean =>
  node !== null &&
  node.firstChild === null &&
  !['code', 'htmlInline', 'image', 'link', 'softBreak', 'lineBreak'].includes(node.type);

/** By GitHub's rule, a formula follows a space or `(`, and no letter or digit follows it. */
function fitsBetween(node: Node, writer: Writer): Check {
  if (!followsGithub(writer)) return () => true;
  return (markdown, start, end) =>
    (!isReadAsText(node.previous) ||
      /(?:^|[ \n(]|&#32;)$/.test(markdown.slice(Math.max(start - 5, 0), start))) &&
    (!isReadAsText(node.next) || !/^(?:\w|\\_|&#)/.test(markdown.slice(end, end + 2)));
}

/** By GitHub's rule, a formula cannot hold what would be a link or a tag, or end emphasis. */
function holdsMarkup(node: Node, tex: string, writer: Writer): boolean {
  if (!followsGithub(writer)) return false;
  const isNested = node.parent !== null && stored(node.parent).typeInfo.within === 'inlines';
  if (isNested && /\]|[^\s^][*_~=+|][\s,.;:]/.test(tex)) return true;
  if (!/[[<]|:\/\//.test(tex)) return false;
  // The trial parse below has no definitions, so check for `[label]` first.
  const labels = Array.from(tex.matchAll(/\[([^[\]]*)\]/g), ([, label]) => label as string);
  if (labels.some((label) => writer.context.labels.couldName(label))) return true;
  return writer.context.dialect.reader.parse(`x $${tex.trim()}$`).find('math') === null;
}

function writeInline(node: NodeOf<'math'>, tex: string, writer: Writer): void {
  const { tokens } = writer;
  const isPlain = node.source?.[1] !== '`' && !/[$`\\]|^[ \t\n]|[ \t\n]$/.test(withoutEscapes(tex));
  const fits = fitsBetween(node, writer);
  const isRead: Check = (...range) => hasNoDigitAfter(...range) && fits(...range);
  if (isPlain && !holdsMarkup(node, tex, writer) && tokens.attempt(node, `$${tex}$`, isRead))
    return;
  tokens.verbatim('$');
  inlineHandlers.code?.(assemble('code', { literal: tex }), writer);
  tokens.verbatim('$');
}

/** Alone on its line, the first `$$` would open a block. */
const opensNoBlock: Check = (markdown, start, end) =>
  (markdown[start - 1] ?? '\n') !== '\n' ||
  !/^\$\$[ \t]*\n/.test(markdown.slice(start, end)) ||
  /^[ \t]*[^ \t\n]/.test(markdown.slice(end, end + 80));

function writeDisplay(node: NodeOf<'math'>, tex: string, writer: Writer): void {
  const { tokens } = writer;
  const fits = fitsBetween(node, writer);
  if (tokens.attempt(node, `$$${tex}$$`, (...range) => opensNoBlock(...range) && fits(...range)))
    return;
  // Display math has no spelling with backticks, so an empty comment separates it from a word.
  const separate = (neighbour: Node | null, edge: RegExp): void => {
    const touches = isReadAsText(neighbour) && edge.test(neighbour?.textContent ?? '');
    if (touches && followsGithub(writer)) tokens.verbatim(emptyComment);
  };
  separate(node.previous, /[^ (]$/);
  tokens.verbatim(`$$${tex.replace(/^[ \t]*\n/, ' ')}$$`);
  separate(node.next, /^\w/);
}

const handlers: Handlers = {
  math(node, writer) {
    // A blank line would end the paragraph.
    const tex = node.literal.replace(/\r\n?/g, '\n').replace(/\n[ \t\n]*\n/g, '\n');
    if (/^[ \t\n]*$/.test(tex) && (node.display || tex === '')) return;
    const isAlone = node.parent?.type === 'paragraph' && !node.previous && !node.next;
    const needsCodeSpan =
      /\$\$|\$$|[`\\]/.test(withoutEscapes(tex)) || (!isAlone && holdsMarkup(node, tex, writer));
    if (!node.display || needsCodeSpan) writeInline(node, tex, writer);
    else writeDisplay(node, tex, writer);
  },

  mathBlock(node, writer) {
    const literal = node.literal && `${node.literal}\n`;
    if (literal.includes('$$') || /[`~]/.test(firstCharacterOf(node))) {
      blockHandlers.codeBlock?.(assemble('codeBlock', { literal, info: 'math' }), writer);
    } else {
      writer.lines.write(`$$\n${literal}$$`);
    }
  },
};

/**
 * A dollar before a digit closes no formula, so `$5 or $6` needs no escapes. A long block is not
 * searched, since this is asked for each dollar.
 */
const mayBeMath = ({ text }: Cursor): boolean => text.length > 2000 || /\$(?!\d)/.test(text);

/** How math is written and escaped. */
export const mathMarkdown: MarkdownForm = {
  flag: 'math',
  handlers,
  fallbacks: handlers,
  unsafe: [{ characters: '$', paired: true, when: mayBeMath }],
};
