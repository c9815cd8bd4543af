// Collects a text that arrives in chunks, for `Parser`, `parseStream` and `IncrementalRenderer`.

import { type Decoder, maxStringLength, newDecoder } from '../engine/runtime.ts';
import { failureErrors } from '../errors/failure.ts';
import type { Settings } from '../options/settings.ts';
import { detectEncoding, isHalfOfMark } from './decode.ts';
import { checkBytes, decodeInput, type Input, withoutHalfPair } from './input.ts';

/** A chunk is counted with the others, not by itself. */
const unlimited = { maxInputBytes: Number.POSITIVE_INFINITY };

/** Throws if a text of that many bytes is past `maxInputBytes`, or too long for a string. */
export function checkInputSize(bytes: number, { maxInputBytes }: Readonly<Settings>): void {
  if (bytes > maxInputBytes) throw failureErrors.maxInputBytes(maxInputBytes);
  if (bytes > maxStringLength) throw failureErrors.inputTooLong(maxStringLength);
}

/**
 * Chunks of bytes with no string between them. They are decoded as one, so a character may span
 * two chunks. All the bytes are kept, so that an error can say at which offset they are malformed.
 */
class ByteRun {
  readonly #settings: Readonly<Settings>;
  #buffer = new Uint8Array(0);
  #length = 0;
  #decoder: Decoder | undefined;
  /** How many bytes `take` has decoded, and how many UTF-16 units it has returned for them. */
  #takenBytes = 0;
  #takenUnits = 0;

  constructor(settings: Readonly<Settings>) {
    this.#settings = settings;
  }

  add(chunk: Uint8Array): void {
    const length = this.#length + chunk.length;
    if (length > this.#buffer.length) {
      const grown = new Uint8Array(Math.max(length, 2 * this.#length));
      grown.set(this.#buffer);
      this.#buffer = grown;
    }
    this.#buffer.set(chunk, this.#length);
    this.#length = length;
  }

  /** The characters that have become whole since the last call. */
  take(): string {
    const bytes = this.#buffer.subarray(this.#takenBytes, this.#length);
    if (this.#decoder === undefined) {
      if (isHalfOfMark(bytes)) return '';
      const encoding = detectEncoding(bytes, this.#settings);
      const fatal = this.#settings.invalidUtf8 === 'error' && !encoding.startsWith('utf-16');
      this.#decoder = newDecoder(encoding, fatal);
    }
    try {
      const text = this.#decoder.decode(bytes, { stream: true });
      this.#takenBytes = this.#length;
      this.#takenUnits += text.length;
      return text;
    } catch (error) {
      // The decoder does not say where it failed. This throws an error that does.
      this.end();
      throw error;
    }
  }

  /** What has not been taken. It decodes the run as `toHtml` would, and so throws the same errors. */
  end(): string {
    const bytes = this.#buffer.subarray(0, this.#length);
    return decodeInput(bytes, this.#settings).slice(this.#takenUnits);
  }
}

/**
 * Turns the chunks of one text, which may be cut anywhere, into whole characters. Nothing is decoded
 * until it is asked for.
 */
export class ChunkDecoder {
  readonly #settings: Readonly<Settings>;
  /** What has not been taken, in order. */
  #parts: (string | ByteRun)[] = [];
  /** Of all the chunks, in UTF-16 units or bytes. The size of the input is never less. */
  #length = 0;
  /** The error for bytes that could not be decoded. The text would have a gap if it went on. */
  #failure: unknown;

  constructor(settings: Readonly<Settings>) {
    this.#settings = settings;
  }

  /** Copies a chunk. Once the chunks are past `maxInputBytes`, this and `end` throw. */
  add(chunk: Input): void {
    if (typeof chunk !== 'string') checkBytes(chunk, 'chunk', unlimited);
    if (this.#failure !== undefined) throw this.#failure;
    this.#length += chunk.length;
    checkInputSize(this.#length, this.#settings);
    if (chunk.length === 0) return;
    if (typeof chunk === 'string') {
      this.#parts.push(chunk);
      return;
    }
    if (!(this.#parts.at(-1) instanceof ByteRun)) this.#parts.push(new ByteRun(this.#settings));
    (this.#parts.at(-1) as ByteRun).add(chunk);
  }

  /** The characters that have become whole since the last call. */
  take(): string {
    const last = this.#parts.at(-1);
    const openRun = last instanceof ByteRun ? last : undefined;
    const all = this.#decode(openRun);
    const text = withoutHalfPair(all);
    this.#parts = text.length < all.length ? [all.slice(text.length)] : [];
    if (openRun !== undefined) this.#parts.push(openRun);
    return text;
  }

  /** All that has not been taken. No chunk may follow. */
  end(): string {
    if (this.#failure !== undefined) throw this.#failure;
    checkInputSize(this.#length, this.#settings);
    return this.#decode(undefined);
  }

  /** @param openRun The run that more bytes may be added to. */
  #decode(openRun: ByteRun | undefined): string {
    let text = '';
    try {
      for (const part of this.#parts) {
        if (typeof part === 'string') text += part;
        else text += part === openRun ? part.take() : part.end();
      }
    } catch (error) {
      this.#failure = error;
      throw error;
    }
    return text;
  }
}
