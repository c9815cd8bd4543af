// Reads what a call of the core gives back: a text, and perhaps a message about it.

import { errorFromFailure } from '../errors/failure.ts';
import { MessageReader } from '../schema/message-codec.ts';
import type { Failure } from '../schema/settings.ts';
import type { WordsAndText } from './calls.ts';
import { heapBytes, requireHeap } from './heap.ts';
import { type LongText, lengthOf, sliceOf } from './long-text.ts';

/** A call's output and its message. */
export interface Reply<Message> {
  /** The output is the first `length` units. The message's pool follows. */
  readonly text: LongText;
  readonly length: number;
  /** Null if the core had nothing to add to its output. */
  readonly message: Message | null;
}

let scratch: Int32Array | undefined;

/**
 * Takes the words of all but large results, which spares each call an allocation. Its last word is
 * their count. No user code may run between filling and reading it.
 */
export function scratchWords(): Int32Array {
  scratch ??= new Int32Array(2 ** 16);
  return scratch;
}

/** The reply whose message is the `count` words from `first` on. */
export function replyOf<Message>(
  text: LongText,
  words: Int32Array,
  first: number,
  count: number,
  read: (reader: MessageReader) => Message,
): Reply<Message> {
  const textLength = lengthOf(text);
  if (count === 0) return { text, length: textLength, message: null };
  // A page is put together beside its draft, and a request to refill it may be as long again.
  requireHeap(count * heapBytes.messageWord + heapBytes.character * textLength);
  const length = words[first] as number;
  const reader =
    typeof text === 'string'
      ? new MessageReader(words, first + 1, text, length)
      : new MessageReader(words, first + 1, sliceOf(text, length, textLength), 0);
  return { text, length, message: read(reader) };
}

/** The reply of a call that was given `scratchWords()`. It throws if the call has failed. */
export function readReply<Message>(
  result: LongText | WordsAndText<LongText> | Failure,
  read: (reader: MessageReader) => Message,
): Reply<Message> {
  if (typeof result !== 'string') {
    if ('failure' in result) throw errorFromFailure(result);
    if ('words' in result) return replyOf(result.text, result.words, 0, result.words.length, read);
  }
  const words = scratchWords();
  return replyOf(result, words, 0, words[words.length - 1] as number, read);
}
