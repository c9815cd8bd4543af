// zig builds two parts of LLVM's runtime with their symbols exported, and its linkers cannot hide
// them. So they are compiled again here, and these objects take the place of its own.
import { join } from 'node:path';
import { mapInParallel } from '../support/run.ts';
import { compile } from './compile.ts';
import type { Target } from './targets.ts';
import type { Zig } from './zig.ts';

const unwinderFiles = [
  'libunwind.cpp',
  'Unwind-seh.cpp',
  'UnwindLevel1.c',
  'UnwindLevel1-gcc-ext.c',
  'UnwindRegistersRestore.S',
  'UnwindRegistersSave.S',
];

/** libunwind, for Windows. */
export function compileUnwinder(zig: Zig, target: Target): Promise<string[]> {
  const folder = join(zig.libraryFolder, 'libunwind');
  const flags = [
    ...['-w', '-fno-exceptions', `-I${join(folder, 'include')}`],
    ...['-D_LIBUNWIND_HIDE_SYMBOLS', '-D_LIBUNWIND_IS_NATIVE_ONLY'],
  ];
  return mapInParallel(unwinderFiles, 1, (file) =>
    compile(zig, target, join(folder, 'src', file), flags),
  );
}

/** `new` and `delete`, for macOS, where exported ones would be merged with the host's. */
export function compileAllocators(zig: Zig, target: Target): Promise<string> {
  return compile(zig, target, join(zig.libraryFolder, 'libcxxabi/src/stdlib_new_delete.cpp'), [
    ...['-std=c++20', '-frtti', '-fvisibility-global-new-delete=force-hidden'],
    ...['-D_LIBCPP_BUILDING_LIBRARY', `-I${join(zig.libraryFolder, 'libcxx/src')}`],
  ]);
}
