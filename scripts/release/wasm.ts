// Builds the WebAssembly engine: the addon's C++, with binding/wasm/ instead of binding/napi/.
//
// It is optimised at link time, but not by the addon's profile, whose inlining adds 8 kB to a
// browser's download.
import { join } from 'node:path';
import { wasmPath } from '../../lib/engine/addon/platform.ts';
import { sources } from '../generate/sources.ts';
import { cachedPackage } from '../support/cache.ts';
import { withTemporaryFolder } from '../support/files.ts';
import { mapInParallel, run } from '../support/run.ts';
import { compileWith } from './compile.ts';
import { writeRuntimeNotices } from './notices.ts';
import { addPrebuild, isReleased, sourceStamp } from './prebuilds.ts';
import { findZig } from './zig.ts';

// Every runtime that has SIMD also has the other three features, which are older.
const machine = [
  '-target',
  'wasm32-wasi',
  '-mcpu=generic+simd128+bulk_memory+nontrapping_fptoint+sign_ext',
];

const compileFlags = [
  ...machine,
  ...['-flto', '-g0', '-DNDEBUG', '-fvisibility=hidden'],
  ...sources.includeDirs.map((folder) => `-I${folder}`),
];

const linkFlags = [
  ...machine,
  ...['-O2', '-s', '-mexec-model=reactor', '-Wl,--gc-sections'],
  // Nothing recurses on a document. The stack lies first in memory, so an overflow would trap.
  `-Wl,-z,stack-size=${256 * 1024}`,
  // Every address is then a positive 32-bit integer.
  `-Wl,--max-memory=${2 ** 31}`,
];

// The files in which plain HTML spends its time. They get `-Os`, since `-O2` would add 9 kB to the
// download for 5% more speed. All others are made as small as they can be.
const hotSources = [
  /^binding\/base\/(memory|vector|text\/(js_text|output|source|utf8))/,
  /^binding\/parsing\/(?!open_|unfinished|grammar|positions|syntax_rules|text_patterns|apostrophes)/,
  /^binding\/render\/(escape|safety|html\/(blocks|links|writer)\.cc)/,
  /^deps\/.*\/(blocks|buffer|inlines)\.c$/,
];

// zig passes `-Oz` on as `-Os`, so Clang is told directly as well.
const smallest = ['-Oz', '-Xclang', '-Oz'];

function compilerFor(source: string): string[] {
  const compiler = source.endsWith('.c')
    ? ['cc', '-w']
    : ['c++', '-std=gnu++17', '-fno-rtti', '-fexceptions', '-fno-threadsafe-statics'];
  // These replace functions of the C and C++ libraries, which are linked after the optimisation.
  const isLate = /wasm\/(printing|unwinding)\.cc$/.test(source);
  const isHot = hotSources.some((pattern) => pattern.test(source));
  const goal = isHot ? ['-Os'] : smallest;
  return [...compiler, ...compileFlags, ...goal, ...(isLate ? ['-fno-lto'] : [])];
}

/**
 * Binaryen optimises the module again, and writes it without the padding that the linker gives each
 * address. It copies no function into several callers, and does not split the data at runs of zeros,
 * since both compress worse.
 */
async function shrink(binary: string): Promise<void> {
  const tool = join(await cachedPackage('binaryen@132.0.0'), 'bin/wasm-opt');
  const features = ['simd', 'bulk-memory', 'nontrapping-float-to-int', 'sign-ext'];
  run(process.execPath, [
    tool,
    ...features.map((name) => `--enable-${name}`),
    ...['-Oz', '--skip-pass=memory-packing'],
    ...['--always-inline-max-function-size=0', '--flexible-inline-max-function-size=0'],
    binary,
    '-o',
    binary,
  ]);
}

/** Brings the module in prebuilds/ up to date. The sources must be prepared. */
export async function buildWasm(jobs: number): Promise<void> {
  const stamp = sourceStamp();
  if (isReleased(wasmPath, stamp)) return;
  const zig = await findZig();
  // This file replaces a function of the C library, so the linker must see it before any caller.
  const first = 'binding/wasm/printing.cc';
  const files = [...new Set([first, ...sources.cmark, ...sources.core, ...sources.wasm])];
  const objects = await mapInParallel(files, jobs, (file) =>
    compileWith(zig, 'wasm32', file, compilerFor(file)),
  );
  await withTemporaryFolder(async (folder: string): Promise<void> => {
    const binary = join(folder, 'cmarkly.wasm');
    await zig.run(['c++', ...linkFlags, ...objects, '-o', binary]);
    await shrink(binary);
    addPrebuild(wasmPath, binary, stamp);
  });
  writeRuntimeNotices(zig.libraryFolder);
}
