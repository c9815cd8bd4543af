// Renders documents as one job on the thread pool, for `toHtmlAsync` and `toHtmlBatch`.

import { listOf, type NativeText, native } from '../../engine/native.ts';
import { type Reply, replyOf } from '../../engine/reply.ts';
import { copyBytes } from '../../engine/runtime.ts';
import { errorFromFailure } from '../../errors/failure.ts';
import { packCall } from '../../options/pack.ts';
import type { Settings } from '../../options/settings.ts';
import { type Input, requireInput, toNativeText } from '../../parse/input.ts';
import { parseAsyncWith, parseWith, type Renderable, treeOf } from '../../parse/parse.ts';
import { type Report, type Request, readReport } from '../../schema/generated/messages.ts';
import type { Failure } from '../../schema/settings.ts';
import { type Draft, draftOf, draftOfNode, draftOfReply, needsTree } from '../hooks/draft.ts';
import { writeAs } from '../native/formats.ts';
import { isWrittenFromTree } from '../native/tree-input.ts';

/** A document whose HTML has a report. It is read when it is needed, which keeps the heap small. */
export interface UnreadReply {
  read(): Reply<Report>;
}

/** What the core has made of a document. A string is a finished page. */
export type JobOutcome = string | UnreadReply | Failure;

/** Ordinary text of this length renders in about the time that a trip to the pool takes. */
const longestSmallInput = 8 * 1024;

/** Whether an input is better rendered on the calling thread. */
function isSmall(input: NativeText): boolean {
  return input.length <= longestSmallInput;
}

/** A document's fault is its outcome, and no rejection. */
export async function runJob(
  sources: readonly NativeText[],
  settings: Readonly<Settings>,
  request: Request,
): Promise<JobOutcome[]> {
  const call = packCall(settings, request);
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
  request: Request,
): Draft | string | Promise<Draft | string> {
  const reply = outcome.read();
  if (!needsTree(reply)) return draftOfReply(reply, input, settings);
  if (isSmall(input)) return draftOfNode(parseWith(input, settings), settings, request);
  return parseAsyncWith(input, settings).then((tree) => draftOfNode(tree, settings, request));
}

async function draftOnPool(
  given: NativeText,
  settings: Readonly<Settings>,
  request: Request,
): Promise<Draft | string> {
  // The tree is parsed from the text later, when the caller may have changed its bytes.
  const source = typeof given === 'string' || !settings.hooks ? given : copyBytes(given);
  const outcome = (await runJob([source], settings, request))[0] as JobOutcome;
  if (typeof outcome === 'string') return outcome;
  if ('failure' in outcome) throw errorFromFailure(outcome);
  return draftFromJob(outcome, source, settings, request);
}

/** The draft of one input. Long text is rendered on the pool, and anything else at once. */
export function draftSoon(
  input: Renderable,
  settings: Readonly<Settings>,
  request: Request,
): Draft | string | Promise<Draft | string> {
  if (isWrittenFromTree(input, settings))
    return draftOf(treeOf(input, settings), settings, request);
  const source = toNativeText(requireInput(input), settings);
  if (!isSmall(source)) return draftOnPool(source, settings, request);
  return request.draft ? draftOf(source, settings, request) : writeAs('html', source, settings);
}
