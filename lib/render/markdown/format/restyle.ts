// Formats the inline content of an unedited block. It starts from the source, and changes only what
// is known to be style: indentation, stray trailing spaces, emphasis markers, smart punctuation and
// line lengths. If the result is not parsed as the source is, the source stays.

import { foreignRangesOf } from '../../../foreign/ranges.ts';
import { firstOverlap } from '../../../tree/model/ranges.ts';
import type { Source } from '../../../tree/model/source.ts';
import type { Node } from '../../../tree/model/types.ts';
import { endOf, startOf } from '../../../tree/storage/original.ts';
import { descend, publish, stored } from '../../../tree/storage/stored.ts';
import { readsLike } from '../inline/escapes.ts';
import { applyEdits, type Edit } from '../output/lines.ts';
import { interruptsParagraph } from '../reading/reader.ts';
import type { Context, Host, Writer } from '../types.ts';
import { refill } from './refill.ts';

/** Matches a `*` or `_` in plain text that another parser might take for a marker. */
const strayMarker = /(?<!\\)(?:(?<! )\*|\*(?! )|(?<![^\s!-/:-@[-`{-~])_|_(?![^\s!-/:-@[-`{-~]))/;

/**
 * Whether emphasis is read alike with either marker, by any parser. That is not so inside a word,
 * against other markers, inside its own type, or in `[_a_]`, whose text is also its label.
 */
function isPlainEmphasis(node: Node, length: number, text: string, { dialect }: Context): boolean {
  const [start, end] = [startOf(node), endOf(node)];
  const outside = [text[start - 1] ?? '', text[end] ?? ''];
  if (outside.some((character) => dialect.reader.flank(character) === 'x')) return false;
  if (/[*_]/.test(outside.join('') + text[start + length] + text[end - length - 1])) return false;
  const bindsIt = (outer: Node): boolean =>
    outer.type === node.type ||
    ((outer.type === 'link' || outer.type === 'image') && /^[sc]/.test(outer.referenceType ?? ''));
  return node.parent?.closest(bindsIt) === null;
}

/** The new emphasis markers, and the marks that `smart` has made, outside other tools' spans. */
function findEdits(block: Node, source: Source, context: Context): Edit[] {
  const { spans } = foreignRangesOf(source);
  const isOurs = ({ start, end }: Edit): boolean => !firstOverlap(spans, start, end);
  const { reader, reserved } = context.dialect;
  const marks: Edit[] = [];
  const markers: Edit[] = [];
  let hasStrayMarker = false;
  descend(stored(block), (each) => {
    const node = publish(each);
    let start = startOf(node);
    if (node.type === 'text') {
      hasStrayMarker ||= strayMarker.test(node.source as string);
      for (const { literal, written } of reader.has('smart') ? context.spellings.of(node) : []) {
        const edit = { start, end: start + (written?.length ?? 0), text: literal };
        if (written !== literal && /^["'.-]/.test(written ?? '') && isOurs(edit)) marks.push(edit);
        start = edit.end;
      }
    } else if (node.type === 'emphasis' || node.type === 'strong') {
      const text = (context.style.emphasisMarker ?? '*').repeat(node.type === 'strong' ? 2 : 1);
      if (source.text[start] === text[0] || reserved.includes(text)) return;
      const starts = [start, endOf(node) - text.length];
      const pair = starts.map((at) => ({ start: at, end: at + text.length, text }));
      if (pair.every(isOurs) && isPlainEmphasis(node, text.length, source.text, context)) {
        markers.push(...pair);
      }
    }
  });
  return hasStrayMarker ? marks : marks.concat(markers).sort((a, b) => a.start - b.start);
}

/**
 * Takes the margin off each line after the first, and any indentation that is not there for a
 * reason. Four spaces may start code or a nested list to another parser, so they stay.
 */
function dedent(
  content: string,
  block: Node,
  keeps: RegExp,
  { margins, dialect }: Context,
): string {
  // Outside any container, a line has no margin, so only its indentation could change.
  const mayChange = block.parent?.type === 'document' ? /\r|\n[ \t]/ : /[\r\n]/;
  if (!mayChange.test(content)) return content;
  const margin = margins.inside(block);
  const ownIndent = new RegExp(
    `^ {0,${Math.max(0, margins.before(block).length - margin.length)}}`,
  );
  const written = content.split(/\r\n?|\n/);
  const lines = margins.textOf(block, content).split('\n');
  for (const [index, line] of lines.entries()) {
    if (index === 0 || (written[index] === margin + line && !/^[ \t]/.test(line))) continue;
    const indented = line.replace(ownIndent, '');
    const text = keeps.test(indented) ? indented : indented.replace(/^[ \t]+/, '');
    // A line such as `===` was plain text because it was lazy or indented. Without that, it would
    // start a block or underline a heading, so it is indented by four.
    const startsBlock = interruptsParagraph(text, lines[index - 1] as string, dialect.reader);
    lines[index] = startsBlock ? `    ${text}` : text;
  }
  return lines.join('\n');
}

/**
 * Whether a paragraph's first line stays text behind new markers. `* --` would become the rule
 * `- --`. Under `greentext`, a lazy line that starts with `>` cannot be told from its margin.
 */
function canCopy(block: Node, { dialect, margins }: Context): boolean {
  const source = block.source as string;
  const followsBullet = block.parent?.type === 'item' && block.parent.checked === null;
  if (followsBullet && /^[-*][-* \t]*(?![^\r\n])/.test(source)) return false;
  if (!dialect.reader.variants.quoteNeedsSpace) return true;
  const [first = '', ...rest] = source.split(/\r\n?|\n/);
  const hasMargin = (line: string): boolean => line.startsWith(margins.inside(block));
  return rest.every(hasMargin) && !interruptsParagraph(first, 'x', dialect.reader);
}

/** The formatted Markdown of a block's inline content, or null if it has to be written anew. */
export function restyle(block: Node, host: Host, writer: Writer): string | null {
  const { context } = writer;
  const { style, dialect, width, source } = context;
  if (source === null || !canCopy(block, context)) return null;
  const [start, end] = [startOf(block.firstChild as Node), endOf(block.lastChild as Node)];
  const content = source.text.slice(start, end);
  const wraps = host.wraps === true && width > 0 && !dialect.showsBreaks;
  // Around a line such as `{% raw %}`, or in a formula of several lines, all white space may count.
  const keepsSpace = firstOverlap(foreignRangesOf(source).lines, start, end) !== undefined;
  const keeps = keepsSpace ? /^/ : wraps ? /^(?: {4}|\t)[ \t]*[!-@[-`{-~]/ : /^(?: {4}|\t)/;
  const copy = dedent(content, block, keeps, context);

  const mayChange = content.includes(style.emphasisMarker === '_' ? '*' : '_');
  const edits = mayChange || dialect.reader.has('smart') ? findEdits(block, source, context) : [];
  let markdown = copy;
  if (edits.length > 0) {
    markdown = dedent(applyEdits(source.text, edits, start, end), block, keeps, context);
  }
  // Removes a single trailing space. Two spaces stay, since they are a hard break. A space after a
  // backslash stays too, since a backslash at the end of a line would become a hard break.
  if (!keepsSpace) markdown = markdown.replace(/[ \t]\n(?<![ \t\\].\n)/g, '\n');
  if (wraps) markdown = refill(markdown, width - writer.lines.indent, context);
  return markdown === copy || readsLike(copy, host, context)(markdown) ? markdown : copy;
}
