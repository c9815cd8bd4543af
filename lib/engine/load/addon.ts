// Finds and loads the native addon, and explains to the user why it could not be loaded.

import { Buffer } from 'node:buffer';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { detectLibc, ownPrebuildPath } from '../addon/platform.ts';
import type { Engine } from '../calls.ts';
import { findBinary, findRoot } from '../files/node.ts';
import { fitsHeap } from '../heap.ts';

/** Allocates an array of `count` items, or returns undefined if the system has no memory for it. */
type Allocate = (count: number) => ArrayBufferView | undefined;

interface Addon extends Engine {
  /**
   * Gives the addon the JavaScript functions that it allocates with. A failed allocation throws in
   * JavaScript, but ends the process in Node-API. binding/napi/host.h is the other side.
   */
  setHost(fits: typeof fitsHeap, allocateBytes: Allocate, allocateWords: Allocate): void;
}

function orUndefined(allocate: Allocate): Allocate {
  return (count) => {
    try {
      return allocate(count);
    } catch {
      return undefined;
    }
  };
}

/** Loads the local build if there is one, and else this system's prebuilt binary. */
function loadBinary(): Addon {
  const root = findRoot();
  const load = createRequire(join(root, 'package.json'));
  try {
    return load(findBinary(root));
  } catch (error) {
    // node-gyp-build assumes musl on Alpine and glibc on every other Linux, which can be wrong.
    const own = join(root, ownPrebuildPath());
    if (!existsSync(own)) throw error;
    return load(own);
  }
}

/** The addon, ready for calls. */
export function loadAddon(): Engine {
  const addon = loadBinary();
  const allocateWords: Allocate = (count) => new Int32Array(count);
  addon.setHost(fitsHeap, orUndefined(Buffer.allocUnsafeSlow), orUndefined(allocateWords));
  return addon;
}

/** Whether a failure to load deserves a warning: this system has a binary, and addons are allowed. */
export function isUnexpected(cause: unknown): boolean {
  const { code, name } = cause as { code?: string; name?: string };
  // These are the errors of `node --no-addons`, and of Deno without --allow-ffi.
  if (code === 'ERR_DLOPEN_DISABLED' || name === 'NotCapable') return false;
  const isShipped =
    ['linux', 'darwin', 'win32'].includes(process.platform) &&
    ['x64', 'arm64'].includes(process.arch);
  return isShipped || code === 'ERR_DLOPEN_FAILED';
}

/** Says why the addon did not load, and what can be done about it. */
export function describeFailure(cause: unknown): string {
  const { platform, arch, versions } = process;
  const libc = detectLibc();
  const name = ['bun', 'deno', 'electron'].find((key) => key in versions) ?? 'node';
  const system = `${platform}-${arch}${libc === undefined ? '' : ` with ${libc}`}`;
  const lines = [
    `cmarkly could not load its native addon on ${system}, in ${name} ${versions[name]}.`,
    String((cause as Error).message ?? cause).trim(),
    '- If you use a bundler, mark cmarkly as external and deploy it in node_modules.',
    '- If its prebuilds folder is missing or damaged, install cmarkly again.',
    '- Its binaries are for Linux (glibc 2.17 or later, or musl), macOS and Windows, on x64 and',
    '  arm64. Elsewhere, install a C++20 compiler, make and Python. Then run',
    '  `npm install-scripts approve cmarkly` if you have npm 12 or later, and',
    '  `npm rebuild cmarkly --ignore-scripts=false`.',
  ];
  if (name === 'deno') lines.push('- Deno needs --allow-ffi, --allow-read and --allow-env.');
  return lines.join('\n');
}
