import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../support/files.ts';
import { preferInstalledHeaders } from '../support/node-headers.ts';
import { runTool } from '../support/run.ts';
import { whenChanged } from './stamp.ts';

/** Builds the binding.gyp in `folder` on all cores. `gypInputs` are the other files gyp reads. */
export async function buildAddon(folder: string, gypInputs: readonly string[]): Promise<void> {
  const nodeGyp = (...args: string[]): void =>
    runTool('node-gyp/bin/node-gyp.js', [...args, '--loglevel=error'], folder);

  preferInstalledHeaders();
  const inputs = [join(folder, 'binding.gyp'), ...gypInputs];
  await whenChanged(join(folder, 'build/.stamp'), inputs, () => nodeGyp('configure'));
  nodeGyp('build', '--jobs=max');
}

/** Copies the addon to where node-gyp-build looks for this machine's prebuilt binary. */
export function copyPrebuild(): void {
  const folder = fromRoot('prebuilds', `${process.platform}-${process.arch}`);
  const report = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  const libc = report.header.glibcVersionRuntime === undefined ? 'musl' : 'glibc';
  const name = process.platform === 'linux' ? `cmarkly.${libc}.node` : 'cmarkly.node';
  mkdirSync(folder, { recursive: true });
  copyFileSync(fromRoot('build/Release/cmarkly.node'), join(folder, name));
}
