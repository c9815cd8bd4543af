// Compiles source files with zig, and keeps the object files in the cache.
import { existsSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { sources } from '../generate/sources.ts';
import { cached, cachedText, fingerprint, fromCache } from '../support/cache.ts';
import { fromRoot } from '../support/files.ts';
import { mapInParallel } from '../support/run.ts';
import type { Target } from './targets.ts';
import type { Zig } from './zig.ts';

const commonFlags = [
  ...['-O3', '-g0', '-fPIC', '-DNDEBUG', '-fvisibility=hidden'],
  ...['-ffunction-sections', '-fdata-sections'],
  // Our exceptions unwind through cmark-gfm's C.
  ...['-fexceptions', '-funwind-tables'],
  ...sources.includeDirs.map((folder) => `-I${folder}`),
];

// As in binding.gyp.
const napiFlags = [
  ...['-Inode_modules/node-addon-api', '-Inode_modules/node-api-headers/include'],
  ...['-DBUILDING_NODE_EXTENSION', '-DNAPI_VERSION=8', '-DNAPI_CPP_EXCEPTIONS'],
  '-DNODE_ADDON_API_CPP_EXCEPTIONS_ALL',
  '-DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
];

function compilerFor(target: Target, source: string): string[] {
  return [
    ...(/\.[cS]$/.test(source) ? ['cc', '-w'] : ['c++', '-std=gnu++17', '-fno-rtti']),
    ...['-target', target.triple, ...commonFlags],
    // Apple's calling convention requires a frame pointer.
    ...(target.platform === 'darwin' ? [] : ['-fomit-frame-pointer']),
    ...(sources.napi.includes(source) ? napiFlags : []),
  ];
}

/** The prerequisites in a compiler's dependency file, which reads `a.o: a.cc a.h b.h`. */
function readPrerequisites(path: string): string[] {
  const rule = readFileSync(path, 'utf8').replace(/\\\r?\n/g, ' ');
  const words = rule.slice(rule.indexOf(': ') + 1).match(/(?:\\ |\S)+/g) ?? [];
  return words.map((word) => word.replaceAll('\\ ', ' '));
}

/** Compiles a file of the addon, and returns the object file's path. */
export function compile(
  zig: Zig,
  target: Target,
  source: string,
  flags: readonly string[] = [],
): Promise<string> {
  return compileWith(zig, target.name, source, [...compilerFor(target, source), ...flags]);
}

/** Compiles every file of the addon with more flags, and returns the object files' paths. */
export function compileAddon(
  zig: Zig,
  target: Target,
  flags: readonly string[],
  jobs: number,
): Promise<string[]> {
  const files = [...sources.cmark, ...sources.core, ...sources.napi];
  return mapInParallel(files, jobs, (file) => compile(zig, target, file, flags));
}

/** Makes Clang write LLVM's bitcode where zig refuses `-flto`. */
const bitcodeOnly = '-Xclang=-emit-llvm-bc';

/** The flag that leaves code generation to the link, where the whole program is optimised as one. */
export function linkTimeFlag(target: Target): string {
  return target.platform === 'darwin' ? bitcodeOnly : '-flto';
}

// For WebAssembly, zig itself passes flags that go unused.
const quiet = '-Wno-unused-command-line-argument';

const standardHeaders = 'scripts/release/standard-headers.h';
const precompiled = new Map<string, Promise<string>>();

/** Precompiles the standard headers, once for each set of flags, and returns the flags to use them. */
async function withPrecompiledHeaders(zig: Zig, compiler: readonly string[]): Promise<string[]> {
  // Clang refuses the result once a header has another path or time, as after a new install of zig.
  const { mtimeMs } = statSync(join(zig.libraryFolder, 'libcxx/include/vector'));
  const key = fingerprint([standardHeaders], [zig.libraryFolder, mtimeMs, compiler]);
  const precompile = (): Promise<string> =>
    cached(fromCache('headers', `${key}.pch`), async (partial) => {
      // For the same reason it is made from a copy in the cache, which every checkout shares.
      const text = readFileSync(fromRoot(standardHeaders), 'utf8');
      // With -c, zig would try to link the result.
      const input = ['-S', '-x', 'c++-header', await cachedText('standard-headers.h', text)];
      await zig.run([...compiler, quiet, '-fpch-instantiate-templates', ...input, '-o', partial]);
    });
  const path = precompiled.get(key) ?? precompile();
  precompiled.set(key, path);
  return ['-include-pch', await path];
}

/**
 * Compiles `source` with `compiler`, which is `cc` or `c++` and its flags, and returns the object
 * file's path. Objects are cached by the contents of what they were compiled from, so checkouts share
 * them and file times do not matter.
 */
export async function compileWith(
  zig: Zig,
  targetName: string,
  source: string,
  compiler: readonly string[],
): Promise<string> {
  const folder = fromCache('objects', targetName, fingerprint([source], [zig.version, compiler]));
  const rulePath = join(folder, 'inputs.d');
  const objectOf = (inputs: string[]): string => join(folder, `${fingerprint(inputs)}.o`);

  if (existsSync(rulePath)) {
    const inputs = readPrerequisites(rulePath);
    const known = inputs.every((path) => existsSync(fromRoot(path))) && objectOf(inputs);
    if (known && existsSync(known)) return known;
  }

  mkdirSync(folder, { recursive: true });
  const partial = join(folder, `partial-${process.pid}`);
  const forHeaders = compiler.filter((flag) => flag !== bitcodeOnly);
  const headers = source.endsWith('.cc') ? await withPrecompiledHeaders(zig, forHeaders) : [];
  const outputs = ['-MMD', '-MF', `${partial}.d`, '-o', `${partial}.o`];
  await zig.run([...compiler, quiet, ...headers, '-c', source, ...outputs]);
  const object = objectOf(readPrerequisites(`${partial}.d`));
  renameSync(`${partial}.o`, object);
  renameSync(`${partial}.d`, rulePath);
  return object;
}
