// Parses a text that arrives in chunks. A definition at its end may change any link above it, so
// the chunks are only collected until the last has come.

import { abortable } from '../engine/abort.ts';
import { argumentError } from '../errors/argument-error.ts';
import { resolveOptions } from '../options/resolve.ts';
import type { Settings } from '../options/settings.ts';
import { asyncOptions, commonOptions } from '../options/table.ts';
import type { AsyncOptions, Options } from '../options/types.ts';
import type { Document } from '../tree/model/types.ts';
import { ChunkDecoder } from './chunks.ts';
import type { Input } from './input.ts';
import { parseAsyncWith, parseWith } from './parse.ts';

/** A document's chunks, such as a file's or a request's stream. */
export type InputChunks = AsyncIterable<Input> | Iterable<Input> | WebStream;

/**
 * Parses a document that arrives in chunks. A chunk may end anywhere, also inside a character.
 *
 * @example
 * const document = new Parser().feed('# Hel').feed('lo').finish();
 */
export class Parser {
  readonly #settings: Readonly<Settings>;
  #chunks: ChunkDecoder;

  /** Checks the options and keeps their values. */
  constructor(options?: Options) {
    this.#settings = resolveOptions(options, commonOptions);
    this.#chunks = new ChunkDecoder(this.#settings);
  }

  /**
   * Adds a chunk. Bytes are copied, so their buffer can be reused.
   *
   * @throws {MarkdownError} As soon as the chunks are past `maxInputBytes`.
   */
  feed(chunk: Input): this {
    this.#chunks.add(chunk);
    return this;
  }

  /** Gives the tree of all that was fed. The parser is then ready for another document. */
  finish(): Document {
    const chunks = this.#chunks;
    this.#chunks = new ChunkDecoder(this.#settings);
    return parseWith(chunks.end(), this.#settings);
  }
}

/** The part of a web `ReadableStream` that is needed to read it. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Input | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** Reads a web stream as `for await` would. Safari's streams have no async iterator. */
async function* readWebStream(stream: WebStream): AsyncIterable<Input> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      yield next.value as Input;
    }
  } finally {
    // This stops the source if the caller has left early. A stream's own error is on its way out.
    reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
}

function iterableOf(stream: unknown): AsyncIterable<Input> | Iterable<Input> {
  if (typeof stream === 'object' && stream !== null && !ArrayBuffer.isView(stream)) {
    const has = (method: PropertyKey): boolean => typeof Reflect.get(stream, method) === 'function';
    if (has(Symbol.asyncIterator) || has(Symbol.iterator)) return stream as AsyncIterable<Input>;
    if (has('getReader')) return readWebStream(stream as WebStream);
  }
  throw argumentError('chunks', 'a stream or another iterable of strings or bytes', stream);
}

/** `parseStream`, with options that are already checked. */
export function parseStreamWith(
  stream: InputChunks,
  settings: Readonly<Settings>,
): Promise<Document> {
  return abortable(settings.signal, async () => {
    const chunks = new ChunkDecoder(settings);
    for await (const chunk of iterableOf(stream)) {
      if (settings.signal?.aborted) throw settings.signal.reason;
      chunks.add(chunk);
    }
    return parseAsyncWith(chunks.end(), settings);
  });
}

/**
 * Reads a stream to its end, and parses it on the thread pool. It stops reading once the input is
 * past `maxInputBytes`.
 *
 * @example
 * const document = await parseStream(createReadStream('README.md'));
 */
export async function parseStream(chunks: InputChunks, options?: AsyncOptions): Promise<Document> {
  return parseStreamWith(chunks, resolveOptions(options, asyncOptions));
}
