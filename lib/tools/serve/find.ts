// Finds the file that a request's URL asks for. Every path that is served has been through `locate`.
// The URL is split by hand, since a URL parser would silently resolve `..` and `\`.

import type { Stats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';

/** What a request asks for. */
export interface Target {
  /** The decoded names between the path's slashes. None is `..` or starts with a dot. */
  readonly names: readonly string[];
  /** Whether the path ends with a slash, after any rewriting by middleware. */
  readonly endsWithSlash: boolean;
  /** Whether the URL in the browser ends with a slash, which decides where relative links lead. */
  readonly isSeenAsFolder: boolean;
  /** The same URL with a final slash. It is always a path on this site. */
  readonly asFolder: string;
}

const urlParts = /^(?:[a-z][a-z\d+.-]*:\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?/i;
/** Names that are never served. On Windows, a colon would name a drive or an alternate data stream. */
const forbidden = process.platform === 'win32' ? /^$|^\.|[/\\\0:]/ : /^$|^\.|[/\\\0]/;

function split(url: string): [path: string, query: string] {
  const [, path = '', query = ''] = urlParts.exec(url) ?? [];
  return [path, query];
}

/** A name with a malformed escape becomes '', which is forbidden. */
function decodeName(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return '';
  }
}

/**
 * The target of a URL, unless it is one that is never served.
 *
 * @param fullUrl The URL before a router took its mount path off, or middleware rewrote it.
 */
export function targetOf(url: string, fullUrl: string): Target | undefined {
  const [ownPath] = split(url);
  const [first, ...steps] = ownPath.replace(/\/$/, '').split('/');
  const names = steps.map(decodeName);
  if (first !== '' || names.some((name) => forbidden.test(name))) return undefined;

  const [path, query] = split(fullUrl);
  // A browser reads a redirect to `//host` or `/\host` as one to another site, so leading slashes
  // are collapsed and backslashes encoded.
  const location = `/${path}/`.replace(/^\/+/, '/') + query;
  const asFolder = location.replace(/[^!-[\]-~]+/g, (raw) => encodeURI(raw));
  // Express gives `/` for both `/docs` and `/docs/` when it is mounted there, so at the root only
  // the full URL tells them apart.
  const endsWithSlash = names.length === 0 ? path.endsWith('/') : ownPath.endsWith('/');
  return { names, endsWithSlash, isSeenAsFolder: path.endsWith('/'), asFolder };
}

/** A file or folder inside the root, with its real path. */
export interface Found {
  readonly path: string;
  readonly stats: Stats;
}

const indexNames = ['index.md', 'README.md', 'readme.md', 'Readme.md'];
const notFoundCodes = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG', 'EACCES', 'EINVAL']);

/** Follows a path's links. The result is undefined if it is missing, hidden or outside the root. */
async function locate(root: string, ...names: string[]): Promise<Found | undefined> {
  try {
    const [realRoot, path] = await Promise.all([realpath(root), realpath(join(root, ...names))]);
    const inside = relative(realRoot, path);
    if (isAbsolute(inside) || inside.split(sep).some((name) => name.startsWith('.'))) return;
    return { path, stats: await stat(path) };
  } catch (error) {
    if (notFoundCodes.has((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

async function locateFile(root: string, ...names: string[]): Promise<Found | undefined> {
  const found = await locate(root, ...names);
  return found?.stats.isFile() ? found : undefined;
}

async function locateIndex(root: string, folder: readonly string[]): Promise<Found | undefined> {
  for (const name of indexNames) {
    const index = await locateFile(root, ...folder, name);
    if (index) return index;
  }
  return undefined;
}

/** The file to answer with, or `'folder'` if the URL lacks the slash that relative links need. */
export async function find(root: string, target: Target): Promise<Found | 'folder' | undefined> {
  const { names, endsWithSlash, isSeenAsFolder } = target;
  if (endsWithSlash) return locateIndex(root, names);
  const found = await locate(root, ...names);
  if (found?.stats.isFile()) return found;
  const index = found && (await locateIndex(root, names));
  if (index) return isSeenAsFolder ? index : 'folder';
  const last = names.at(-1);
  return last === undefined ? undefined : locateFile(root, ...names.with(-1, `${last}.md`));
}
