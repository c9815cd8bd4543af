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

/** The Markdown files under a folder. Links to folders are not followed, so no loop can form. */
function markdownIn(root: string, outDir?: string): FoundFile[] {
  const entries: FoundFile[] = [];
  const folders = [''];
  for (const folder of folders) {
    reportingFor(join(root, folder), () => {
      for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
        const relativePath = join(folder, entry.name);
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        if (entry.isDirectory()) {
          if (outDir === undefined || resolve(root, relativePath) !== resolve(outDir))
            folders.push(relativePath);
        } else if (markdownEnding.test(entry.name))
          entries.push([join(root, relativePath), relativePath]);
      }
    });
  }
  return entries;
}

/** For a file, that file. For a folder, the Markdown files under it, apart from those in `outDir`. */
export function filesAt(path: string, outDir?: string): FoundFile[] {
  const isFolder = statSync(path).isDirectory();
  const entries: FoundFile[] = isFolder
    ? markdownIn(withoutDotDot(path), outDir)
    : [[withoutDotDot(path), basename(path)]];
  if (entries.length === 0) throw new Error('It has no .md files.');
  return entries;
}
