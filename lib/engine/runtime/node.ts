// Nothing here is taken from the globals, of which Jest's jsdom lacks some and fakes others.

import { Buffer, constants } from 'node:buffer';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers';
import { types } from 'node:util';
import type { Bytes } from './types.ts';

export { isUtf8 } from 'node:buffer';
export { TextDecoder, TextEncoder } from 'node:util';
export { loadToml, loadYaml } from '../files/node.ts';

const defaultPoolSize = 4;

/** The most UTF-16 units that a string holds. */
export const maxStringLength: number = constants.MAX_STRING_LENGTH;

/** Also for an array of another realm. */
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

export function concatBytes(parts: readonly Uint8Array[]): Bytes {
  return Buffer.concat(parts);
}

/** Whether a fatal `TextDecoder` threw this because of its input. */
export function isMalformedError(error: unknown): boolean {
  return (error as { code?: string }).code === 'ERR_ENCODING_INVALID_ENCODED_DATA';
}

/** The most bytes that the JavaScript heap can have. */
export function heapLimit(): number {
  return process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;
}

/** Resolves once the event loop has turned. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** How many jobs may be on libuv's pool, and leave room for the file system, DNS and crypto. */
export function poolJobs(): number {
  const { UV_THREADPOOL_SIZE: setting } = process.env;
  const poolSize = setting === undefined ? defaultPoolSize : Number.parseInt(setting, 10) || 1;
  // One more than the cores, so that none idles while the main thread swaps a finished job.
  return Math.max(1, Math.min(availableParallelism() + 1, poolSize - 1));
}
