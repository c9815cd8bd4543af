import { fs } from './builtins.ts';
import { FileError } from './errors.ts';

function printToStream(bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.once('error', reject);
    process.stdout.write(bytes, (error) => (error ? reject(error) : resolve()));
  });
}

/** Writes to the descriptor, since `process.stdout` takes milliseconds to set up. */
async function printBytes(bytes: Uint8Array): Promise<void> {
  // Only the stream speaks Unicode to a Windows console.
  if (process.platform === 'win32') return printToStream(bytes);
  let written = 0;
  try {
    while (written < bytes.length) written += fs.writeSync(1, bytes, written);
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
    // A reader such as `head` that has seen enough is no error.
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EPIPE' && code !== 'ECONNRESET') throw new FileError('standard output', error);
  }
}
