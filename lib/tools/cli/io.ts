// Reads input files and standard input, and writes standard output. Both go straight to the file
// descriptors where they can, since Node's streams take milliseconds to set up.

import { closeSync, fstatSync, openSync, readSync, writeSync } from 'node:fs';
import { FileError } from './errors.ts';

/** The file name that stands for standard input or standard output. */
export const standardStream = '-';

const chunkBytes = 2 ** 16;

/** How messages name an input. */
export function displayName(file: string): string {
  return file === standardStream ? 'standard input' : file;
}

async function* chunksOf(descriptor: number, firstBytes: number): AsyncGenerator<Buffer> {
  try {
    let free = Buffer.allocUnsafe(firstBytes);
    for (let size = readSync(descriptor, free); size > 0; ) {
      yield free.subarray(0, size);
      free = size < free.length ? free.subarray(size) : Buffer.allocUnsafe(chunkBytes);
      size = readSync(descriptor, free);
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // EAGAIN means that the descriptor is non-blocking and has no data yet. Only the stream can wait.
    if (code === 'EAGAIN' && descriptor === 0) yield* process.stdin;
    else if (code !== 'EOF') throw error;
  }
}

/** Reads a file, but stops once it has more than `maxBytes`, since a pipe may never end. */
export async function readInput(file: string, maxBytes: number): Promise<Buffer> {
  const descriptor = file === standardStream ? 0 : openSync(file, 'r');
  try {
    const expected = Math.min(fstatSync(descriptor).size || chunkBytes, maxBytes, 2 ** 30);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of chunksOf(descriptor, expected + 1)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > maxBytes) break;
    }
    return chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks, size);
  } finally {
    if (file !== standardStream) closeSync(descriptor);
  }
}

function printToStream(bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.once('error', reject);
    process.stdout.write(bytes, (error) => (error ? reject(error) : resolve()));
  });
}

async function printBytes(bytes: Uint8Array): Promise<void> {
  // A Windows console shows UTF-8 correctly only when it is written through the stream.
  if (process.platform === 'win32') return printToStream(bytes);
  let written = 0;
  try {
    while (written < bytes.length) written += writeSync(1, bytes, written);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
    await printToStream(bytes.subarray(written));
  }
}

/** Writes to standard output. */
export async function print(output: string | Uint8Array): Promise<void> {
  try {
    await printBytes(typeof output === 'string' ? Buffer.from(output) : output);
  } catch (error) {
    // A reader such as `head` closes the pipe once it has seen enough, which is not an error.
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EPIPE' && code !== 'ECONNRESET') throw new FileError('standard output', error);
  }
}
