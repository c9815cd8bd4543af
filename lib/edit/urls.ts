// `rewriteUrls`. It lies above the tree because URLs in raw HTML and in embeds need the parser.

import { argumentError, readSwitches } from '../errors/argument-error.ts';
import { setField } from '../tree/edits/fields.ts';
import { changeOwners, type UrlKind } from '../tree/edits/urls.ts';
import { kindsByType, type NodeType, nodeTypes } from '../tree/model/kinds.ts';
import { firstOverlap, type Range } from '../tree/model/ranges.ts';
import type { Node } from '../tree/model/types.ts';
import { search } from '../tree/queries/search.ts';
import { rootOf } from '../tree/storage/ancestry.ts';
import { fieldsOf, readField } from '../tree/storage/field-table.ts';
import { normalizeLabel } from '../tree/storage/labels.ts';
import { descend, listChildren, requireNode, type StoredNode } from '../tree/storage/stored.ts';
import { urlsInHtml, type WrittenUrl } from './html-urls.ts';
import { parseInlines, readInlines, writeInlines } from './inner-markdown.ts';

/** Which other URLs `rewriteUrls` changes. */
export interface RewriteUrlsOptions {
  /**
   * Also those in raw HTML: `href` and `cite` as links, and `src`, `srcset` and `poster` as images.
   * The default is false.
   */
  readonly html?: boolean | undefined;
  /** Also the target of an embed such as `![[a.png|300]]`, as an image. The default is false. */
  readonly embeds?: boolean | undefined;
}

/** The nodes of some types under `top`, itself included. Unlike a walk, it makes no other node. */
function nodesIn(top: StoredNode, types: readonly NodeType[]): StoredNode[] {
  const found = search(top, types, Number.POSITIVE_INFINITY);
  return types.includes(top.type) ? [top, ...found] : found;
}

const keyOf = (node: StoredNode): string | null => {
  const label = readField(node, 'label');
  return typeof label === 'string' ? normalizeLabel(label) : null;
};

/**
 * The nodes whose source holds the URLs under `top`, with what each URL is used for. For `[a][b]`,
 * that is the definition of `b`, unless the link has been given a URL of its own.
 */
function findOwners(top: StoredNode): Map<StoredNode, UrlKind> {
  const definitions = new Map<string | null, StoredNode>();
  const kinds = new Map<string | null, UrlKind>();
  const types = nodeTypes.filter((type) =>
    fieldsOf(kindsByType[type]).some(({ name }) => name === 'url'),
  );
  for (const node of nodesIn(rootOf(top), types)) {
    const key = keyOf(node);
    if (node.type === 'definition') definitions.set(key, definitions.get(key) ?? node);
    else if (kinds.get(key) !== 'link') kinds.set(key, node.type === 'image' ? 'image' : 'link');
  }
  const owners = new Map<StoredNode, UrlKind>();
  for (const node of nodesIn(top, types)) {
    const key = keyOf(node);
    const definition = node.type === 'definition' ? node : definitions.get(key);
    if (definition !== undefined && readField(definition, 'url') === readField(node, 'url')) {
      owners.set(definition, kinds.get(key) ?? 'link');
    } else owners.set(node, node.type === 'image' ? 'image' : 'link');
  }
  return owners;
}

