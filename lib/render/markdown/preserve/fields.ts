// Makes the smallest edits that bring a node's own markup in line with its fields. When `checked`
// is set, for example, only the character between the brackets is replaced.

import { lineEndAt, lineStartAt } from '../../../parse/lines.ts';
import type {
  CodeBlock,
  Definition,
  HtmlBlock,
  HtmlInline,
  Image,
  Link,
  Node,
  Table,
} from '../../../tree/model/types.ts';
import { normalizeLabel } from '../../../tree/storage/labels.ts';
import { openingFence } from '../../../tree/storage/margins.ts';
import {
  endOf,
  originalChildren,
  originalFields,
  sourceOf,
  startOf,
} from '../../../tree/storage/original.ts';
import { traitsOf } from '../../../tree/storage/stored.ts';
import { tickOf } from '../blocks/lists.ts';
import { countColumns, delimiterCell, delimiterRowOf } from '../gfm/tables.ts';
import { linkTail } from '../inline/handlers.ts';
import { type Edit, Lines } from '../output/lines.ts';
import { writeDestination, writeInfo, writeTarget } from '../output/literals.ts';
import { writeFootnoteLabel, writeLabel } from '../reading/labels.ts';
import { isDangling } from '../source/changes.ts';
import { closingBracketOf, isUnclosed } from '../source/spelling.ts';
import type { Host } from '../types.ts';
import type { Rewriter } from './rewriter.ts';

/** Gives the edits, or null if the node has to be written anew. */
type Patcher<N> = (node: N, old: N, rewriter: Rewriter) => Edit[] | null;

/**
 * Replaces the last group of a pattern in a node's source. The pattern is matched from `from`, and
 * must end with that group.
 */
function replace(node: Node, pattern: RegExp, text: string, from = startOf(node)): Edit[] | null {
  const match = pattern.exec(sourceOf(node)?.text.slice(from, endOf(node)) ?? '');
  if (match === null) return null;
  const end = from + match[0].length;
  return [{ start: end - (match.at(-1) as string).length, end, text }];
}

const space = String.raw`[ \t]*(?:(?:\r\n?|\n)[ \t>]*)?`;
const destination = String.raw`(<(?:[^\\>]|\\.)*>|[^ \t\r\n]*`;
const linkDestination = new RegExp(String.raw`^\]\(${space}${destination}(?=[ \t\r\n]|\)$))`);
const definitionLabel = /^\[((?:[^\\\]]|\\.)*)(?=\])/s;
const definitionDestination = new RegExp(
  String.raw`^\[(?:[^\\\]]|\\.)*\]:${space}${destination})`,
  's',
);

/** A destination that was in angle brackets stays in them. */
function replaceDestination(
  node: Link | Image | Definition,
  pattern: RegExp,
  from?: number,
): Edit[] | null {
  const [edit] = replace(node, pattern, '', from) ?? [];
  if (edit === undefined) return null;
  const isAngled = sourceOf(node)?.text[edit.start] === '<';
  return [{ ...edit, text: writeDestination(node.url, isAngled) }];
}

const inLinkText: Host = { kind: 'paragraph', around: { before: '[', after: ']', inLink: true } };

function patchLink(node: Link | Image, old: Link | Image, rewriter: Rewriter): Edit[] | null {
  const start = closingBracketOf(node);
  if (start < 0) return null;
  const inCell = (text: string): string =>
    text.includes('|') && node.closest('tableCell') ? text.replaceAll('|', '\\|') : text;
  const isReference = node.label !== null && !isDangling(node, rewriter.writer.context.labels);
  if (isReference && node.label === old.label) {
    if (node.referenceType !== old.referenceType) return null;
    const hasOtherText =
      originalChildren(node) || node.children.some((it) => rewriter.changed.has(it));
    if (!hasOtherText) return [];
    const text = rewriter.writer.inlines(node.firstChild, inLinkText);
    if (node.referenceType !== 'full') {
      if (normalizeLabel(text) === normalizeLabel(node.label as string)) return [];
    } else {
      // An earlier edit may have turned `[label]` into `[text][label]`. Now that the text is the
      // label again, the link is shortened.
      if (text.replaceAll('\n', ' ') !== node.label) return [];
      const usual = rewriter.writer.context.prevailing?.choose('link', 'shortcut', 'collapsed');
      return [{ start, end: endOf(node), text: usual === 'collapsed' ? '][]' : ']' }];
    }
  } else if (!isReference && old.label === null && node.title === old.title) {
    if (node.url === old.url) return [];
    return (
      replaceDestination(node, linkDestination, start)?.map((it) => ({
        ...it,
        text: inCell(it.text),
      })) ?? null
    );
  }
  return [{ start, end: endOf(node), text: inCell(linkTail(node, rewriter.writer)) }];
}

