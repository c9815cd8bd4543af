// Decodes bytes to a string, and says at which byte they are malformed.

import { heapBytes, requireHeap } from '../engine/heap.ts';
import { maxStringLength, newDecoder } from '../engine/runtime.ts';
import { failureErrors, malformedBytes } from '../errors/failure.ts';
import type { Settings } from '../options/settings.ts';

const searchBlockBytes = 4096;
const longestSequenceBytes = 4;

/**
 * How many bytes decode without an error, to within `step`. The first `from` bytes are known to be
 * valid. The rest are fed `step` at a time until the decoder throws.
 */
function decodableLength(bytes: Uint8Array, encoding: string, from: number, step: number): number {
  const decoder = newDecoder(encoding, true);
  decoder.decode(bytes.subarray(0, from), { stream: true });
  let decoded = from;
  try {
    for (let offset = from; offset < bytes.length; offset += step) {
      const slice = bytes.subarray(offset, offset + step);
      if (decoder.decode(slice, { stream: true }) !== '') decoded = offset + slice.length;
    }
  } catch {
    // This is the error that we are looking for. `decoded` is the offset just before it.
  }
  return decoded;
}

/** `TextDecoder` does not say where it failed, so this finds the block first and then the byte. */
function firstMalformedOffset(bytes: Uint8Array, encoding: string): number {
  const block = decodableLength(bytes, encoding, 0, searchBlockBytes);
  return decodableLength(bytes, encoding, Math.max(0, block - longestSequenceBytes), 1);
}

/**
 * Decodes bytes to a string. A byte order mark stays, as U+FEFF.
 *
 * @param isPartial Whether to leave out half a character at the end.
 */
export function decode(
  bytes: Uint8Array,
  encoding: string,
  invalid: Settings['invalidUtf8'],
  isPartial = false,
): string {
  if (bytes.length > maxStringLength) {
    throw failureErrors.inputTooLong(maxStringLength);
  }
  requireHeap(bytes.length * heapBytes.character);
  const strict = invalid === 'error';
  const isUtf16 = encoding.startsWith('utf-16');
  if (strict && isUtf16 && !isPartial && bytes.length % 2 !== 0)
    throw malformedBytes(encoding, bytes.length - 1);

  // A lone surrogate in UTF-16 becomes U+FFFD, as it does in a string.
  const decoder = newDecoder(encoding, strict && !isUtf16);
  try {
    return decoder.decode(bytes, { stream: isPartial });
  } catch (error) {
    // The name is all that the decoders of every runtime agree on. Deno's error has no `code`.
    if ((error as Error).name !== 'TypeError') throw error;
    throw malformedBytes(encoding, firstMalformedOffset(bytes, encoding));
  }
}
