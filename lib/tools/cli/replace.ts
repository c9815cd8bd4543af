// Writes output files, so that a failure never leaves one half written.

import {
  accessSync,
  appendFileSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { withFileName } from './errors.ts';
import { print, standardStream } from './io.ts';

/** A path with its folder resolved by the system, to which `link/..` is the parent of the link's target. */
function inRealFolder(path: string): string {
  return join(realpathSync.native(dirname(path)), basename(path));
}

/** Where a path leads, also through a link to a file that is not there yet. */
function followLinks(path: string): string {
  let target = path;
  while (lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) {
    const next = readlinkSync(target);
    target = isAbsolute(next) ? next : dirname(inRealFolder(target)) + sep + next;
  }
  // A final slash asks for a folder, and the rename must fail on it.
  return inRealFolder(target) + (target.endsWith('/') ? '/' : '');
}

function copyPermissions(descriptor: number, { uid, gid, mode }: Stats): void {
  try {
    fchownSync(descriptor, uid, gid);
  } catch {
    // Only a privileged user can give a file away.
  }
  fchmodSync(descriptor, mode);
}

/**
 * Gives a file new content in one step, so that it is never seen or left half written. Its mode and
 * the symbolic links to it stay.
 *
 * @param flush Whether to wait for the disk, so that a power cut cannot lose both versions.
 */
export function replaceFile(
  path: string,
  content: string | Uint8Array,
  { flush }: { flush: boolean },
): void {
  // This throws for a loop of links, so `followLinks` cannot run for ever.
  const old = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe, as in `-o /dev/stdout`, cannot be replaced, only written to.
  if (old && (!old.isFile() || /^\/dev\/(stdout|stderr|fd\/)/.test(path))) {
    appendFileSync(path, content);
    return;
  }
  if (old) accessSync(path, constants.W_OK);

  const target = followLinks(path);
  const temporary = join(dirname(target), `.cmarkly-${Math.random().toString(36).slice(2)}`);
  const descriptor = openSync(temporary, 'wx', old ? 0o600 : 0o666);
  try {
    try {
      writeFileSync(descriptor, content);
      if (old) copyPermissions(descriptor, old);
      if (flush) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Writes a result to the file of `--output`, or else to standard output. */
export function writeOutput(output: string | Uint8Array, file = standardStream): Promise<void> {
  if (file === standardStream) return print(output);
  return withFileName(file, () => replaceFile(file, output, { flush: true }));
}
