// Builds the native code under a sanitizer, and runs the fuzzers that such a build includes.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../support/files.ts';
import { run, runTool } from '../support/run.ts';
import { dictionary, type Harness, seedsFor } from './seeds.ts';

/** Builds CMakeLists.txt with Clang under a sanitizer, and returns the folder of its programs. */
export function buildSanitized(sanitizer: 'address' | 'thread'): string {
  // node-gyp-build finds the addon in build/Release of the folder that CMARKLY_PREBUILD names.
  const folder = fromRoot('build', sanitizer, 'build');
  const compilers = ['--cc=clang', '--cxx=clang++'];
  runTool(
    'cmake-js/bin/cmake-js',
    ['build', '--out', folder, ...compilers, `--CDSANITIZER=${sanitizer}`, '--log-level=error'],
    fromRoot(),
  );
  return folder;
}

/** Each harness keeps its corpus here, and any input that made it fail. */
const workFolder = fromRoot('build/fuzz');

/**
 * Runs a harness and returns how many inputs it tried. A finding throws, with libFuzzer's report.
 *
 * @param programs The folder of the build for AddressSanitizer.
 * @param flags For libFuzzer, at least one that makes it stop.
 */
export function fuzz(programs: string, harness: Harness, flags: readonly string[]): number {
  const corpus = join(workFolder, harness);
  mkdirSync(corpus, { recursive: true });
  // The seeds also go into a corpus that exists already, since it may predate a syntax.
  for (const [index, seed] of seedsFor(harness).entries())
    writeFileSync(join(corpus, `seed-${index}`), seed);
  writeFileSync(`${corpus}.dict`, dictionary());
  const own = [
    `-dict=${corpus}.dict`,
    `-artifact_prefix=${corpus}-`,
    '-max_len=1024',
    '-timeout=20',
    '-verbosity=0',
    '-print_funcs=0',
    '-print_final_stats=1',
  ];
  const report = run('sh', [
    '-c',
    '"$@" 2>&1',
    'sh',
    join(programs, `fuzz_${harness}`),
    ...own,
    ...flags,
    corpus,
  ]);
  return Number(/number_of_executed_units: (\d+)/.exec(report)?.[1]);
}
