// Turns bytes into a string. It chooses their encoding, decodes them, and says at which byte they
// are malformed.

import { heapBytes, requireHeap } from '../engine/heap.ts';
import { maxStringLength, newDecoder } from '../engine/runtime.ts';
import { failureErrors, malformedBytes } from '../errors/failure.ts';
import { MarkdownError } from '../errors/markdown-error.ts';
import type { Settings } from '../options/settings.ts';

/** How many bytes at the start are looked at. */
const sampleBytes = 64;
/** In fewer characters than this, a pattern of NULs may be chance. */
const fewestUnits = 4;

function startsWith(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, offset) => bytes[offset] === byte);
}

/** Whether the sample, read as UTF-32 in this byte order, has only code points other than NUL. */
function fitsUtf32(bytes: Uint8Array, littleEndian: boolean): boolean {
  if (bytes.length % 4 !== 0 || bytes[littleEndian ? 3 : 0] !== 0) return false;
  const sample = new DataView(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, sampleBytes));
  for (let offset = 0; offset < sample.byteLength; offset += 4) {
    const codePoint = sample.getUint32(offset, littleEndian);
    if (codePoint === 0 || codePoint > 0x10ffff) return false;
  }
  return true;
}

/**
 * Whether the sample looks like UTF-16 in which each unit's high byte has the index `highIndex`, 0
 * or 1. In Latin, Greek, Cyrillic, Hebrew and Arabic the high byte is below 9: `Hi` is `48 00 69 00`.
 * UTF-8 text does not have such control characters. UTF-16 in other scripts is seldom valid UTF-8,
 * so it is refused without this test.
 */
function fitsUtf16(bytes: Uint8Array, highIndex: number): boolean {
  const units = Math.min(bytes.length, sampleBytes) >> 1;
  if (bytes.length % 2 !== 0 || units < fewestUnits) return false;
  // Up to a third of the units may be quotes, dashes, emoji and the like.
  let misfitsLeft = Math.floor(units / 3);
  for (let offset = 0; offset < units * 2 && misfitsLeft >= 0; offset += 2) {
    const high = bytes[offset + highIndex] as number;
    if (high >= 0x09 || bytes[offset + 1 - highIndex] === 0) misfitsLeft--;
  }
  return misfitsLeft >= 0;
}

function unreadable(message: string): MarkdownError {
  return new MarkdownError('INVALID_ENCODING', message, { offset: 0 });
}

function utf32Error(): MarkdownError {
  return unreadable('The input is UTF-32 from byte offset 0, which is not read. Save it as UTF-8.');
}

/** The encoding that a byte order mark declares. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  switch (bytes[0]) {
    case 0xef:
      return startsWith(bytes, [0xef, 0xbb, 0xbf]) ? 'utf-8' : undefined;
    case 0xfe:
      return bytes[1] === 0xff ? 'utf-16be' : undefined;
    case 0xff:
      // `FF FE 00 00` is UTF-32's mark, but also UTF-16's mark and a NUL. The bytes after it decide.
      if (startsWith(bytes, [0xff, 0xfe, 0, 0]) && fitsUtf32(bytes, true)) throw utf32Error();
      return bytes[1] === 0xfe ? 'utf-16le' : undefined;
    case 0:
      if (startsWith(bytes, [0, 0, 0xfe, 0xff])) throw utf32Error();
      return undefined;
    default:
      return undefined;
  }
}

const byteOrderMarks = [
  [0xef, 0xbb, 0xbf],
  [0xfe, 0xff],
  [0xff, 0xfe],
] as const;

/** Whether these bytes are the start of a byte order mark, and the rest may yet arrive. */
export function isHalfOfMark(bytes: Uint8Array): boolean {
  return byteOrderMarks.some(
    (mark) => bytes.length < mark.length && bytes.every((byte, at) => byte === mark[at]),
  );
}

/** UTF-16 and UTF-32 without a mark are often valid UTF-8, and would be rendered as rubbish. */
function refuseUnmarkedWideText(bytes: Uint8Array): void {
  if (bytes.length >= fewestUnits * 4 && (fitsUtf32(bytes, true) || fitsUtf32(bytes, false))) {
    throw utf32Error();
  }
  const littleEndian = fitsUtf16(bytes, 1);
  if (!littleEndian && !fitsUtf16(bytes, 0)) return;
  throw unreadable(
    'The input looks like UTF-16, but has no byte order mark at byte offset 0. Save it as UTF-8, ' +
      `or set encoding: '${littleEndian ? 'utf-16le' : 'utf-16be'}' ('utf-8' if it is UTF-8).`,
  );
}

/**
 * The encoding to read bytes in. As in a browser, a byte order mark overrides the option.
 */
export function detectEncoding(bytes: Uint8Array, settings: Readonly<Settings>): string {
  const declared = markedEncoding(bytes) ?? settings.encoding;
  if (declared !== undefined) return declared;
  if (settings.invalidUtf8 === 'error') refuseUnmarkedWideText(bytes);
  return 'utf-8';
}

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
