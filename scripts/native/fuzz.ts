import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../support/files.ts';
import { run } from '../support/run.ts';
import { dictionary, type Harness, seedsFor } from './seeds.ts';

/** Each harness keeps what it has learnt here, and any input that made it fail. */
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
  // Also into a corpus that exists, which may be older than a syntax.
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
