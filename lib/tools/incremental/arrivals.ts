import {
  byteLength,
  concatBytes,
  type Decoder,
  maxStringLength,
  newDecoder,
} from '../../engine/runtime.ts';
import { failureErrors } from '../../errors/failure.ts';
import type { Settings } from '../../options/settings.ts';
import { decode } from '../../parse/decode.ts';
import { detectEncoding, isHalfOfMark } from '../../parse/detect.ts';
import { checkBytes, type Input, withoutHalfPair } from '../../parse/input.ts';

/** A chunk is counted with the others, not by itself. */
const unlimited = { maxInputBytes: Number.POSITIVE_INFINITY };

/** Turns chunks that are cut anywhere into whole characters, and holds them to `maxInputBytes`. */
export class Arrivals {
  /** The size of the text so far, in UTF-8. */
  bytes = 0;
  readonly #settings: Readonly<Settings>;
  /** The bytes since the last string. They are kept to say where a fault is. */
  #run: Uint8Array[] = [];
  #decoder: Decoder | undefined;
  #byteChunksSize = 0;
  #halfPair = '';
  /** The text has a gap after a chunk was refused, so all that follows is refused too. */
  #failure: unknown;

  constructor(settings: Readonly<Settings>) {
    this.#settings = settings;
  }

  /** The characters that a chunk completes. */
  add(chunk: Input): string {
    const piece = typeof chunk === 'string' ? chunk : checkBytes(chunk, 'chunk', unlimited);
    return this.#take(piece, false);
  }

  /** What is left at the end. */
  end(): string {
    return this.#take('', true);
  }

  #take(piece: Input, isLast: boolean): string {
    if (this.#failure !== undefined) throw this.#failure;
    if (piece.length === 0 && !isLast) return '';
    try {
      const added = typeof piece === 'string' ? this.#endRun() + piece : this.#decode(piece);
      const all = this.#halfPair + added;
      const text = isLast ? all : withoutHalfPair(all);
      this.#halfPair = all.slice(text.length);
      this.bytes += byteLength(text);
      this.#checkSize(this.bytes);
      return text;
    } catch (error) {
      this.#failure = error;
      throw error;
    }
  }

  #checkSize(bytes: number): void {
    const { maxInputBytes } = this.#settings;
    if (bytes > maxInputBytes) throw failureErrors.maxInputBytes(maxInputBytes);
    if (bytes > maxStringLength) throw failureErrors.inputTooLong(maxStringLength);
  }

  #decode(chunk: Uint8Array): string {
    this.#byteChunksSize += chunk.length;
    this.#checkSize(this.#byteChunksSize);
    const copy = new Uint8Array(chunk);
    this.#run.push(copy);
    const bytes = this.#decoder === undefined ? concatBytes(this.#run) : copy;
    if (this.#decoder === undefined) {
      if (isHalfOfMark(bytes)) return '';
      const encoding = detectEncoding(bytes, this.#settings);
      const fatal = this.#settings.invalidUtf8 === 'error' && !encoding.startsWith('utf-16');
      this.#decoder = newDecoder(encoding, fatal);
    }
    try {
      return this.#decoder.decode(bytes, { stream: true });
    } catch (error) {
      this.#decodeRun();
      throw error;
    }
  }

  /** Decodes the run as `toHtml` would, and so throws its errors. */
  #decodeRun(): string {
    const bytes = concatBytes(this.#run);
    return decode(bytes, detectEncoding(bytes, this.#settings), this.#settings.invalidUtf8);
  }

  #endRun(): string {
    if (this.#run.length === 0) return '';
    const whole = this.#decodeRun();
    const rest = this.#decoder === undefined ? whole : this.#decoder.decode();
    this.#run = [];
    this.#decoder = undefined;
    return rest;
  }
}
