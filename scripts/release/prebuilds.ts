// A release binary has a stamp beside it that says which sources it was made from.
import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { stampName } from '../../deps/source.ts';
import { ownPrebuildPath } from '../../lib/engine/addon/platform.ts';
import { localBinary } from '../build/addon.ts';
import { fromRoot, listFiles } from '../support/files.ts';
import { fingerprint, isStamped } from '../support/stamp.ts';
import { targets } from './targets.ts';

/** A hash of all that goes into a binary. Take it once the source is unpacked and generated. */
export function sourceStamp(): string {
  const folders = ['binding', 'generated', 'deps/include'];
  return fingerprint([
    ...folders.flatMap((folder) => listFiles(fromRoot(folder)).map((path) => `${folder}/${path}`)),
    `deps/cmark-gfm/${stampName}`,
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

/**
 * Readies prebuilds/ for packing. Binaries of other sources go, since they would not match the
 * JavaScript, and the local build stands in if this machine is left without one.
 */
export function settlePrebuilds(): void {
  const stamp = sourceStamp();
  for (const { name, path } of targets) {
    if (isReleased(path, stamp)) continue;
    if (existsSync(stampPath(path))) {
      console.error(`Removed the outdated binary for ${name}. "npm run release" makes it again.`);
    }
    remove(path);
  }
  const own = ownPrebuildPath();
  if (!isReleased(own, stamp)) copyTo(own, fromRoot(localBinary));
}
