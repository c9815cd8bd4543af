// Links a release binary, so that it exports only its entry points and needs only the C library.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { cachedText } from '../support/cache.ts';
import { mapInParallel, run } from '../support/run.ts';
import { compile } from './compile.ts';
import type { Target } from './targets.ts';
import type { Zig } from './zig.ts';

/** All that a binary may export. */
export const entryPoints: readonly string[] = [
  'napi_register_module_v1',
  'node_api_module_get_api_version_v1',
];

/**
 * C that fills in the addon's imports as it loads. An import library would name node.exe, and so
 * fail in Bun, Deno, Electron and a renamed Node. node-gyp's remedy needs MSVC's delayed loading.
 */
function windowsImports(): string {
  const { symbols }: { symbols: { v8: Record<string, string[]> } } = createRequire(import.meta.url)(
    'node-api-headers',
  );
  const names = Object.values(symbols.v8).flat();
  return `#include <windows.h>
${names.map((name) => `FARPROC __imp_${name};`).join('\n')}
__attribute__((constructor)) static void findImports(void) {
  HMODULE host = GetModuleHandleW(NULL);
  if (!GetProcAddress(host, "napi_create_function")) host = GetModuleHandleW(L"libnode.dll");
${names.map((name) => `  __imp_${name} = GetProcAddress(host, "${name}");`).join('\n')}
}
`;
}

// zig builds two parts of LLVM's runtime with their symbols exported, and its linkers cannot hide
// them. So both parts are compiled again here, and the linker takes these objects instead of zig's.

const unwinderFiles = [
  'libunwind.cpp',
  'Unwind-seh.cpp',
  'UnwindLevel1.c',
  'UnwindLevel1-gcc-ext.c',
  'UnwindRegistersRestore.S',
  'UnwindRegistersSave.S',
];

/** libunwind, for Windows. */
function compileUnwinder(zig: Zig, target: Target): Promise<string[]> {
  const folder = join(zig.libraryFolder, 'libunwind');
  const flags = [
    ...['-w', '-fno-exceptions', `-I${join(folder, 'include')}`],
    ...['-D_LIBUNWIND_HIDE_SYMBOLS', '-D_LIBUNWIND_IS_NATIVE_ONLY'],
  ];
  // zig finds Clang's <unwind.h> before libunwind's own, and the two disagree. So the right one is
  // included first, and the other's include guard is set.
  const ownHeader = ['-D__CLANG_UNWIND_H', '-include', join(folder, 'include/unwind.h')];
  return mapInParallel(unwinderFiles, 1, (file) => {
    const all = file.endsWith('.S') ? flags : [...flags, ...ownHeader];
    return compile(zig, target, join(folder, 'src', file), all);
  });
}

/** `new` and `delete`, for macOS, where exported ones would be merged with the host's. */
function compileAllocators(zig: Zig, target: Target): Promise<string> {
  return compile(zig, target, join(zig.libraryFolder, 'libcxxabi/src/stdlib_new_delete.cpp'), [
    ...['-std=c++20', '-frtti', '-fvisibility-global-new-delete=force-hidden'],
    ...['-D_LIBCPP_BUILDING_LIBRARY', `-I${join(zig.libraryFolder, 'libcxx/src')}`],
  ]);
}

async function systemArguments(zig: Zig, target: Target): Promise<string[]> {
  switch (target.platform) {
    case 'linux': {
      const script = `{ global: ${entryPoints.join('; ')}; local: *; };`;
      return [
        `-Wl,--version-script=${await cachedText('exports.map', script)}`,
        '-Wl,--gc-sections',
        // Never unloaded, because threads free their arenas with its code when they end.
        '-Wl,-z,nodelete',
      ];
    }
    case 'darwin':
      return [
        await compileAllocators(zig, target),
        '-Wl,-undefined,dynamic_lookup',
        '-Wl,-dead_strip',
        // The library's own name would otherwise be the temporary path of the output.
        '-Wl,-install_name,cmarkly.node',
      ];
    case 'win32':
      return [
        await compile(zig, target, await cachedText('imports.c', windowsImports())),
        ...(await compileUnwinder(zig, target)),
        '-Wl,--gc-sections',
      ];
  }
}

/**
 * Optimises bitcode files as one program, and returns the object file. LLD does that as it links for
 * the other systems, but zig links for macOS with a linker of its own, which cannot.
 */
async function optimizeTogether(
  zig: Zig,
  llvm: string,
  target: Target,
  bitcode: readonly string[],
  output: string,
): Promise<string> {
  const [joined, object] = [`${output}.bc`, `${output}.o`];
  run(join(llvm, 'bin/llvm-link'), [...bitcode, '-o', joined]);
  const onlyEntryPoints = ['-passes=internalize', `-internalize-public-api-list=${entryPoints}`];
  run(join(llvm, 'bin/opt'), [...onlyEntryPoints, joined, '-o', joined]);
  const flags = ['-O3', '-g0', '-fPIC', '-Wno-unused-command-line-argument'];
  await zig.run(['cc', '-target', target.triple, ...flags, '-c', joined, '-o', object]);
  return object;
}

/** Links objects into an addon at `output`, with the C++ library inside it. */
export async function link(
  zig: Zig,
  target: Target,
  objects: readonly string[],
  output: string,
): Promise<void> {
  const flags = ['-target', target.triple, '-O3', '-s', '-shared', '-fPIC'];
  await zig.run([
    'c++',
    ...flags,
    ...objects,
    ...(await systemArguments(zig, target)),
    '-o',
    output,
  ]);
}

/**
 * Like `link`, for files that were compiled with `linkTimeFlag`.
 *
 * @param llvm The prefix of LLVM's tools.
 */
export async function linkOptimized(
  zig: Zig,
  llvm: string,
  target: Target,
  bitcode: readonly string[],
  output: string,
): Promise<void> {
  if (target.platform !== 'darwin') return link(zig, target, bitcode, output);
  await link(zig, target, [await optimizeTogether(zig, llvm, target, bitcode, output)], output);
  // zig's linker for macOS keeps the local symbols. llvm-strip renews the signature.
  run(join(llvm, 'bin/llvm-strip'), ['--discard-all', output]);
}
