// Profile-guided optimisation. The parser's time is spread over many small functions, so their layout
// and inlining count for more than any one of them.
//
// An addon for this machine counts how often each branch is taken while training.ts runs. Clang ties
// those counts to the source and not to the machine code, so one profile serves every system.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { cached, cachedCondaPackages, fingerprint, fromCache } from '../support/cache.ts';
import { fromRoot, listFiles, withTemporaryFolder } from '../support/files.ts';
import { isOnPath, run } from '../support/run.ts';
import { compileAddon } from './compile.ts';
import { link } from './link.ts';
import { localBinary, sourceStamp } from './prebuilds.ts';
import { hostTarget } from './targets.ts';
import type { Zig } from './zig.ts';

/**
 * The prefix of LLVM's tools and of the library that writes the counts, which zig lacks. They must
 * be of zig's own version of LLVM, since the format of the counts changes.
 */
export function findLlvm(zig: Zig): Promise<string> {
  if (process.platform !== 'linux' || !isOnPath('micromamba')) {
    throw new Error('A release needs Linux, and micromamba to fetch LLVM from conda-forge.');
  }
  const version = zig.llvmMajor === 20 ? '20.1.8' : zig.llvmMajor;
  return cachedCondaPackages([`llvm-tools=${version}`, `compiler-rt=${version}`]);
}

/** Builds the addon that counts, as the local build of a package in `folder`. */
async function buildCounting(zig: Zig, llvm: string, folder: string, jobs: number): Promise<void> {
  const target = hostTarget();
  // Optimising changes no count, and would only slow the compile. A plain -O0 would make zig add its
  // sanitizer.
  const flags = ['-Xclang', '-O0', '-Xclang', '-fprofile-instrument=clang'];
  const objects = await compileAddon(zig, target, flags, jobs);
  const libraries = join(llvm, `lib/clang/${zig.llvmMajor}/lib`);
  const name = listFiles(libraries).find((path) => /libclang_rt\.profile(-\w+)?\.a$/.test(path));
  if (name === undefined) throw new Error(`${libraries} has no libclang_rt.profile.`);
  const runtime = [join(libraries, name), '-Wl,-u,__llvm_profile_runtime'];
  mkdirSync(join(folder, localBinary, '..'), { recursive: true });
  await link(zig, target, [...objects, ...runtime], join(folder, localBinary));
}

async function train(zig: Zig, profile: string, jobs: number): Promise<void> {
  const llvm = await findLlvm(zig);
  await withTemporaryFolder(async (folder: string): Promise<void> => {
    await buildCounting(zig, llvm, folder, jobs);
    const counts = join(folder, 'counts.profraw');
    const env = {
      ...process.env,
      CMARKLY_ENGINE: 'native',
      CMARKLY_PREBUILD: folder,
      PREBUILDS_ONLY: '',
      LLVM_PROFILE_FILE: counts,
    };
    run(process.execPath, ['--import=tsx', 'scripts/release/training.ts'], {
      cwd: fromRoot(),
      env,
    });
    run(join(llvm, 'bin/llvm-profdata'), ['merge', '--output', profile, counts]);
  });
}

/** The flags that compile by the profile of the present sources, which is made if it is missing. */
export async function profileFlags(zig: Zig, jobs: number): Promise<string[]> {
  const path = fromCache('profiles', `${fingerprint([], [sourceStamp(), zig.version])}.profdata`);
  await cached(path, (partial) => train(zig, partial, jobs));
  return [
    ...['-Xclang', `-fprofile-instrument-use-path=${path}`],
    // Code for another processor or system has no counts, and is compiled as usual.
    ...['-Wno-profile-instr-unprofiled', '-Wno-profile-instr-out-of-date'],
  ];
}
