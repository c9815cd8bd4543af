// Profile-guided optimisation of the addon, where the compiler is GCC. The parser's time is spread
// over many small functions, so their layout and inlining count for more than any one of them.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cached, fingerprint, fromCache } from '../support/cache.ts';
import { fromRoot } from '../support/files.ts';
import { run } from '../support/run.ts';

type Build = () => Promise<void>;

const training = 'bench/training.ts';
const cCompiler = process.env.CC ?? 'cc';

/** It gives the counters' files the same names in every checkout. */
const prefixFlag = `-fprofile-prefix-path=${fromRoot('build')}`;

/** Through a shell, since a compiler may be several words, as in `ccache gcc`. */
function ask(compiler: string, question: string): string {
  return spawnSync(`${compiler} ${question}`, { shell: true, encoding: 'utf8' }).stdout ?? '';
}

/** Has the compilers and the linker that `build` starts take more flags. */
async function withFlags(flags: readonly string[], build: Build): Promise<void> {
  const before = { ...process.env };
  const names = ['CFLAGS', 'CXXFLAGS', 'LDFLAGS'];
  for (const name of names) process.env[name] = [...flags, before[name] ?? ''].join(' ');
  try {
    await build();
  } finally {
    for (const name of names) process.env[name] = before[name] ?? '';
  }
}

/**
 * Where the cache keeps the profile for a stamp of the sources. There is no such path unless both
 * compilers are GCC 11 or later, and make can take the paths unquoted.
 */
export function findProfile(sources: string): string | undefined {
  if (process.platform !== 'linux' || /[^\w./@+-]/.test(fromRoot() + fromCache())) return undefined;
  const versions = [cCompiler, process.env.CXX ?? 'g++'].map((compiler) => {
    const macros = ask(compiler, `${prefixFlag} -dM -E -x c /dev/null`);
    return macros.includes('__clang__') ? undefined : /__VERSION__ (.*)/.exec(macros)?.[1];
  });
  if (versions.includes(undefined)) return undefined;
  const { CFLAGS, CXXFLAGS } = process.env;
  const tools = [versions, CFLAGS, CXXFLAGS, process.version, process.arch];
  const inputs = [training, 'binding.gyp', 'package-lock.json'];
  return fromCache('profiles', fingerprint(inputs, [sources, tools]));
}

/** Makes a profile that is missing, with a build that counts, and a run of the training. */
export async function train(profile: string, build: Build): Promise<void> {
  await cached(profile, async (partial) => {
    await withFlags([`-fprofile-generate=${partial}`, prefixFlag], build);
    const env = { ...process.env, CMARKLY_ENGINE: 'native' };
    run(process.execPath, ['--import=tsx', training], { cwd: fromRoot(), env });
  });
}

/** Runs a build with the profile, or plainly if that has not been made. */
export async function withProfile(profile: string | undefined, build: Build): Promise<void> {
  if (profile === undefined || !existsSync(profile)) return build();
  // Not every system's ar finds the plugin for objects that are optimised at link time.
  process.env.AR ??= `ar --plugin=${ask(cCompiler, '-print-file-name=liblto_plugin.so').trim()}`;
  // What the training does not run is compiled as usual, rather than for size.
  const partly = ['-fprofile-partial-training', '-Wno-missing-profile'];
  await withFlags(['-flto=auto', `-fprofile-use=${profile}`, prefixFlag, ...partly], build);
}
