// Writes what a call of the core is told besides its input. binding/pipeline/call.cc reads it:
//
//   the count of the words that follow, four words of flags, `Values?`, and the call's request

import { type Request, writeRequest } from '../schema/generated/messages.ts';
import { noValues, type Values, writeValues } from '../schema/generated/values.ts';
import { MessageWriter } from '../schema/message-codec.ts';
import type { FlagSet } from './flags.ts';

/** The part of the settings that the core reads. */
interface CoreSettings {
  readonly flags: FlagSet;
  readonly values: Values;
}

/** The words and the pool of a call. */
export type PackedCall = Readonly<Pick<MessageWriter, 'words' | 'pool'>>;

/** The request of a call that does only what its options say. */
export const noRequest: Request = {
  draft: null,
  givenIds: null,
  idSuffixes: [],
  excerptBytes: 0,
  segment: null,
  refill: null,
  taskOffsets: [],
  sourceOffset: 0,
};

const writer = new MessageWriter();
/** The count and the flags. */
const headWords = 5;

// Most calls have the values of the call before them, which are then still in the writer.
let lastValues: Values | undefined;
let wordsWithValues = 0;
let poolOfValues = '';

function writeSettings({ flags, values }: CoreSettings): void {
  if (values === lastValues) {
    writer.truncate(wordsWithValues, poolOfValues);
  } else {
    lastValues = undefined;
    writer.truncate(headWords, '');
    writer.boolean(values !== noValues);
    if (values !== noValues) writeValues(writer, values);
    lastValues = values;
    wordsWithValues = writer.count;
    poolOfValues = writer.pool;
  }
  const { words } = writer;
  words[1] = flags.word0;
  words[2] = flags.word1;
  words[3] = flags.word2;
  words[4] = flags.word3;
}

/**
 * Packs the settings and the request of a call. It always returns the same object, so pass its
 * members straight on: the core reads them before it does anything else.
 */
export function packCall(settings: CoreSettings, request: Request = noRequest): PackedCall {
  writeSettings(settings);
  // The core takes a request that is left out to be `noRequest`.
  if (request !== noRequest) writeRequest(writer, request);
  writer.words[0] = writer.count - 1;
  return writer;
}
