import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { cachedCondaPackages, fromCache } from '../support/cache.ts';
import { fromRoot } from '../support/files.ts';
import { isOnPath, run, runAsync } from '../support/run.ts';

/** zig, which is Clang and LLD together with the C and C++ libraries of every target. */
export interface Zig {
  readonly version: string;
  /** The major version of the LLVM inside it. */
  readonly llvmMajor: number;
  /** The folder with the source of the libraries that zig links in. */
  readonly libraryFolder: string;
  /** Runs zig in the checkout's root, and shows its warnings. */
  run(args: readonly string[]): Promise<void>;
}

const pinnedVersion = '0.15.2';

/** Whether PATH has zig 0.15 or later, and not a development build such as `0.16.0-dev.24`. */
function hasReleasedZig(): boolean {
  const { stdout } = spawnSync('zig', ['version'], { encoding: 'utf8' });
  const [, major, minor] = /^(\d+)\.(\d+)\.\d+$/.exec(stdout?.trim() ?? '') ?? [];
  return Number(major) > 0 || Number(minor) >= 15;
}

async function findCommand(): Promise<string> {
  if (process.env.CMARKLY_ZIG) return process.env.CMARKLY_ZIG;
  if (hasReleasedZig()) return 'zig';
  if (isOnPath('micromamba')) {
    return join(await cachedCondaPackages([`zig=${pinnedVersion}`]), 'bin/zig');
  }
  throw new Error(
    `This needs zig ${pinnedVersion}. Put it on PATH (https://ziglang.org/download/), or set ` +
      'CMARKLY_ZIG to its path, or install micromamba, which will fetch it from conda-forge.',
  );
}

/** The zig that `CMARKLY_ZIG` names, else a released one on PATH, else conda-forge's. */
export async function findZig(): Promise<Zig> {
  const command = await findCommand();
  const cache = fromCache('zig');
  const options = {
    cwd: fromRoot(),
    env: { ...process.env, ZIG_GLOBAL_CACHE_DIR: cache, ZIG_LOCAL_CACHE_DIR: cache },
  };
  const libraryFolder = /\.lib_dir = (".*")/.exec(run(command, ['env'], options))?.[1];
  if (libraryFolder === undefined) throw new Error(`"${command} env" names no lib_dir`);
  return {
    version: run(command, ['version']).trim(),
    llvmMajor: Number(/version (\d+)/.exec(run(command, ['cc', '--version'], options))?.[1]),
    libraryFolder: resolve(options.cwd, JSON.parse(libraryFolder)),
    async run(args: readonly string[]): Promise<void> {
      process.stderr.write((await runAsync(command, args, options)).stderr);
    },
  };
}
