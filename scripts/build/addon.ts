// The local build of the addon, through node-gyp and the system's compiler.
import { join } from 'node:path';
import { readPatches } from '../../deps/patch.ts';
import { patchFolder, sourceFolder, unpackSource } from '../../deps/source.ts';
import { generate } from '../generate/index.ts';
import { whenChanged } from '../support/cache.ts';
import { preferInstalledHeaders } from '../support/node-headers.ts';
import { runTool } from '../support/run.ts';

/** Brings up to date the C and C++ that is not committed: cmark-gfm and the generated headers. */
export async function prepareSources(): Promise<void> {
  await unpackSource(sourceFolder, readPatches(patchFolder));
  await generate();
}

/** Builds the binding.gyp in `folder` on all cores. `gypInputs` are the other files gyp reads. */
export async function buildAddon(folder: string, gypInputs: readonly string[]): Promise<void> {
  const nodeGyp = (...args: string[]): void =>
    runTool('node-gyp/bin/node-gyp.js', [...args, '--loglevel=error'], folder);

  preferInstalledHeaders();
  const inputs = [join(folder, 'binding.gyp'), ...gypInputs];
  await whenChanged(join(folder, 'build/.stamp'), inputs, () => nodeGyp('configure'));
  nodeGyp('build', '--jobs=max');
}
