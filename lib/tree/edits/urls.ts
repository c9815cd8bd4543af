// Finds and changes the URLs of a tree's Markdown, each where it was written.

import { kindsByType, type NodeType, nodeTypes } from '../model/kinds.ts';
import type { Link, Node } from '../model/types.ts';
import { search } from '../queries/search.ts';
import { rootOf } from '../storage/ancestry.ts';
import { fieldsOf, readField } from '../storage/field-table.ts';
import { normalizeLabel } from '../storage/labels.ts';
import { publish, type StoredNode } from '../storage/stored.ts';
import { setField } from './fields.ts';

/** What a URL is for. */
export type UrlKind = 'link' | 'image';

/** What an autolink's URL may have before its text. */
const impliedSchemes = ['', 'http://', 'mailto:'];

/** Whether a link's text is its URL. */
export function showsUrl({ firstChild, url }: Link): boolean {
  if (firstChild?.type !== 'text' || firstChild.next !== null) return false;
  return (
    /^[a-z][a-z\d+.-]+:/i.test(url) && impliedSchemes.some((it) => url === it + firstChild.literal)
  );
}

/** An autolink's text follows its URL, unless the new one cannot be an autolink. */
function followUrl(link: Link, url: string): void {
  if (link.label !== null || link.source?.[0] === '[' || !showsUrl(link)) return;
  if (!/^[a-z][a-z\d+.-]{1,31}:[^\s<>]+$/i.test(url)) return;
  const text = link.firstChild as Node;
  const isShort = text.textContent !== link.url;
  text.textContent = isShort ? url.replace(/^(?:http:\/\/(?=www\.)|mailto:(?=[^?]+$))/, '') : url;
}

/** The nodes of some types under `top`, itself included. Unlike a walk, it makes no other node. */
export function nodesIn(top: StoredNode, types: readonly NodeType[]): StoredNode[] {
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
export function findOwners(top: StoredNode): Map<StoredNode, UrlKind> {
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

/** Gives each of the nodes that `findOwners` found its new URL. */
export function changeOwners(changes: { owner: StoredNode; old: string; url: string }[]): void {
  // Setting a definition's URL overwrites that of every link with its label. Definitions go first, so
  // that a link with a URL of its own ends up with its own result.
  changes.sort(
    (a, b) => Number(b.owner.type === 'definition') - Number(a.owner.type === 'definition'),
  );
  for (const { owner, old, url } of changes) {
    if (owner.type === 'link') followUrl(publish<Link>(owner), url);
    // Some syntaxes keep a link's text in `literal`. If that text is the URL, it changes with it.
    else if (readField(owner, 'literal') === old) setField(owner, 'literal', url);
    setField(owner, 'url', url);
  }
}
