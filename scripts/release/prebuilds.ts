// Keeps prebuilds/ in step with the sources. Beside each binary is a stamp, a hash of the sources
// that it was made from.
import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { stampName } from '../../deps/source.ts';
import { detectLibc, ownPrebuildPath, wasmPath } from '../../lib/engine/addon/platform.ts';
import { fingerprint, isStamped } from '../support/cache.ts';
import { fromRoot, listFiles } from '../support/files.ts';
import { preferInstalledHeaders } from '../support/node-headers.ts';
import { runTool } from '../support/run.ts';
import { targets } from './targets.ts';

/** Where node-gyp leaves the addon, from the checkout's root. */
export const localBinary = 'build/Release/cmarkly.node';

/** A hash of all that goes into a binary. Take it once the source is unpacked and generated. */
export function sourceStamp(): string {
  const folders = ['binding', 'generated', 'deps/include'];
  return fingerprint([
    ...folders.flatMap((folder) => listFiles(fromRoot(folder)).map((path) => `${folder}/${path}`)),
    `deps/cmark-gfm/${stampName}`,
    // These scripts hold the compilers' flags, and the work that they optimise for.
    ...['compile', 'link', 'profile', 'training', 'wasm'].map(
      (name) => `scripts/release/${name}.ts`,
    ),
  ]);
}

function stampPath(path: string): string {
  return fromRoot(`${path}.stamp`);
}

function remove(path: string): void {
  for (const file of [stampPath(path), fromRoot(path)]) rmSync(file, { force: true });
}

function copyTo(path: string, binary: string): void {
  mkdirSync(dirname(fromRoot(path)), { recursive: true });
  // The old file is removed first: overwriting it would crash a process that has it loaded.
  remove(path);
  copyFileSync(binary, fromRoot(path));
}

/** Whether prebuilds/ has a release binary at `path` that was made from the sources of `stamp`. */
export function isReleased(path: string, stamp: string): boolean {
  return existsSync(fromRoot(path)) && isStamped(stampPath(path), stamp);
}

/** Puts a release binary into prebuilds/. */
export function addPrebuild(path: string, binary: string, stamp: string): void {
  copyTo(path, binary);
  writeFileSync(stampPath(path), stamp);
}

/** Has prebuildify compile this machine's binary. It empties build/ first. */
function prebuildForHost(): void {
  const libc = detectLibc();
  const tags = libc === undefined ? [] : ['--tag-libc', '--libc', libc];
  preferInstalledHeaders();
  process.env.JOBS ??= 'max';
  process.env.npm_config_loglevel = 'error';
  // The target is the running Node, so that its installed headers serve and none are downloaded.
  const args = ['--napi', '--target', process.versions.node, ...tags];
  runTool('prebuildify/bin.js', args, fromRoot());
}

/**
 * Readies prebuilds/ for packing. Binaries made from other sources are deleted, since they would
 * not match the JavaScript. If that leaves none for this machine, prebuildify compiles one.
 */
export function settlePrebuilds(): void {
  const stamp = sourceStamp();
  const own = ownPrebuildPath();
  // A binary from prebuildify needs a system as new as this one, so it never counts as released.
  const hostStamp = `host ${stamp}`;
  const isCurrent = (path: string): boolean =>
    isReleased(path, stamp) || isReleased(path, hostStamp);

  for (const path of [...targets.map((target) => target.path), wasmPath]) {
    if (isCurrent(path)) continue;
    if (path !== own && existsSync(stampPath(path))) {
      console.error(`Removed the outdated ${path}. "npm run release" makes it again.`);
    }
    remove(path);
  }
  if (isCurrent(own)) return;
  prebuildForHost();
  writeFileSync(stampPath(own), hostStamp);
}
