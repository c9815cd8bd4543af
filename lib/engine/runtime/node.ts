// What the library needs from Node.js, Bun and Deno. web.ts has the same exports for browsers.
// All of it is imported, because Jest's jsdom environment lacks some globals and fakes others.

import { Buffer, constants } from 'node:buffer';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers';
import { TextDecoder, types } from 'node:util';
import { loadDecoders } from '../files/node.ts';
import type { Bytes, Decoder } from './types.ts';

export { isUtf8 } from 'node:buffer';
export { TextDecoder, TextEncoder } from 'node:util';
export { loadToml, loadYaml } from '../files/node.ts';
export { collectGarbage, heapLimit, heapUsed } from './node-heap.ts';

const defaultPoolSize = 4;

function poolSetting(): string | undefined {
  try {
    return process.env.UV_THREADPOOL_SIZE;
  } catch {
    // Deno throws without --allow-env.
    return undefined;
  }
}

const poolSettingAtLoad = poolSetting();

/** The most UTF-16 units that a string holds. */
export const maxStringLength: number = constants.MAX_STRING_LENGTH;

/** Unlike `instanceof`, it also accepts an array from another realm, such as a `vm` context. */
export const isUint8Array: (value: unknown) => value is Uint8Array = types.isUint8Array;

export const isSharedArrayBuffer: (value: unknown) => boolean = types.isSharedArrayBuffer;

/** A string's size in UTF-8. */
export function byteLength(text: string): number {
  return Buffer.byteLength(text);
}

export function encodeUtf8(text: string): Bytes {
  return Buffer.from(text);
}

export function copyBytes(bytes: Uint8Array): Bytes {
  return Buffer.from(bytes);
}

/**
 * A decoder for an encoding's canonical name. It keeps a byte order mark. A `fatal` one throws a
 * `TypeError` at malformed bytes.
 *
 * Node.js decodes legacy encodings with ICU, whose tables differ from the Encoding Standard's and
 * give wrong letters with no error. So those are left to a library that follows the standard.
 */
export function newDecoder(encoding: string, fatal: boolean): Decoder {
  const Decoder = encoding.startsWith('utf-') ? TextDecoder : loadDecoders().TextDecoder;
  return new Decoder(encoding, { fatal, ignoreBOM: true });
}

/** Resolves once the event loop has turned. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

function poolSizeOf(setting: string | undefined): number {
  return setting === undefined ? defaultPoolSize : Number.parseInt(setting, 10) || 1;
}

/** `UV_THREADPOOL_SIZE` as it was at the process's start on Linux, and elsewhere at our load. */
function poolSettingAtStart(): string | undefined {
  try {
    const { readFileSync } = process.getBuiltinModule('node:fs');
    const variables = readFileSync(`/proc/${process.pid}/environ`, 'latin1');
    return /(?:^|\0)UV_THREADPOOL_SIZE=([^\0]*)/.exec(variables)?.[1];
  } catch {
    return poolSettingAtLoad;
  }
}

/** How many jobs may be on libuv's pool while leaving a thread for the file system and DNS. */
export function poolJobs(): number {
  // libuv reads the variable once, at its first job. That may be before or after the program sets
  // it, so the smaller of the two values is assumed.
  const poolSize = Math.min(poolSizeOf(poolSetting()), poolSizeOf(poolSettingAtStart()));
  // One more than the cores, so that none idles while the main thread swaps a finished job.
  return Math.max(1, Math.min(availableParallelism() + 1, poolSize - 1));
}
