// Lists the files in folders, and what --out-dir has to convert.

import { basename, join, parse, resolve } from 'node:path';
import { fileEndings, markdownEnding } from '../page/format-names.ts';
import { fs } from './builtins.ts';
import { FileError } from './errors.ts';
import { report } from './report.ts';
import type { Request } from './request.ts';

/** A file to convert. */
export interface Task {
  readonly source: string;
  readonly target: string;
  readonly bytes: number;
}

/** A file, and its path under the output folder. */
type Entry = [source: string, place: string];

/** Runs a step, and reports its failure as the path's. */
export function reportingFor(path: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    report(new FileError(path, error));
  }
}

/** A path without `..`. Joining would fold it as text, which is wrong after a link to a folder. */
function withoutDotDot(path: string): string {
  const [, start, rest = ''] = /^((?:.*[\\/])?\.\.)(?:[\\/](.*))?$/s.exec(path) ?? [];
  if (start === undefined || !fs.existsSync(start)) return path;
  const real = fs.realpathSync.native(start);
  return real === resolve(start) ? path : join(real, rest);
}

/** Links to folders are not followed, so no loop can form. */
function markdownIn(root: string, outDir?: string): Entry[] {
  const entries: Entry[] = [];
  const folders = [''];
  for (const folder of folders) {
    reportingFor(join(root, folder), () => {
      for (const entry of fs.readdirSync(join(root, folder), { withFileTypes: true })) {
        const place = join(folder, entry.name);
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        if (entry.isDirectory()) {
          if (outDir === undefined || resolve(root, place) !== resolve(outDir)) folders.push(place);
        } else if (markdownEnding.test(entry.name)) entries.push([join(root, place), place]);
      }
    });
  }
  return entries;
}

/** A file itself, or the Markdown files of a folder, apart from those in `outDir`. */
export function filesAt(path: string, outDir?: string): Entry[] {
  const isFolder = fs.statSync(path).isDirectory();
  const entries: Entry[] = isFolder
    ? markdownIn(withoutDotDot(path), outDir)
    : [[withoutDotDot(path), basename(path)]];
  if (entries.length === 0) throw new Error('It has no .md files.');
  return entries;
}

/** The tasks for a request's files and folders. What cannot become one is reported. */
export function listTasks({ files, format }: Request, givenOutDir: string): Task[] {
  const outDir = withoutDotDot(givenOutDir);
  const tasks = new Map<string, Task>();
  const add = ([source, place]: Entry): void => {
    const { dir, name } = parse(place);
    const keepsName = format === 'markdown' && markdownEnding.test(place);
    const target = join(outDir, keepsName ? place : join(dir, name + fileEndings[format]));
    const stats = fs.statSync(source);
    const rival = tasks.get(target)?.source;
    if (!stats.isFile()) throw new Error('It is not a regular file.');
    if (rival !== undefined) throw new Error(`${target} is already made from ${rival}.`);
    if (format !== 'markdown' && resolve(target) === resolve(source)) {
      throw new Error('Its output would replace it.');
    }
    tasks.set(target, { source, target, bytes: stats.size });
  };
  for (const path of files) {
    reportingFor(path, () => {
      for (const entry of filesAt(path, outDir)) reportingFor(entry[0], () => add(entry));
    });
  }
  // Largest first, so that no core is left with a long one at the end.
  return [...tasks.values()].sort((a, b) => b.bytes - a.bytes);
}
