// Tells the prose of a tree from the text in it that is code, a URL, or another tool's syntax.

import { HeapBudget, heapBytes } from '../../engine/heap.ts';
import { findForeignRanges, foreignRangesOf } from '../../foreign/ranges.ts';
import { firstOverlap, type Range } from '../model/ranges.ts';
import { nextHtmlToken } from '../model/raw-html.ts';
import type { Link } from '../model/types.ts';
import { parsedFrom } from '../storage/original.ts';
import { descend, publish, type StoredNode } from '../storage/stored.ts';
import { showsUrl } from './urls.ts';

/** A text node or a soft break, and where it is in the joined text of its block. */
export interface Prose {
  readonly node: StoredNode;
  /** Where the node starts in the block's text. */
  readonly offset: number;
  /** For each UTF-16 unit of the block's text, 1 if it is not prose. */
  readonly mask: Uint8Array;
}

/** Stands for a node that has no text, so that its neighbours do not touch. */
const placeholder = '\ufffc';
const codeElements = new Set(['code', 'kbd', 'samp', 'pre', 'script', 'style']);
const plainUrl =
  /(?:(?<![a-z\d+.-])[a-z][a-z\d+.-]{0,31}:\/\/|\bwww\.)[^\s<>\ufffc\u3000-\u303f\uff01-\uff65]+/gi;
