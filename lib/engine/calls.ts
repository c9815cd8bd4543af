// The interface of the compiled core, which the addon and the WebAssembly module both have.

import type { Failure } from '../schema/settings.ts';
import type { LongText } from './long-text.ts';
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

/** A result whose words did not fit the scratch array: a tree's records, or a message. */
export interface WordsAndText<Text extends LongText = string> {
  readonly words: Int32Array;
  readonly text: Text;
}

/**
 * What a batch gives: the text or the failure of each document, after the words of their messages.
 * Each document has its count of words there, and then those words. Without a request for a draft,
 * there are no words.
 */
export type BatchResult = [words: Int32Array | undefined, ...texts: (string | Failure)[]];

/**
 * The addon calls this to make the array of a batch's results. Node-API is slow to get and set an
 * array's items, so documents cross as the arguments of a function, in both directions.
 */
export function listOf<Item>(...items: Item[]): Item[] {
  return items;
}

/** `words` and `pool` have the settings and the request, as `packCall` writes them. */
type NativeCall<Input, Result, Rest extends unknown[] = []> = (
  input: Input,
  words: Int32Array,
  pool: string,
  ...rest: Rest
) => Result;

/** Which form of the C++ is running. */
export type EngineName = 'native' | 'wasm';

/**
 * The calls, which binding/napi/ and wasm/engine.ts each implement. One that takes `scratch` puts
 * its words there if they fit, with their count as the last word, and then returns just its text.
 */
export interface Engine {
  /** For a call that has no `Report`. `format` is an index of `formatNames`. */
  readonly render: NativeCall<NativeText | TreeInput, string | Failure, [format: number]>;
  readonly renderToBuffer: NativeCall<NativeText | TreeInput, Bytes | Failure>;
  /** Gives the output and its `Report`. */
  readonly renderWithReport: NativeCall<
    NativeText | TreeInput,
    LongText | WordsAndText<LongText> | Failure,
    [format: number, scratch: Int32Array]
  >;
  /** Takes a request with `refill` and no input, and gives the holes' HTML and a `RefillReport`. */
  readonly refill: NativeCall<
    '',
    LongText | WordsAndText<LongText> | Failure,
    [scratch: Int32Array]
  >;
  /** Gives a tree's records and their pool. */
  readonly parse: NativeCall<string, string | WordsAndText | Failure, [scratch: Int32Array]>;
  // These two copy their arguments, and then run as one job, on libuv's pool if there is one.
  readonly parseAsync: NativeCall<string, Promise<WordsAndText | Failure>>;
  readonly renderAsync: NativeCall<typeof listOf, Promise<BatchResult>, NativeText[]>;
  readonly slug: NativeCall<string, string | Failure>;
  /** The emoji that gemoji has for a name, or ''. */
  readonly emoji: (name: string) => string;
  readonly cmarkGfmVersion: string;
  readonly vectorLevel: string;
}
