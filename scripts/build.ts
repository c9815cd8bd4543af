// Builds whatever is out of date. It prints nothing on standard output, which "npm start" keeps
// for HTML.
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { unpackSource } from '../deps/source.ts';
import { buildAddon, prepareSources } from './build/addon.ts';
import { buildLibrary } from './build/library.ts';
import { writeSourceNotices } from './release/notices.ts';
import { settlePrebuilds } from './release/prebuilds.ts';
import { buildWasm } from './release/wasm.ts';
import { fromRoot } from './support/files.ts';
import { main } from './support/run.ts';

await main(async (): Promise<void> => {
  const { values } = parseArgs({
    options: {
      prebuild: { type: 'boolean' },
      upstream: { type: 'boolean' },
      wasm: { type: 'boolean' },
    },
  });
  const flags = fromRoot('deps/include/flags.gypi');

  await prepareSources();
  const gypInputs = [flags, fromRoot('generated/sources.json'), fromRoot('deps/cmark-gfm.gyp')];
  // This comes first, so that the local build reuses the object files that prebuildify leaves.
  if (values.prebuild) settlePrebuilds();
  await buildAddon(fromRoot(), gypInputs);
  if (values.wasm) await buildWasm(availableParallelism());
  await buildLibrary();
  writeSourceNotices();

  if (values.upstream) {
    await unpackSource(fromRoot('spec/upstream/cmark-gfm'), []);
    await buildAddon(fromRoot('spec/upstream'), [flags, fromRoot('deps/pin.ts')]);
  }
});
