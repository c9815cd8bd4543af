// Runs the tests under AddressSanitizer and UBSan or, with --threads, the threaded core under
// ThreadSanitizer. It needs Linux, Clang and its run-time libraries, and the addon must have been
// built once.
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSanitized, fuzz } from './native/sanitized.ts';
import { harnesses } from './native/seeds.ts';
import { fromRoot } from './support/files.ts';
import { main, run } from './support/run.ts';

/** The tests that reach the most native code for their time. */
const shortPass = [
  'spec/examples',
  'test/parse/faults',
  'test/parse/commonmark-js',
  'test/parse/bytes',
  'test/render/nodes',
  'test/render/html/hooks',
  'test/syntax',
  'test/render/sanitize',
  'test/safety/lifetimes',
];

function runTests(programs: string, filters: readonly string[]): void {
  const architecture = process.arch === 'arm64' ? 'aarch64' : 'x86_64';
  const env = {
    ...process.env,
    CMARKLY_ENGINE: 'native',
    CMARKLY_PREBUILD: dirname(programs),
    // Node.js itself is not built with the sanitizer, and does not free everything before it exits.
    LD_PRELOAD: run('clang', [`-print-file-name=libclang_rt.asan-${architecture}.so`]).trim(),
    ASAN_OPTIONS: 'detect_leaks=0:allocator_may_return_null=1:malloc_context_size=5',
  };
  const vitest = [fromRoot('node_modules/vitest/vitest.mjs'), 'run', '--testTimeout=600000'];
  run(process.execPath, [...vitest, ...filters], { cwd: fromRoot(), env, stdio: 'inherit' });
}

function checkAddresses(filters: readonly string[]): void {
  const programs = buildSanitized('address');
  run(join(programs, 'native_allocation_failures'), [], { stdio: 'inherit' });
  for (const harness of harnesses) {
    console.log(`${harness}: ${fuzz(programs, harness, ['-seed=1', '-runs=10000'])} inputs fuzzed`);
  }
  runTests(programs, filters);
}

await main((): void => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { threads: { type: 'boolean' } },
  });
  if (values.threads)
    run(join(buildSanitized('thread'), 'native_threads'), [], { stdio: 'inherit' });
  // The arguments are vitest's filters, so `test spec` runs everything.
  else checkAddresses(positionals.length > 0 ? positionals : shortPass);
});
