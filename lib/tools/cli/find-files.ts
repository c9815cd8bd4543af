// Finds the Markdown files that the paths on a command line stand for.

import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { markdownEnding } from '../page/format-names.ts';
import { FileError, report } from './errors.ts';

/** A file's path, and its path relative to the folder that it was found in. */
export type FoundFile = [source: string, relativePath: string];

/** Runs a step. If it throws, the error is reported under the path's name and the run goes on. */
export function reportingFor(path: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    report(new FileError(path, error));
  }
}

/**
 * A path that is safe to give to `path.join`. That function shortens `link/../a` to `a`, while the
 * system looks for `a` beside the link's target. Where the two differ, this gives the real path.
 */
export function withoutDotDot(path: string): string {
  const [, start, rest = ''] = /^((?:.*[\\/])?\.\.)(?:[\\/](.*))?$/s.exec(path) ?? [];
  if (start === undefined || !existsSync(start)) return path;
  const real = realpathSync.native(start);
  return real === resolve(start) ? path : join(real, rest);
}

/** Tells which files and folders to leave out. */
export type Exclusion = (path: string, isFolder: boolean) => boolean;

/** The Markdown files under a folder. Links to folders are not followed, so no loop can form. */
function markdownIn(root: string, excludes: Exclusion): FoundFile[] {
  const files: FoundFile[] = [];
  const folders = [''];
  let hasExcluded = false;
  for (const folder of folders) {
    reportingFor(join(root, folder), () => {
      for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        if (!entry.isDirectory() && !markdownEnding.test(entry.name)) continue;
        const relativePath = join(folder, entry.name);
        const path = join(root, relativePath);
        if (excludes(path, entry.isDirectory())) hasExcluded = true;
        else if (entry.isDirectory()) folders.push(relativePath);
        else files.push([path, relativePath]);
      }
    });
  }
  if (files.length === 0 && !hasExcluded) throw new Error('It has no .md files.');
  return files;
}

/** For a file, that file. For a folder, the Markdown files under it that are not excluded. */
export function filesAt(path: string, excludes: Exclusion): FoundFile[] {
  if (statSync(path).isDirectory()) return markdownIn(withoutDotDot(path), excludes);
  return [[withoutDotDot(path), basename(path)]];
}
