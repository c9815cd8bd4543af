// A release binary has a stamp beside it that says which sources it was made from.
import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { stampName } from '../../deps/source.ts';
import { detectLibc, ownPrebuildPath, wasmPath } from '../../lib/engine/addon/platform.ts';
import { fromRoot, listFiles } from '../support/files.ts';
import { preferInstalledHeaders } from '../support/node-headers.ts';
import { runTool } from '../support/run.ts';
import { fingerprint, isStamped } from '../support/stamp.ts';
import { targets } from './targets.ts';

/** A hash of all that goes into a binary. Take it once the source is unpacked and generated. */
export function sourceStamp(): string {
  const folders = ['binding', 'generated', 'deps/include'];
  return fingerprint([
    ...folders.flatMap((folder) => listFiles(fromRoot(folder)).map((path) => `${folder}/${path}`)),
    `deps/cmark-gfm/${stampName}`,
    // They hold the compilers' flags.
    ...['compile', 'link', 'wasm'].map((name) => `scripts/release/${name}.ts`),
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
  // Not overwritten in place, which would crash a process that has it loaded.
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
  // For this very version, so that the installed headers serve.
  const args = ['--napi', '--target', process.versions.node, ...tags];
  runTool('prebuildify/bin.js', args, fromRoot());
}

/**
 * Readies prebuilds/ for packing. Binaries of other sources go, since they would not match the
 * JavaScript, and this machine compiles its own if it is left without one.
 */
export function settlePrebuilds(): void {
  const stamp = sourceStamp();
  const own = ownPrebuildPath();
  // Not a release binary: it needs a system as new as this one.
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
