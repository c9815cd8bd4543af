import type { Failure } from '../schema/settings.ts';
import type { Bytes } from './runtime/types.ts';

/** Text as the engine takes it: a string, or bytes that are meant to be UTF-8. */
export type NativeText = string | Uint8Array;

/** A tree as the engine takes it. */
export interface TreeInput {
  readonly records: Int32Array;
  /** All the strings, joined and then cut anywhere, since V8 is slow to allocate a long one. */
  readonly pool: readonly string[];
  /** The record to write. */
  readonly focus: number;
  /** Empty, or each record's first line and column and its last. */
  readonly lines: Int32Array;
  /** What stands in for the input's size, in the default of `maxOutputBytes`. */
  readonly size: number;
}

/** A draft: one string, or pieces of it. lib/render/html/draft-text.ts says why. */
export type DraftText = string | readonly string[];

/** The length of each piece of a draft but the last, as in binding/napi/values.cc. */
export const pieceLength: number = 2 ** 15;

/** Records and their pool. */
export interface WordsAndText {
  readonly words: Int32Array;
  readonly text: string;
}

/**
 * Documents cross as arguments, in both directions: N-API is slow to get and set an array's items.
 */
export function listOf<Item>(...items: Item[]): Item[] {
  return items;
}

type NativeCall<Argument, Result, Rest extends unknown[] = []> = (
  input: Argument,
  /** Four words, the lowest first. */
  flags: Int32Array,
  values: string | undefined,
  ...rest: Rest
) => Result;

/** Which form of the C++ is running. */
export type EngineName = 'native' | 'wasm';

/** The calls, which binding/napi/ and wasm/engine.ts each implement. */
export interface Engine {
  readonly render: NativeCall<NativeText | TreeInput, string | Failure, [format: number]>;
  readonly renderToBuffer: NativeCall<NativeText | TreeInput, Bytes | Failure>;
  /** Like `render` to HTML, but a draft with a trailer may come in pieces. */
  readonly draft: NativeCall<NativeText | TreeInput, DraftText | Failure>;
  /** Writes a draft's holes again. lib/render/html/refill.ts has the format. */
  readonly refill: NativeCall<string, string | Failure>;
  /** Returns just the pool if the records fit `scratch`, whose last word then has their length. */
  readonly parse: NativeCall<string, string | WordsAndText | Failure, [scratch: Int32Array]>;
  // These two copy their input, and then run as one job, on libuv's pool if there is one.
  readonly parseAsync: NativeCall<string, Promise<WordsAndText | Failure>>;
  readonly renderAsync: NativeCall<typeof listOf, Promise<(string | Failure)[]>, NativeText[]>;
  readonly slug: NativeCall<string, string | Failure>;
  /** The emoji that gemoji has for a name, or ''. */
  readonly emoji: (name: string) => string;
  readonly cmarkGfmVersion: string;
  readonly vectorLevel: string;
}
