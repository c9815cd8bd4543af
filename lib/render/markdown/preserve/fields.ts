// The smallest edits that bring a node's own markup in line with its fields.

import { lineEndAt, lineStartAt } from '../../../parse/lines.ts';
import { openingFence } from '../../../parse/unclosed.ts';
import type { CodeBlock, Definition, Image, Link, Node } from '../../../tree/model/types.ts';
import {
  endOf,
  originalChildren,
  originalFields,
  sourceOf,
  startOf,
} from '../../../tree/storage/original.ts';
import { writeFootnoteLabel, writeLabel } from '../base/labels.ts';
import { Lines } from '../base/lines.ts';
import { writeDestination, writeInfo, writeTarget } from '../base/literals.ts';
import { tickOf } from '../blocks/lists.ts';
import { linkTail } from '../inline/handlers.ts';
import { isDangling } from './changes.ts';
import { type Edit, isUnclosed, type Rewriter } from './rewriter.ts';

/** Gives the edits, or null if the node has to be written anew. */
type Patcher<N> = (node: N, old: N, rewriter: Rewriter) => Edit[] | null;

/** Replaces what a pattern's last group matches. The pattern starts at `from`, and ends with it. */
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

/** Where the text of a parsed link ends, or -1 if it is an autolink. */
function closingBracketOf(node: Link | Image): number {
  const { text = '' } = sourceOf(node) ?? {};
  if (node.type === 'link' && text[startOf(node)] !== '[') return -1;
  const last = originalChildren(node)?.at(-1) ?? (originalChildren(node) ? null : node.lastChild);
  return text.indexOf(']', last === null ? startOf(node) : endOf(last));
}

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
    if (node.referenceType === 'full' || !hasOtherText) return [];
  } else if (!isReference && old.label === null && node.title === old.title) {
    if (node.url === old.url) return [];
    return replace(node, linkDestination, inCell(writeDestination(node.url)), start);
  }
  return [{ start, end: endOf(node), text: inCell(linkTail(node, rewriter.writer)) }];
}

function patchDefinition(node: Definition, old: Definition): Edit[] | null {
  const label =
    node.label === old.label ? [] : replace(node, definitionLabel, writeLabel(node.label));
  const [target] = replace(node, definitionDestination, writeDestination(node.url)) ?? [];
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

const patchers: { readonly [N in Node as N['type']]?: Patcher<N> } = {
  link: patchLink,
  image: patchLink,
  definition: patchDefinition,
  codeBlock: patchCode,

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

  // The row under the header is seen to with the other rows.
  table: () => [],
};

/** The edits for a parsed node's fields, in order, or null if it has to be written anew. */
export function patchFields(node: Node, rewriter: Rewriter): Edit[] | null {
  const old = originalFields(node);
  // A link's markup also depends on its text and on the definitions.
  if (old === null && node.type !== 'link' && node.type !== 'image') return [];
  const patcher = patchers[node.type] as Patcher<Node> | undefined;
  return patcher?.(node, old ?? node, rewriter) ?? null;
}
