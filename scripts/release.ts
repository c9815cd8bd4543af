// Fills prebuilds/ by cross-compiling: see docs/contributors/contributing.md.
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { prepareSources } from './build/addon.ts';
import { writeWasm } from './build/package-files.ts';
import { compileAddon, linkTimeFlag } from './release/compile.ts';
import { linkOptimized } from './release/link.ts';
import { writeRuntimeNotices } from './release/notices.ts';
import { addPrebuild, isReleased, sourceStamp } from './release/prebuilds.ts';
import { findLlvm, profileFlags } from './release/profile.ts';
import { chooseTargets, type Target } from './release/targets.ts';
import { buildWasm } from './release/wasm.ts';
import { findZig } from './release/zig.ts';
import { fromRoot, withTemporaryFolder } from './support/files.ts';
import { main, mapInParallel } from './support/run.ts';

await main(async (): Promise<void> => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { jobs: { type: 'string' } },
  });
  const jobs = Number(values.jobs ?? availableParallelism());
  if (!Number.isInteger(jobs) || jobs < 1) {
    throw new Error(`--jobs must be a whole number above 0, not "${values.jobs}".`);
  }
  const chosen = chooseTargets(positionals);

  await prepareSources();
  const stamp = sourceStamp();
  const targets = chosen.filter(({ path }) => !isReleased(path, stamp));
  const zig = await findZig();
  const llvm = await findLlvm(zig);
  const profile = await profileFlags(zig, jobs);

  async function release(target: Target, compilers: number): Promise<void> {
    const bitcode = await compileAddon(zig, target, [linkTimeFlag(target), ...profile], compilers);
    // It is linked in a folder of its own, since zig leaves an import library beside a DLL.
    await withTemporaryFolder(async (folder: string): Promise<void> => {
      const binary = join(folder, 'cmarkly.node');
      await linkOptimized(zig, llvm, target, bitcode, binary);
      addPrebuild(target.path, binary, stamp);
    });
    console.error(`${target.path}: ${Math.round(statSync(fromRoot(target.path)).size / 1000)} kB`);
  }

  // A link uses one core for a long time, so several targets are built at once.
  await mapInParallel(targets, jobs, (target) => release(target, Math.ceil(jobs / targets.length)));
  await buildWasm(jobs);
  writeWasm();
  writeRuntimeNotices(zig.libraryFolder);
});