/** An embed. Its target ends at a `#heading` or a `|size`. */
const embedPattern = /(?<=(?<!\\)(?:\\\\)*!\[\[)[^[\]|#\n]+(?=(?:[#|][^[\]\n]*)?\]\])/g;

/** An embed has no escapes, so a name that would end it cannot be written. */
function spellEmbed(url: string): string {
  if (/^[^[\]|\r\n]+$/.test(url)) return url;
  throw argumentError(
    'result of rewrite',
    'a name without brackets, pipes or line ends, for an embed',
    url,
  );
}

/**
 * The embeds in the Markdown of a node's inline children. The parser knows nothing of embeds, and
 * splits `![[__a__@2x.png]]` into several nodes, so they are looked for in the Markdown itself.
 */
function embedsIn(markdown: string, parent: StoredNode): WrittenUrl[] {
  const texts: Range[] = [];
  descend(parseInlines(markdown, parent), ({ type, startOffset, endOffset }) => {
    if (type === 'text') texts.push({ start: startOffset, end: endOffset });
  });
  const embeds: WrittenUrl[] = [];
  for (const { 0: written, index } of markdown.matchAll(embedPattern)) {
    const opening = index - '![['.length;
    const url = written.trim();
    // One that does not start in text is inside code, math or a tag.
    if (url === '' || firstOverlap(texts, opening, opening + 1) === undefined) continue;
    const start = index + written.indexOf(url);
    embeds.push({ start, end: start + url.length, url, kind: 'image', spell: spellEmbed });
  }
  return embeds;
}

/** The outermost nodes under `top` that hold inline content in which an embed may start. */
function findEmbedHosts(top: StoredNode): Set<StoredNode> {
  const hosts = new Set<StoredNode>();
  descend(top, (node) => {
    if (node === top || node.type !== 'text' || !node.string0.includes('![')) return;
    let host = node;
    while (host !== top && host.typeInfo.within === 'inlines') host = host.parent as StoredNode;
    const holdsOnlyInlines = ({ typeInfo }: StoredNode): boolean => typeInfo.within === 'inlines';
    if (hosts.has(host) || listChildren(host).every(holdsOnlyInlines)) hosts.add(host);
  });
  return hosts;
}

/** Whether a link is only a part of an embed's name, as the "address" in `![[logo@2x.png]]` is. */
function isInsideEmbed({ type, previous }: StoredNode): boolean {
  return type === 'link' && previous?.type === 'text' && /!\[\[[^[\]]*$/.test(previous.string0);
}

/**
 * Puts each spelling in the place of the URL that has the same index. A URL whose spelling is
 * undefined stays as it is.
 */
function respell(
  text: string,
  urls: readonly WrittenUrl[],
  spellings: readonly (string | undefined)[],
): string {
  let result = '';
  let copied = 0;
  for (const [index, { start, end }] of urls.entries()) {
    result += text.slice(copied, start) + (spellings[index] ?? text.slice(start, end));
    copied = end;
  }
  return result + text.slice(copied);
}

/**
 * Gives each URL in a node to a function, which returns a new one, or undefined to keep it. A
 * reference's URL changes once, in its definition, and an autolink's text changes with its URL.
 *
 * @example
 * rewriteUrls(document, (url) => url.replace(/^http:/, 'https:'));
 */
export function rewriteUrls(
  node: Node,
  rewrite: (url: string, kind: UrlKind) => string | undefined,
  options?: RewriteUrlsOptions,
): void {
  const top = requireNode(node, 'node');
  if (typeof rewrite !== 'function') throw argumentError('rewrite', 'a function', rewrite);
  const { html = false, embeds = false } = readSwitches(options, ['html', 'embeds']);
  const ask = (old: string, kind: UrlKind): string => {
    const url: unknown = rewrite(old, kind) ?? old;
    if (typeof url === 'string') return url;
    throw argumentError('result of rewrite', 'a string or undefined', url);
  };
  const askSpelling = ({ url: old, kind, spell }: WrittenUrl): string | undefined => {
    const url = ask(old, kind);
    return url === old ? undefined : spell(url);
  };

  // Every new URL is computed before any is set, so that an error leaves the tree as it was.
  const changes = [...findOwners(top)]
    .filter(([owner]) => !(embeds && isInsideEmbed(owner)))
    .map(([owner, kind]) => {
      const old = readField(owner, 'url') as string;
      return { owner, old, url: ask(old, kind) };
    })
    .filter(({ old, url }) => url !== old);
  const htmlNodes = html ? nodesIn(top, ['htmlBlock', 'htmlInline']) : [];
  const literals = htmlNodes.map(({ string0: literal }) => {
    const urls = [...urlsInHtml(literal)];
    return respell(literal, urls, urls.map(askSpelling));
  });
  const embedChanges = Array.from(embeds ? findEmbedHosts(top) : [], (host) => ({
    host,
    spellings: embedsIn(readInlines(host), host).map(askSpelling),
  }));

  changeOwners(changes);
  for (const [index, each] of htmlNodes.entries()) {
    if (literals[index] !== each.string0) setField(each, 'literal', literals[index]);
  }
  for (const { host, spellings } of embedChanges) {
    if (spellings.every((spelling) => spelling === undefined)) continue;
    // The changes above may have moved the embeds in the Markdown, so they are found again.
    const markdown = readInlines(host);
    writeInlines(host, respell(markdown, embedsIn(markdown, host), spellings));
  }
}
