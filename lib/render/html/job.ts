// Renders documents as one job on the thread pool, for `toHtmlAsync` and `toHtmlBatch`.

import { listOf, type NativeText, native } from '../../engine/native.ts';
import { type Reply, replyOf } from '../../engine/reply.ts';
import { packCall } from '../../options/pack.ts';
import type { Settings } from '../../options/settings.ts';
import type { Input } from '../../parse/input.ts';
import { parseAsyncWith, parseWith } from '../../parse/parse.ts';
import { type Report, readReport } from '../../schema/generated/messages.ts';
import type { Failure } from '../../schema/settings.ts';
import { type Draft, draftIn, draftOfNode, needsTree, requestFor } from '../hooks/draft.ts';

/** A document whose HTML has a report. It is read when it is needed, which keeps the heap small. */
export interface UnreadReply {
  read(): Reply<Report>;
}

/** What the core has made of a document. A string is a finished page. */
export type JobOutcome = string | UnreadReply | Failure;

/** Ordinary text of this length renders in about the time that a trip to the pool takes. */
const longestSmallInput = 8 * 1024;

/** Whether an input is better rendered on the calling thread. */
export function isSmall(input: NativeText): boolean {
  return input.length <= longestSmallInput;
}

/** @param idSuffixes One for each source, if they differ. */
export async function runJob(
  sources: readonly NativeText[],
  settings: Readonly<Settings>,
  idSuffixes?: readonly string[],
): Promise<JobOutcome[]> {
  const request = requestFor(settings);
  const call = packCall(settings, idSuffixes ? { ...request, idSuffixes } : request);
  const [words, ...texts] = await native.renderAsync(listOf, call.words, call.pool, ...sources);
  if (words === undefined) return texts;
  let next = 0;
  return texts.map((text) => {
    const count = words[next++] as number;
    const first = next;
    next += count;
    if (count === 0 || typeof text !== 'string') return text;
    return { read: () => replyOf(text, words, first, count, readReport) };
  });
}

/** A document's draft. If the core has asked for a tree instead, `input` is parsed for it. */
export function draftFromJob(
  outcome: UnreadReply,
  input: Input,
  settings: Readonly<Settings>,
): Draft | string | Promise<Draft | string> {
  const reply = outcome.read();
  if (!needsTree(reply)) return draftIn(reply);
  if (isSmall(input)) return draftOfNode(parseWith(input, settings), settings);
  return parseAsyncWith(input, settings).then((tree) => draftOfNode(tree, settings));
}
