// Builds the WebAssembly engine: the addon's C++, with binding/wasm/ instead of binding/napi/.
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
  ...['-O2', '-g0', '-DNDEBUG', '-fvisibility=hidden'],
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

// Plain HTML does not run these, so their size counts for more than their speed.
const coldSources = [
  /^binding\/(syntax|stream|render\/formats|render\/html\/(ids|sanitizer)|tree\/transfer)\//,
  /^binding\/.*(draft|refill|footnotes|text_patterns|link_policy|syntax_rules)\.cc$/,
  /^binding\/.*(open_block|open_inlines|unfinished)\.cc$/,
  /^binding\/.*(grammar|headings|holes|positions|utf16_offsets|render|wasm\/\w+)\.cc$/,
  /^deps\/.*\/(cmark|footnotes|iterator|node|syntax_extension|core-extensions)\.c$/,
];

function compilerFor(source: string): string[] {
  const compiler = source.endsWith('.c')
    ? ['cc', '-w']
    : ['c++', '-std=gnu++17', '-fno-rtti', '-fexceptions'];
  // cmark-gfm's case folding is a long switch of calls, which grows to 70 kB if they are inlined.
  if (source.endsWith('/utf8.c')) compiler.push('-fno-inline');
  const isCold = coldSources.some((pattern) => pattern.test(source));
  return [...compiler, ...compileFlags, ...(isCold ? ['-Oz'] : [])];
}

/**
 * The linker pads each address to five bytes, and zig does not pass on the flag that stops it.
 * Binaryen writes the module again without the padding. Its optimisations stay off, because their
 * output compresses worse.
 */
async function shortenAddresses(binary: string): Promise<void> {
  const tool = join(await cachedPackage('binaryen@132.0.0'), 'bin/wasm-opt');
  const features = ['simd', 'bulk-memory', 'nontrapping-float-to-int', 'sign-ext'];
  run(process.execPath, [
    tool,
    ...features.map((name) => `--enable-${name}`),
    binary,
    '-o',
    binary,
  ]);
}

/** Brings the module in prebuilds/ up to date. The sources must be prepared. */
export async function buildWasm(jobs: number, profile: readonly string[] = []): Promise<void> {
  const stamp = sourceStamp();
  if (isReleased(wasmPath, stamp)) return;
  const zig = await findZig();
  // This file replaces a function of the C library, so the linker must see it before any caller.
  const first = 'binding/wasm/printing.cc';
  const files = [...new Set([first, ...sources.cmark, ...sources.core, ...sources.wasm])];
  const objects = await mapInParallel(files, jobs, (file) =>
    compileWith(zig, 'wasm32', file, [...compilerFor(file), ...profile]),
  );
  await withTemporaryFolder(async (folder: string): Promise<void> => {
    const binary = join(folder, 'cmarkly.wasm');
    await zig.run(['c++', ...linkFlags, ...objects, '-o', binary]);
    await shortenAddresses(binary);
    addPrebuild(wasmPath, binary, stamp);
  });
  writeRuntimeNotices(zig.libraryFolder);
}
