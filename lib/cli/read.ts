import { createReadStream, fstatSync } from 'node:fs';

/** The file name that stands for standard input. */
export const standardInput = '-';

function open(file: string): AsyncIterable<Buffer> {
  if (file !== standardInput) return createReadStream(file);
  // process.stdin passes a folder off as empty input; reading its descriptor gives the error.
  return fstatSync(0).isDirectory() ? createReadStream('', { fd: 0 }) : process.stdin;
}

/** Reads a file, but stops once it has more than `maxBytes`, since a pipe may never end. */
export async function readInput(file: string, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of open(file)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > maxBytes) break;
  }
  return Buffer.concat(chunks, size);
}