/** What is left of a path or a link's destination after a tag, as in `{{ site.url }}/about`. */
const pathAfterTag = /(?:[/#?]|\.(?=\w))[\w/.#?=&%~+-]*/y;

/** The ranges of a block's text that are URLs or belong to other tools. */
function* rangesIn(text: string): Iterable<Range> {
  const { spans, lines } = findForeignRanges(text);
  for (const span of spans) {
    yield span;
    if (text[span.start] !== '{' && text[span.start] !== '<') continue;
    // In `[a]({{ site.url }}/b)`, the spaces keep the parser from seeing a link. The whole
    // destination is then text, and must be left alone like the tag.
    const before = /(?:\]\(|\]: )\S*$/.exec(text.slice(Math.max(0, span.start - 200), span.start));
    const rest = before ? /[^\s){<]*/y : pathAfterTag;
    rest.lastIndex = span.end;
    const end = rest.test(text) ? rest.lastIndex : span.end;
    yield { start: span.start - (before?.[0].length ?? 0), end };
  }
  // A line such as `::: tip` must stay a line of its own.
  for (const { start, end } of lines) {
    if (text[start - 1] === '\n') yield { start: start - 1, end: start };
    if (text[end] === '\n') yield { start: end, end: end + 1 };
  }
  for (const { 0: url, index } of text.matchAll(plainUrl))
    yield { start: index, end: index + url.length };
}

/** What may stand for a single character: an escape, a reference, or what `smart` makes one from. */
const longSpelling = /\\[!-/:-@[-`{-~]|&#?\w{1,32};|\.\.\.|---?/y;

/** Makes a function from offsets in a text's source to offsets in its literal. They must ascend. */
function offsetMapper(written: string, literal: string): (offset: number) => number {
  let [at, index] = [0, 0];
  return (offset) => {
    while (at < Math.min(offset, written.length)) {
      longSpelling.lastIndex = at;
      const [spelling] = longSpelling.exec(written) ?? [];
      const isShortened =
        spelling !== undefined && (spelling[0] === '\\' || !literal.startsWith(spelling, index));
      at += isShortened ? spelling.length : 1;
      index += isShortened && (literal.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
    }
    return Math.min(index, literal.length);
  };
}

/**
 * The ranges of a parsed text or soft break that its document's source shows to be another tool's.
 * The block's own text does not show a tag that opened in an earlier block, nor the escapes of `\(x\)`.
 */
function* foreignRangesIn(node: StoredNode, literal: string): Iterable<Range> {
  const source = parsedFrom(node);
  if (source === null) return;
  const { spans } = foreignRangesOf(source);
  const { startOffset, endOffset } = node;
  let span = firstOverlap(spans, startOffset, endOffset);
  if (span === undefined) return;
  if (span.start <= startOffset && span.end >= endOffset) {
    yield { start: 0, end: literal.length };
    return;
  }
  const parsed = node.original?.fields?.string0 ?? literal;
  const toLiteral = offsetMapper(source.text.slice(startOffset, endOffset), parsed);
  for (let from = 0; span !== undefined; span = firstOverlap(spans, span.end, endOffset)) {
    const start = toLiteral(span.start - startOffset);
    const text = parsed.slice(start, toLiteral(span.end - startOffset));
    // After an edit, the span is wherever its text has moved to.
    const found = parsed === literal ? start : literal.indexOf(text, from);
    if (found < 0) return;
    from = found + text.length;
    yield { start: found, end: from };
    if (span.end >= endOffset) return;
  }
}

/** The texts of one block, or of one fragment of inlines. */
function proseOf(block: StoredNode, heap: HeapBudget): Prose[] {
  const texts: { node: StoredNode; offset: number }[] = [];
  const ranges: Range[] = [];
  let text = '';
  let isInCode = false;
  descend(block, (node) => {
    heap.spend(heapBytes.node);
    const { type, parent, string0 } = node;
    if (type === 'text') {
      const isUrl = parent?.type === 'link' && showsUrl(publish<Link>(parent));
      if (isInCode || isUrl) ranges.push({ start: text.length, end: text.length + string0.length });
      texts.push({ node, offset: text.length });
      text += string0;
    } else if (node.typeInfo.spec.text === 'newline') {
      if (isInCode) ranges.push({ start: text.length, end: text.length + 1 });
      if (type === 'softBreak') texts.push({ node, offset: text.length });
      text += '\n';
    } else if (type === 'htmlInline') {
      const tag = nextHtmlToken(string0);
      if (tag?.start === 0 && tag.type !== 'comment' && codeElements.has(tag.name)) {
        isInCode = tag.type === 'startTag' && !tag.isSelfClosing;
      }
      // The angle brackets of a shortcode can pass for a tag, as in `{{</note>}}`.
      text += `<${placeholder}>`;
    } else if (type === 'tableCell') text += ' | ';
    else if (node !== block && node.down === null) text += placeholder;
    // A bare URL ends where its link does.
    if (type === 'text' && parent?.type === 'link' && node.right === null) text += placeholder;
  });
  const mask = new Uint8Array(text.length + 1);
  for (const { start, end } of [...ranges, ...rangesIn(text)]) mask.fill(1, start, end);
  for (const { node, offset } of texts) {
    for (const { start, end } of foreignRangesIn(
      node,
      node.type === 'text' ? node.string0 : '\n',
    )) {
      mask.fill(1, offset + start, offset + end);
    }
  }
  return texts.map(({ node, offset }) => ({ node, offset, mask }));
}

/** The text nodes and soft breaks in a node, itself included, in order. */
export function findProse(top: StoredNode): Prose[] {
  const blocks = new Set<StoredNode>();
  const wanted = new Set<StoredNode>();
  // A tag may start outside the node, so the whole of its block is read.
  let outer = top;
  while (outer.typeInfo.within === 'inlines' && outer.parent !== null) outer = outer.parent;
  const path: StoredNode[] = [];
  const heap = new HeapBudget();
  descend(top, (node, depth) => {
    heap.spend(heapBytes.node);
    const block = node.typeInfo.within === 'inlines' ? (path[depth - 1] ?? outer) : node;
    path[depth] = block;
    if (node.type !== 'text' && node.type !== 'softBreak') return;
    wanted.add(node);
    // The pipe in `{{ a | upcase }}` splits the tag over two cells, so the whole row is read.
    blocks.add(block.type === 'tableCell' ? (block.parent ?? block) : block);
  });
  return [...blocks]
    .flatMap((block) => proseOf(block, heap))
    .filter(({ node }) => wanted.delete(node));
}
