// Fills prebuilds/ by cross-compiling: see docs/contributing.md.
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { prepareSources } from './build/addon.ts';
import { sources } from './generate/sources.ts';
import { compile } from './release/compile.ts';
import { link, requireStrip } from './release/link.ts';
import { writeRuntimeNotices } from './release/notices.ts';
import { addPrebuild, sourceStamp } from './release/prebuilds.ts';
import { chooseTargets } from './release/targets.ts';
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
  const targets = chooseTargets(positionals);

  if (targets.some(({ platform }) => platform === 'darwin')) requireStrip();

  const zig = await findZig();
  await prepareSources();
  const stamp = sourceStamp();
  const files = [...sources.cmark, ...sources.core, ...sources.napi];
  for (const target of targets) {
    const objects = await mapInParallel(files, jobs, (file) => compile(zig, target, file));
    // Linked elsewhere, since zig leaves an import library beside a DLL.
    await withTemporaryFolder(async (folder: string): Promise<void> => {
      const binary = join(folder, 'cmarkly.node');
      await link(zig, target, objects, binary);
      addPrebuild(target.path, binary, stamp);
    });
    console.log(`${target.path}: ${Math.round(statSync(fromRoot(target.path)).size / 1000)} kB`);
  }
  await buildWasm(jobs);
  writeRuntimeNotices(zig.libraryFolder);
});
