// The published package's install script, bundled as dist/install.cjs. It compiles the addon only
// if no prebuilt binary loads. A checkout skips it: there, "prepare" fetches the source and builds.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { readWasm } from '../lib/engine/files/node.ts';
import { loadAddon } from '../lib/engine/load/addon.ts';
import { preferInstalledHeaders } from './support/node-headers.ts';

/** Asks the library's own loader, since node-gyp-build recognises musl only on Alpine. */
function hasBinary(): boolean {
  try {
    loadAddon();
    return true;
  } catch {
    return false;
  }
}

function compile(): boolean {
  preferInstalledHeaders();
  const script = createRequire(import.meta.url).resolve('node-gyp-build/bin.js');
  return spawnSync(process.execPath, [script], { stdio: 'inherit' }).status === 0;
}

const isDemanded = process.env.npm_config_build_from_source === 'true';
if ((isDemanded || !hasBinary()) && !compile()) {
  if (isDemanded || readWasm() === '') process.exitCode = 1;
  else console.error('cmarkly could not compile its addon, and will use WebAssembly.');
}