function patchDefinition(node: Definition, old: Definition): Edit[] | null {
  const label =
    node.label === old.label ? [] : replace(node, definitionLabel, writeLabel(node.label));
  const [target] = replaceDestination(node, definitionDestination) ?? [];
  if (label === null || target === undefined) return null;
  if (node.title === old.title) return node.url === old.url ? label : [...label, target];
  return [...label, { start: target.start, end: endOf(node), text: writeTarget(node) }];
}

/** The fences stay, unless the new code could end them. */
function patchCode(node: CodeBlock, old: CodeBlock, rewriter: Rewriter): Edit[] | null {
  const fence = openingFence(node.source as string);
  if (fence === '' || node.info.includes('`')) return null;
  const info =
    node.info === old.info ? [] : replace(node, /^(?:`+|~+)[ \t]*(.*)/, writeInfo(node.info));
  if (info === null || node.literal === old.literal) return info;
  if (node.literal.includes(fence) || isUnclosed(node)) return null;
  const { text = '' } = sourceOf(node) ?? {};
  const lines = new Lines(rewriter.writer.context, rewriter.lineEnd, rewriter.margins.before(node));
  lines.write(node.literal);
  const range = { start: lineEndAt(text, startOf(node)), end: lineStartAt(text, endOf(node)) };
  return [...info, { ...range, text: rewriter.lineEnd + lines.text }];
}

/**
 * Raw HTML that keeps its number of lines is edited line by line, from the first character that
 * differs. What comes before that stays, with the margins and tabs that the parser took off.
 */
function patchHtml(node: HtmlBlock | HtmlInline, old: HtmlBlock | HtmlInline): Edit[] | null {
  const { text: source = '' } = sourceOf(node) ?? {};
  const [oldLines, newLines] = [old.literal.split('\n'), node.literal.split('\n')];
  // In a cell, the source has a backslash before each pipe.
  const hasEscapes = node.literal.includes('|') && node.closest('tableCell') !== null;
  if (oldLines.length !== newLines.length || hasEscapes) return null;
  const edits: Edit[] = [];
  let offset = startOf(node);
  for (const [index, line] of newLines.entries()) {
    const oldLine = oldLines[index] as string;
    const lineEnd = lineEndAt(source, offset);
    if (line !== oldLine) {
      let same = 0;
      while (line[same] === oldLine[same]) same++;
      const end = node.type === 'htmlInline' ? Math.min(lineEnd, endOf(node)) : lineEnd;
      const start = end - (oldLine.length - same);
      if (oldLine === '' || source.slice(start, end) !== oldLine.slice(same)) return null;
      edits.push({ start, end, text: line.slice(same) });
    }
    offset = lineEnd + (source.startsWith('\r\n', lineEnd) ? 2 : 1);
  }
  return edits;
}

/** Front matter keeps its fences, since the closing one may be `---` or `...`. */
function patchPreamble(node: Node, _old: Node, rewriter: Rewriter): Edit[] | null {
  const { text = '' } = sourceOf(node) ?? {};
  const start = startOf(node);
  if (node.previous !== null) return null;
  const written = rewriter.blocks(node, node.next, '');
  if (written[0] !== text[start]) return null;
  const inner = written.slice(lineEndAt(written, 0), lineStartAt(written, written.length));
  return [{ start: lineEndAt(text, start), end: lineStartAt(text, endOf(node)), text: inner }];
}

/** A fenced container has its fields on its first line, where its caption also is. */
function patchOpeningLine(node: Node, { writer, changed }: Rewriter): Edit[] | null {
  const first = node.firstChild;
  if (originalChildren(node) !== null) return null;
  if (first !== null && traitsOf(first).isCaption && changed.has(first)) return null;
  const lines = writer.context.dialect.forms.map((form) => form.openingLine?.(node, writer));
  const text = lines.find(Boolean);
  return text ? replace(node, /^([^\r\n]*)/, text) : null;
}

const patchers: { readonly [N in Node as N['type']]?: Patcher<N> } = {
  link: patchLink,
  image: patchLink,
  definition: patchDefinition,
  codeBlock: patchCode,

  // Plain words need no escapes, so they skip the comparison with the old text.
  text(node, old) {
    const isPlain = /^[a-z][a-z\d ,-]*(?<![ -])$/i.test(node.literal);
    if (!isPlain || node.source !== old.literal) return null;
    const isAlone = node.previous === null && node.next === null;
    return isAlone ? [{ start: startOf(node), end: endOf(node), text: node.literal }] : null;
  },
  htmlBlock: patchHtml,
  htmlInline: patchHtml,

  item(node, old, { writer }) {
    const tick = tickOf(node, writer);
    if (node.checked !== null && old.checked !== null) return replace(node, /^[^[]*\[(.)/u, tick);
    const first = node.firstChild;
    if (first?.type !== 'paragraph' || originalChildren(node) !== null) return null;
    if (node.checked === null) return replace(node, /^[^[]*(\[.\][ \t]+)(?=\S)/u, '');
    return [{ start: startOf(first), end: startOf(first), text: `[${tick}] ` }];
  },

  heading(node, old) {
    if (node.id !== old.id) return null;
    const hashes = replace(node, /^(#{1,6})(?=\s|$)/, '#'.repeat(node.level));
    if (hashes !== null || node.level > 2) return hashes;
    const [underline] = replace(node, /^.*[^-=](-+|=+)(?=[ \t]*$)/s, '') ?? [];
    const sign = node.level === 1 ? '=' : '-';
    return underline
      ? [{ ...underline, text: sign.repeat(underline.end - underline.start) }]
      : null;
  },

  footnoteDefinition: (node) => replace(node, /^\[\^([^\]]*)/, writeFootnoteLabel(node.label)),

  // A change of alignment is left to `patchDelimiterRow`, whose edit goes between the rows.
  table: () => [],
};

/** The edits for a parsed node's fields, in order, or null if it has to be written anew. */
export function patchFields(node: Node, rewriter: Rewriter): Edit[] | null {
  const old = originalFields(node);
  // A link's markup also depends on its text and on the definitions.
  if (old === null && node.type !== 'link' && node.type !== 'image') return [];
  if (traitsOf(node).isFenced) return patchOpeningLine(node, rewriter);
  const patcher = traitsOf(node).isPreamble
    ? patchPreamble
    : (patchers[node.type] as Patcher<Node> | undefined);
  return patcher?.(node, old ?? node, rewriter) ?? null;
}

/** Whether a table's header can stay where it is: it is the same row, and the widest. */
export function keepsHeader(table: Table): boolean {
  const header = table.firstChild;
  const wasFirst = header !== null && startOf(header) === startOf(table);
  const isOwn = (originalChildren(table)?.[0] ?? header) === header;
  return wasFirst && isOwn && header.children.length === countColumns(table);
}

/** The edit of the row under a header that stays. The cells of unchanged columns keep their text. */
export function patchDelimiterRow(table: Table): Edit[] {
  const old = originalFields(table)?.alignments;
  const row = delimiterRowOf(table);
  if (old === undefined || row === null) return [];
  const { start, end } = row;
  let column = -1;
  const text = (sourceOf(table)?.text ?? '').slice(start, end).replace(/:?-+:?/g, (cell) => {
    const alignment = table.alignments[++column] ?? null;
    return alignment === old[column] ? cell : delimiterCell(alignment, cell.length);
  });
  return [{ start, end, text }];
}
