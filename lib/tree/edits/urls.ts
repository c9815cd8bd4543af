// Changes the URLs of nodes, and the texts that show them.

import type { Link, Node } from '../model/types.ts';
import { readField } from '../storage/field-table.ts';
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

/** Gives each of the nodes its new URL. */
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
