// Checks the Markdown that a caller passes, as a string or as bytes, and prepares it for the engine.

import type { NativeText } from '../engine/native.ts';
import { isSharedArrayBuffer, isUint8Array, isUtf8 } from '../engine/runtime.ts';
import { argumentError } from '../errors/argument-error.ts';
import { failureErrors } from '../errors/failure.ts';
import { flagSet } from '../options/flags.ts';
import { hasFlag, type Settings } from '../options/settings.ts';
import { decode, detectEncoding, isHalfOfMark } from './decode.ts';

/** Markdown as a string, or as bytes: UTF-8, UTF-16 with a byte order mark, or `encoding`. */
export type Input = string | Uint8Array;

const partial = flagSet('partial');

/** Drops a high surrogate at the end of a text, where a stream has cut a character in two. */
export function withoutHalfPair(text: string): string {
  return (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.slice(0, -1) : text;
}

/** A detached array looks empty, but its methods throw. */
function isDetached(bytes: Uint8Array): boolean {
  try {
    bytes.at(0);
    return false;
  } catch {
    return true;
  }
}

/**
 * Another thread could change shared bytes after they have been validated. And a browser's
 * `TextDecoder` refuses a buffer that can be resized.
 */
function needsCopy(buffer: ArrayBufferLike): boolean {
  return isSharedArrayBuffer(buffer) || (buffer as { resizable?: boolean }).resizable === true;
}

/** Checks that an input which is not a string is bytes, still readable and within the limit. */
export function checkBytes(
  input: unknown,
  name: string,
  settings: Pick<Settings, 'maxInputBytes'>,
): Uint8Array {
  if (!isUint8Array(input)) throw argumentError(name, 'a string, Buffer or Uint8Array', input);
  if (input.length === 0 && isDetached(input)) {
    throw argumentError(name, 'an array whose buffer has not been detached by a transfer', input);
  }
  if (input.length > settings.maxInputBytes) {
    throw failureErrors.maxInputBytes(settings.maxInputBytes);
  }
  return input;
}

/** For a call that also takes a node: checks that an input which is no node is a string or bytes. */
export function requireInput(input: unknown): Input {
  if (typeof input === 'string' || isUint8Array(input)) return input;
  throw argumentError('input', 'a string, Buffer, Uint8Array or node', input);
}

/** Checks an input and gives what the engine takes. UTF-8 stays bytes, which the engine validates. */
export function toNativeText(input: unknown, settings: Readonly<Settings>): NativeText {
  const isPartial = hasFlag(settings, partial);
  if (typeof input === 'string') return isPartial ? withoutHalfPair(input) : input;
  const given = checkBytes(input, 'input', settings);
  const bytes = needsCopy(given.buffer) ? new Uint8Array(given) : given;
  if (isPartial && isHalfOfMark(bytes)) return '';
  const encoding = detectEncoding(bytes, settings);
  if (isPartial) return decode(bytes, encoding, settings.invalidUtf8, true);
  if (encoding === 'utf-8' && (settings.invalidUtf8 === 'error' || isUtf8(bytes))) return bytes;
  return decode(bytes, encoding, settings.invalidUtf8);
}

/** Checks an input and gives its exact text, with a byte order mark as U+FEFF. */
export function decodeInput(input: unknown, settings: Readonly<Settings>): string {
  const source = toNativeText(input, settings);
  return typeof source === 'string' ? source : decode(source, 'utf-8', settings.invalidUtf8);
}
