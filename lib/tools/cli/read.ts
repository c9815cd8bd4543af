import { fs } from './builtins.ts';

/** The file name that stands for standard input or standard output. */
export const standardStream = '-';

const chunkBytes = 2 ** 16;

/** How messages name an input. */
export function nameOf(file: string): string {
  return file === standardStream ? 'standard input' : file;
}

async function* chunksOf(descriptor: number, firstBytes: number): AsyncGenerator<Buffer> {
  try {
    let space = Buffer.allocUnsafe(firstBytes);
    for (let size = fs.readSync(descriptor, space); size > 0; ) {
      yield space.subarray(0, size);
      space = size < space.length ? space.subarray(size) : Buffer.allocUnsafe(chunkBytes);
      size = fs.readSync(descriptor, space);
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // A descriptor that does not block needs the stream, which is slow to set up.
    if (code === 'EAGAIN' && descriptor === 0) yield* process.stdin;
    else if (code !== 'EOF') throw error;
  }
}

/** Reads a file, but stops once it has more than `maxBytes`, since a pipe may never end. */
export async function readInput(file: string, maxBytes: number): Promise<Buffer> {
  const descriptor = file === standardStream ? 0 : fs.openSync(file, 'r');
  try {
    const expected = Math.min(fs.fstatSync(descriptor).size || chunkBytes, maxBytes, 2 ** 30);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of chunksOf(descriptor, expected + 1)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > maxBytes) break;
    }
    return chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks, size);
  } finally {
    if (file !== standardStream) fs.closeSync(descriptor);
  }
}
