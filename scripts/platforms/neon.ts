import { join } from 'node:path';
import { sources } from '../generate/sources.ts';
import { compile } from '../release/compile.ts';
import type { Target } from '../release/targets.ts';
import { findZig } from '../release/zig.ts';
import { withTemporaryFolder } from '../support/files.ts';
import { mapInParallel, run } from '../support/run.ts';
import { arm64Emulator } from './hosts.ts';

/**
 * Compares the NEON routines, as they are compiled for `target`, with the scalar ones under QEMU.
 */
export async function checkNeon(target: Target): Promise<void> {
  const zig = await findZig();
  const routines = sources.core.filter((path) => path.startsWith('binding/base/vector/'));
  const files = ['test/binding/vector_check.cc', ...routines];
  const objects = await mapInParallel(files, 1, (file) => compile(zig, target, file));
  await withTemporaryFolder(async (folder: string): Promise<void> => {
    const program = join(folder, 'vector_check');
    await zig.run([
      'c++',
      '-target',
      target.triple,
      '-O3',
      '-s',
      '-fPIC',
      ...objects,
      '-o',
      program,
    ]);
    const [command, ...args] = arm64Emulator;
    const printed = run(command, [...args, program]);
    if (!printed.includes('neon agrees')) throw new Error(`NEON was not compared:\n${printed}`);
  });
}
