import { concatBytes, maxStringLength } from '../engine/runtime.ts';
import { failureErrors } from '../errors/failure.ts';
import type { Settings } from '../options/settings.ts';
import { checkBytes, decodeInput, type Input } from './input.ts';

/** A chunk is counted with the others, not by itself. */
const unlimited = { maxInputBytes: Number.POSITIVE_INFINITY };

/**
 * Collects a document's pieces. Markdown cannot be parsed before its end, since a definition there
 * may change any link above it, so all that is done meanwhile is to copy and count.
 */
export class Chunks {
  readonly #settings: Readonly<Settings>;
  /**
   * Strings, and runs of bytes. A run is decoded as a whole, so a character may span its pieces.
   */
  #parts: (string | Uint8Array[])[] = [];
  /** In units or bytes, so never more than the input's size. */
  #length = 0;

  constructor(settings: Readonly<Settings>) {
    this.#settings = settings;
  }

  /** Once the pieces are past the limit, this and `take` throw. */
  add(chunk: Input): void {
    const piece = typeof chunk === 'string' ? chunk : checkBytes(chunk, 'chunk', unlimited);
    this.#length += piece.length;
    this.#checkLength();
    if (piece.length === 0) return;
    const last = this.#parts.at(-1);
    if (typeof piece === 'string') this.#parts.push(piece);
    else if (Array.isArray(last)) last.push(new Uint8Array(piece));
    else this.#parts.push([new Uint8Array(piece)]);
  }

  /** The whole text. The collection is then empty, also after an error. */
  take(): string {
    try {
      this.#checkLength();
      const decode = (part: string | Uint8Array[]): string =>
        typeof part === 'string' ? part : decodeInput(concatBytes(part), this.#settings);
      return this.#parts.map(decode).join('');
    } finally {
      this.#parts = [];
      this.#length = 0;
    }
  }

  #checkLength(): void {
    const { maxInputBytes } = this.#settings;
    if (this.#length > maxInputBytes) throw failureErrors.maxInputBytes(maxInputBytes);
    if (this.#length > maxStringLength) {
      throw failureErrors.inputTooLong(maxStringLength);
    }
  }
}
