import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { extract } from 'tar';
import { withTemporaryFolder } from './files.ts';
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

/** The folder of a package, given as `name@version`, that is too large to be a dependency. */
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

/** The folder into which micromamba has put packages of conda-forge, each given as `name=version`. */
export function cachedCondaPackages(specs: readonly string[]): Promise<string> {
  return cached(fromCache('tools', specs.join('+').replaceAll('=', '-')), (partial) => {
    console.error(`Downloading ${specs.join(' and ')} from conda-forge`);
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    run('micromamba', ['create', '--yes', '--quiet', '--prefix', partial, ...channel, ...specs]);
  });
}
