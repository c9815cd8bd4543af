// Keeps the scripts from doing work twice. Downloads and object files go in the user's cache, and a
// step inside the checkout leaves a stamp: a file with a hash of what the step was run on.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { extract } from 'tar';
import { fromRoot, withTemporaryFolder } from './files.ts';
import { run, runNpm } from './run.ts';

/** Resolves a path against the user's cache, which every checkout on a machine shares. */
export function fromCache(...parts: string[]): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const fallback = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), fallback), 'cmarkly', ...parts);
}

/**
 * Returns `path`, after having `make` create it if it is missing. It is made under another name
 * and then renamed, so that neither an interrupted run nor another checkout sees half of it.
 */
export async function cached(
  path: string,
  make: (partial: string) => unknown | Promise<unknown>,
): Promise<string> {
  if (existsSync(path)) return path;
  mkdirSync(dirname(path), { recursive: true });
  const partial = `${path}.${process.pid}`;
  try {
    await make(partial);
    if (!existsSync(path)) renameSync(partial, path);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return path;
}

/** The path of a file in the cache that has this name and holds `text`. */
export function cachedText(name: string, text: string): Promise<string> {
  const path = fromCache('texts', fingerprint([], text), name);
  return cached(path, (partial) => writeFileSync(partial, text));
}

/** Downloads an npm package that is too large to be a dependency, and returns its folder. */
export function cachedPackage(spec: string): Promise<string> {
  return cached(fromCache('tools', spec.replace(/^@(.*?)\//, '$1-')), (partial) =>
    withTemporaryFolder(async (cwd: string): Promise<void> => {
      console.error(`Downloading ${spec}`);
      const file = join(cwd, runNpm(['pack', '--silent', spec], cwd).trim());
      mkdirSync(partial);
      await extract({ file, cwd: partial, strip: 1 });
    }),
  );
}

/** Installs packages of conda-forge, each given as `name=version`, and returns their prefix. */
export function cachedCondaPackages(specs: readonly string[]): Promise<string> {
  return cached(fromCache('tools', specs.join('+').replaceAll('=', '-')), (partial) => {
    console.error(`Downloading ${specs.join(' and ')} from conda-forge`);
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    run('micromamba', ['create', '--yes', '--quiet', '--prefix', partial, ...channel, ...specs]);
  });
}

/** A hash of the files' names and contents, and of `settings`. */
export function fingerprint(paths: readonly string[], settings: unknown = ''): string {
  const hash = createHash('sha256').update(JSON.stringify(settings));
  for (const path of paths) hash.update(path).update(readFileSync(fromRoot(path)));
  return hash.digest('hex');
}

/** Whether the file at `stampPath` holds `stamp`. */
export function isStamped(stampPath: string, stamp: string): boolean {
  return existsSync(stampPath) && readFileSync(stampPath, 'utf8') === stamp;
}

/**
 * Runs `step` unless it last succeeded on the same `inputs` and Node. Keep `stampPath` among the
 * step's outputs, so that deleting them makes it run again.
 */
export async function whenChanged(
  stampPath: string,
  inputs: readonly string[],
  step: () => void | Promise<void>,
): Promise<void> {
  const stamp = fingerprint(inputs, [process.version, process.arch]);
  if (isStamped(stampPath, stamp)) return;

  rmSync(stampPath, { force: true });
  await step();
  mkdirSync(dirname(stampPath), { recursive: true });
  writeFileSync(stampPath, stamp);
}
