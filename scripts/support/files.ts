import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Files' contents by relative path, with `/` between folders. */
export type FileTree = Map<string, Buffer>;

const root = fileURLToPath(new URL('../..', import.meta.url));

/** Resolves a path against the checkout's root. */
export function fromRoot(...parts: string[]): string {
  return resolve(root, ...parts);
}

/** The sorted relative paths of all files under a folder; none if it does not exist. */
export function listFiles(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(folder, path), { throwIfNoEntry: false })?.isFile())
    .map((path) => path.replaceAll('\\', '/'))
    .sort();
}

/** Makes a folder hold exactly `tree`. Unchanged files keep their times, so make skips them. */
export function writeTree(folder: string, tree: FileTree): void {
  for (const path of listFiles(folder)) {
    if (!tree.has(path)) rmSync(join(folder, path));
  }
  for (const [path, content] of tree) {
    const target = join(folder, path);
    if (existsSync(target) && readFileSync(target).equals(content)) continue;
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, content);
  }
}

/** Calls `use` with an empty folder outside the checkout, and removes the folder afterwards. */
export async function withTemporaryFolder<T>(use: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'cmarkly-'));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
