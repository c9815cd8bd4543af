import type { Stats } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { fs } from './builtins.ts';
import { about } from './errors.ts';
import { print } from './print.ts';
import { standardStream } from './read.ts';

/** A path with its folder resolved by the system, for which `link/..` is the parent of the link's target. */
function inRealFolder(path: string): string {
  return join(fs.realpathSync.native(dirname(path)), basename(path));
}

/** Where a path leads, also through a link to a file that is not there yet. */
function followLinks(path: string): string {
  let target = path;
  while (fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) {
    const next = fs.readlinkSync(target);
    target = isAbsolute(next) ? next : dirname(inRealFolder(target)) + sep + next;
  }
  // A final slash asks for a folder, and the rename must fail on it.
  return inRealFolder(target) + (target.endsWith('/') ? '/' : '');
}

function copyPermissions(descriptor: number, { uid, gid, mode }: Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only a privileged user can give a file away.
  }
  fs.fchmodSync(descriptor, mode);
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
  // This also refuses a loop of links.
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old && (!old.isFile() || /^\/dev\/(stdout|stderr|fd\/)/.test(path))) {
    fs.appendFileSync(path, content);
    return;
  }
  if (old) fs.accessSync(path, fs.constants.W_OK);

  const target = followLinks(path);
  const temporary = join(dirname(target), `.cmarkly-${Math.random().toString(36).slice(2)}`);
  const descriptor = fs.openSync(temporary, 'wx', old ? 0o600 : 0o666);
  try {
    try {
      fs.writeFileSync(descriptor, content);
      if (old) copyPermissions(descriptor, old);
      if (flush) fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Writes a result to the file of `--output`, or else to standard output. */
export function deliver(output: string | Uint8Array, file = standardStream): Promise<void> {
  if (file === standardStream) return print(output);
  return about(file, () => replaceFile(file, output, { flush: true }));
}
