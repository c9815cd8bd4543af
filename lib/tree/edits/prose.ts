// Tells the prose of a tree from the text in it that is code, a URL or a template tag.

import { firstOverlap, type Range } from '../model/ranges.ts';
import { nextHtmlToken } from '../model/raw-html.ts';
import { containerMarker, findTags, moduleLine, TagFinder } from '../model/template-tags.ts';
import type { Link } from '../model/types.ts';
import { rootOf } from '../storage/ancestry.ts';
import { sourceOf } from '../storage/original.ts';
import { descend, listChildren, publish, type StoredNode } from '../storage/stored.ts';
import { showsUrl } from './urls.ts';

/** A text node, and where it is in the joined text of its block. */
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

/** The ranges of a block's text that are template tags, URLs or another tool's markers. */
function* rangesIn(text: string): Iterable<Range> {
  for (const tag of findTags(text)) {
    // In `[a]({{ site.url }}/b)`, the spaces keep the parser from seeing a link. The whole
    // destination is then text, and must be left alone like the tag.
    const before = /(?:\]\(|\]: )\S*$/.exec(text.slice(Math.max(0, tag.start - 200), tag.start));
    const rest = before ? /[^\s){<]*/y : pathAfterTag;
    rest.lastIndex = tag.end;
    const lead = before?.[0].length ?? 0;
    yield {
      start: tag.start - lead,
      end: text[tag.end - 1] !== ']' && rest.test(text) ? rest.lastIndex : tag.end,
    };
  }
  for (const { 0: url, index } of text.matchAll(plainUrl))
    yield { start: index, end: index + url.length };
  let start = 0;
  for (const line of text.split('\n')) {
    const marker = moduleLine.test(line) ? line : containerMarker.exec(line)?.[0];
    if (marker !== undefined) yield { start, end: start + marker.length };
    start += line.length + 1;
  }
}

/** The texts of one block, or of one fragment of inlines. */
function proseOf(block: StoredNode): Prose[] {
  const texts: { node: StoredNode; offset: number }[] = [];
  const ranges: Range[] = [];
  let text = '';
  let isInCode = false;
  descend(block, (node) => {
    const { type, parent, string0 } = node;
    if (type === 'text') {
      const isUrl = parent?.type === 'link' && showsUrl(publish<Link>(parent));
      if (isInCode || isUrl) ranges.push({ start: text.length, end: text.length + string0.length });
      texts.push({ node, offset: text.length });
      text += string0;
    } else if (node.typeInfo.spec.text === 'newline') text += '\n';
    else if (type === 'htmlInline') {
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
  // The parser drops the cells past the header's width, and a template tag may close in one.
  if (block.type === 'tableRow' && block.lastChild?.location === block.location) {
    text += sourceOf(publish(block))?.text.slice(block.lastChild?.endOffset, block.endOffset) ?? '';
  }
  const mask = new Uint8Array(text.length + 1);
  for (const { start, end } of [...ranges, ...rangesIn(text)]) mask.fill(1, start, end);
  return texts.map((each) => ({ ...each, mask }));
}

const tagsOverBlocks = new WeakMap<StoredNode, readonly Range[]>();

/** The tags in a parsed document's source that run over several of its blocks, in order. */
function findTagsOverBlocks(root: StoredNode): readonly Range[] {
  const source = root.type === 'document' ? sourceOf(publish(root)) : null;
  const known = source === null ? [] : tagsOverBlocks.get(root);
  if (known !== undefined) return known;
  const tags: Range[] = [];
  const finder = new TagFinder(source?.text ?? '');
  for (const { type, startOffset, endOffset } of root.original?.children ?? listChildren(root)) {
    const start = Math.max(startOffset, tags.at(-1)?.end ?? 0);
    const tag = type === 'paragraph' && finder.tagRunningPast({ start, end: endOffset });
    if (tag) tags.push(tag);
  }
  tagsOverBlocks.set(root, tags);
  return tags;
}

/** The text nodes in a node, itself included, in order. */
export function findProse(top: StoredNode): Prose[] {
  const blocks = new Set<StoredNode>();
  const wanted = new Set<StoredNode>();
  // A tag may start outside the node, so the whole of its block is read.
  let outer = top;
  while (outer.typeInfo.within === 'inlines' && outer.parent !== null) outer = outer.parent;
  const path: StoredNode[] = [];
  descend(top, (node, depth) => {
    const block = node.typeInfo.within === 'inlines' ? (path[depth - 1] ?? outer) : node;
    path[depth] = block;
    if (node.type !== 'text') return;
    wanted.add(node);
    // The pipe in `{{ a | upcase }}` splits the tag over two cells, so the whole row is read.
    blocks.add(block.type === 'tableCell' ? (block.parent ?? block) : block);
  });
  const root = rootOf(top);
  const tags = findTagsOverBlocks(root);
  const touchesTag = ({ location, startOffset, endOffset }: StoredNode): boolean =>
    location === root.location && firstOverlap(tags, startOffset, endOffset) !== undefined;
  return [...blocks]
    .flatMap(proseOf)
    .filter(({ node }) => wanted.delete(node) && !touchesTag(node));
}
