// Finds the file for a request. Every path that is served has been through `locate`.

import type { Stats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import type { Target } from './target.ts';

/** Something inside the root, by its real path. */
export interface Found {
  readonly path: string;
  readonly stats: Stats;
}

const indexNames = ['index.md', 'README.md', 'readme.md', 'Readme.md'];
const notFoundCodes = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG', 'EACCES', 'EINVAL']);

/** What a path leads to, unless that is outside the root or hidden, once links are followed. */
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
