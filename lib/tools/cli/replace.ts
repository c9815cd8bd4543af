// Writes output files without losing anything: not the old content if the write fails, not a save
// that someone else has made, and not who may use the file.
//
// An existing file is overwritten in place. Renaming a finished copy over it would be atomic, but the
// copy would have our user and group, and no ACL or extended attributes. Node can neither copy those
// nor tell whether a file has any.

import {
  closeSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { describe, withFileName } from './errors.ts';
import { print, standardStream } from './io.ts';
import { uninterrupted } from './signals.ts';

/** Enough of a file's name to recognise its safety copy by, and too little to pass a name's limit. */
const nameLengthInCopy = 50;

/** Opens a file, and closes it once `use` has returned or thrown. */
function withFile(path: string, flags: string, mode: number, use: (file: number) => void): void {
  const file = openSync(path, flags, mode);
  try {
    use(file);
  } finally {
    closeSync(file);
  }
}

/** Creates a file, and removes it again if it cannot be filled. */
function create(path: string, flags: 'w' | 'wx', mode: number, fill: (file: number) => void): void {
  let isCreated = false;
  try {
    withFile(path, flags, mode, (file) => {
      isCreated = true;
      fill(file);
    });
  } catch (error) {
    // The path may be a link that led nowhere before. That link stays.
    if (isCreated) rmSync(realpathSync.native(path));
    throw error;
  }
}

/**
 * Saves a file's old content on the disk, where it outlasts a crash or a power cut. Only our user can
 * read the copy. It goes beside the file, or if we may not write there, in the temporary folder.
 */
function saveSafetyCopy(path: string, content: Uint8Array): string {
  const real = realpathSync.native(path);
  const unique = Math.random().toString(36).slice(2);
  const name = `.cmarkly-${unique}-${basename(real).slice(0, nameLengthInCopy)}`;
  const saveIn = (folder: string): string => {
    create(join(folder, name), 'wx', 0o600, (file) => {
      writeFileSync(file, content);
      fsyncSync(file);
    });
    return join(folder, name);
  };
  try {
    return saveIn(dirname(real));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EACCES' && code !== 'EPERM' && code !== 'EROFS') throw error;
    return saveIn(tmpdir());
  }
}

/** The file is cut to size last, so that it keeps the disk space that its old content needs. */
function setContent(file: number, content: Uint8Array, waitsForDisk: boolean): void {
  for (let done = 0; done < content.length; ) {
    done += writeSync(file, content, done, content.length - done, done);
  }
  ftruncateSync(file, content.length);
  if (waitsForDisk) fsyncSync(file);
}

function overwrite(path: string, content: Uint8Array, original: Uint8Array | undefined): void {
  // Any other output can be made again from its source, so it needs no safety copy.
  const copy = original && saveSafetyCopy(path, original);
  let isDamaged = false;
  try {
    // The file is opened and compared as late as can be, since saving the copy takes a while.
    withFile(path, 'r+', 0, (file) => {
      const old = readFileSync(file);
      if (original && !old.equals(original)) {
        throw new Error('It has changed since it was read, so it was left alone. Try again.');
      }
      try {
        isDamaged = true;
        setContent(file, content, copy !== undefined);
      } catch (error) {
        setContent(file, old, copy !== undefined);
        isDamaged = false;
        throw error;
      }
    });
    isDamaged = false;
  } catch (error) {
    if (!isDamaged || copy === undefined) throw error;
    throw new Error(`${describe(error)}. It may be half written. Its old content is in ${copy}.`);
  } finally {
    if (copy !== undefined && !isDamaged) rmSync(copy, { force: true });
  }
}

/**
 * Gives a file new content, or creates it. If that fails, the file is as it was.
 *
 * @param original What the file held when it was read, if the content is made from the file itself.
 * The write is refused if the file holds anything else by now.
 */
export async function replaceFile(
  path: string,
  content: string | Uint8Array,
  original?: Uint8Array,
): Promise<void> {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  // A file that was read and has since been deleted is an error, and is not brought back.
  const stats = statSync(path, { throwIfNoEntry: original !== undefined });
  if (stats === undefined) {
    await uninterrupted(() => create(path, 'w', 0o666, (file) => writeFileSync(file, bytes)));
  } else if (stats.isFile() && !/^\/dev\/(stdout|stderr|fd\/)/.test(path)) {
    await uninterrupted(() => overwrite(path, bytes, original));
  } else {
    // A device or a pipe, as in `-o /dev/stdout`, cannot be replaced, only written to.
    writeFileSync(path, bytes, { flag: 'a' });
  }
}

/** Writes a result to a file, as `replaceFile` does, or else to standard output. */
export function writeOutput(
  output: string | Uint8Array,
  file = standardStream,
  original?: Uint8Array,
): Promise<void> {
  if (file === standardStream) return print(output);
  return withFileName(file, () => replaceFile(file, output, original));
}

/** A key that is equal for all the paths of one regular file, links included. */
function fileIdentity(file: string): string | undefined {
  try {
    const stats = statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    // The error is reported later, when the file is read or written.
    return undefined;
  }
}

/** Whether a path leads to the same regular file as any of some others. */
export function isAmong(path: string, others: readonly string[]): boolean {
  const identity = fileIdentity(path);
  return identity !== undefined && others.some((other) => fileIdentity(other) === identity);
}
