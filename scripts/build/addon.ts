import { join } from 'node:path';
import { preferInstalledHeaders } from '../support/node-headers.ts';
import { runTool } from '../support/run.ts';
import { whenChanged } from '../support/stamp.ts';

/** Where node-gyp leaves the addon, from the checkout's root. */
export const localBinary = 'build/Release/cmarkly.node';

/** Builds the binding.gyp in `folder` on all cores. `gypInputs` are the other files gyp reads. */
export async function buildAddon(folder: string, gypInputs: readonly string[]): Promise<void> {
  const nodeGyp = (...args: string[]): void =>
    runTool('node-gyp/bin/node-gyp.js', [...args, '--loglevel=error'], folder);

  preferInstalledHeaders();
  const inputs = [join(folder, 'binding.gyp'), ...gypInputs];
  await whenChanged(join(folder, 'build/.stamp'), inputs, () => nodeGyp('configure'));
  nodeGyp('build', '--jobs=max');
}
