// `toHtmlBatch`: cuts many documents into groups, renders each group as one job on the thread pool,
// and takes the results through the hooks in order.

import { abortable } from '../../engine/abort.ts';
import { HeapBudget, heapBytes } from '../../engine/heap.ts';
import type { NativeText } from '../../engine/native.ts';
import { inTurn, maxJobs } from '../../engine/pool.ts';
import { copyBytes } from '../../engine/runtime.ts';
import { argumentError } from '../../errors/argument-error.ts';
import { errorFromFailure, hookFailed } from '../../errors/failure.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import type { WithAsyncHooks } from '../../options/hooks.ts';
import { resolveOptions } from '../../options/resolve.ts';
import { copySettings, type Settings, setValue } from '../../options/settings.ts';
import { batchOptions } from '../../options/table.ts';
import type { BatchOptions } from '../../options/types.ts';
import { checkBytes, type Input, toNativeText } from '../../parse/input.ts';
import type { Failure } from '../../schema/settings.ts';
import { handled } from '../hooks/ask.ts';
import { requestFor } from '../hooks/draft.ts';
import { Finisher } from '../hooks/finish.ts';
import { draftFromJob, type JobOutcome, runJob } from './job.ts';

/** A document of a batch, or why it was refused before it was rendered. */
type Entry = Input | MarkdownError;

/** Consecutive documents of a batch, which are rendered as one job. */
interface Group {
  readonly start: number;
  readonly entries: readonly Entry[];
}

/** What became of a document in its job. */
type Outcome = JobOutcome | MarkdownError;
/** A document's page, or why it has none. */
type Finished = string | Failure | MarkdownError;

/** The fixed cost of a document, as the number of characters that take as long to render. */
const weightPerDocument = 100;
/** A lighter group is not worth a trip to another thread. */
const lightestGroup = 32 * 1024;
/**
 * A heavier group holds the event loop longer while it is copied in and out, and its copies outgrow
 * the blocks that the addon reuses, so that each one pays for fresh pages.
 */
const heaviestGroup = 256 * 1024;

function asRefusal(error: unknown): MarkdownError {
  if (error instanceof MarkdownError) return error;
  throw error;
}

/** Checks the inputs and copies whatever the caller could change while the batch runs. */
function snapshot(inputs: unknown, settings: Readonly<Settings>): Entry[] {
  if (!Array.isArray(inputs)) throw argumentError('inputs', 'an array', inputs);
  if ((settings.idSuffixes ?? inputs).length !== inputs.length) {
    throw argumentError(
      'option idSuffixes',
      `${inputs.length} strings, one for each input`,
      settings.idSuffixes?.length,
    );
  }
  const entries: Entry[] = [];
  for (let index = 0; index < inputs.length; index++) {
    const input: unknown = inputs[index];
    try {
      entries.push(
        typeof input === 'string'
          ? input
          : copyBytes(checkBytes(input, `inputs[${index}]`, settings)),
      );
    } catch (error) {
      entries.push(asRefusal(error));
    }
  }
  return entries;
}

function weigh(entry: Entry): number {
  const isRefused = typeof entry !== 'string' && entry instanceof MarkdownError;
  return weightPerDocument + (isRefused ? 0 : entry.length);
}

/**
 * Cuts a batch into groups, in order. They get lighter, so that all threads end at about one time.
 */
function* groupsOf(entries: readonly Entry[]): Generator<Group, undefined> {
  let rest = entries.reduce((sum: number, entry) => sum + weigh(entry), 0);
  for (let start = 0, end = 0; start < entries.length; start = end) {
    const target = Math.min(Math.max(rest / (maxJobs() + 1), lightestGroup), heaviestGroup);
    let weight = 0;
    while (weight < target && end < entries.length) weight += weigh(entries[end++] as Entry);
    rest -= weight;
    yield { start, entries: entries.slice(start, end) };
  }
}

/** The settings for rendering one document of a batch alone. */
function settingsAt(settings: Readonly<Settings>, index: number): Readonly<Settings> {
  const suffix = settings.idSuffixes?.[index];
  if (suffix === undefined) return settings;
  const own = copySettings(settings);
  setValue(own, 'idSuffix', suffix);
  return own;
}

/** Renders a group as one job. A document's fault is its outcome, not a rejection. */
async function renderGroup(
  { start, entries }: Group,
  settings: Readonly<Settings>,
): Promise<Outcome[]> {
  const refusals = new Map<number, MarkdownError>();
  const sources = entries.map((entry, index): NativeText => {
    try {
      if (entry instanceof MarkdownError) throw entry;
      return toNativeText(entry, settings);
    } catch (error) {
      refusals.set(index, asRefusal(error));
      return '';
    }
  });
  const idSuffixes = settings.idSuffixes?.slice(start, start + entries.length) ?? [];
  const outcomes: Outcome[] = await runJob(sources, settings, {
    ...requestFor(settings),
    idSuffixes,
  });
  for (const [index, error] of refusals) outcomes[index] = error;
  return outcomes;
}

/** A rendered group, and the one after it. */
interface RenderedGroup {
  readonly group: Group;
  readonly outcomes: readonly Outcome[];
  readonly next: Promise<RenderedGroup | undefined>;
}

/** The HTML that `onError` gives for a failed document. Without any, the batch fails. */
function recover(
  fault: Failure | MarkdownError,
  index: number,
  { onError, signal }: Readonly<Settings>,
): string {
  if (signal?.aborted) throw signal.reason;
  const error = fault instanceof MarkdownError ? fault : errorFromFailure(fault);
  error.index = index;
  const replacement: unknown = onError?.(error, index);
  if (typeof replacement === 'string') return replacement;
  if (replacement === undefined) throw error.code === 'HOOK_FAILED' ? error.cause : error;
  throw argumentError('result of onError', 'a string, or undefined to reject', replacement);
}

async function collectPages(
  first: RenderedGroup | undefined,
  settings: Readonly<Settings>,
): Promise<string[]> {
  const pages: string[] = [];
  for (let rendered = first; rendered !== undefined; rendered = await rendered.next) {
    // Without hooks, no document has a report.
    for (const outcome of rendered.outcomes as readonly Finished[]) {
      pages.push(typeof outcome === 'string' ? outcome : recover(outcome, pages.length, settings));
    }
  }
  return pages;
}

function asFault(error: unknown): MarkdownError {
  return error instanceof MarkdownError ? error : hookFailed(error);
}

/** Takes each draft through the hooks as it arrives, and waits for their promises only at the end. */
async function finishPages(
  first: RenderedGroup | undefined,
  settings: Readonly<Settings>,
): Promise<string[]> {
  const finisher = new Finisher(settings);
  const results: (Finished | Promise<Finished>)[] = [];
  let isLost = false;
  for (
    let rendered = first;
    rendered !== undefined;
    rendered = isLost ? undefined : await rendered.next
  ) {
    for (const [index, outcome] of rendered.outcomes.entries()) {
      let result: Finished | Promise<Finished>;
      try {
        if (typeof outcome === 'string' || !('read' in outcome)) {
          result = outcome;
        } else {
          const input = rendered.group.entries[index] as Input;
          const draft = draftFromJob(
            outcome,
            input,
            settingsAt(settings, results.length),
            requestFor(settings),
          );
          // Trees are made in order, so that a slugger numbers ids as it does in a loop.
          const page = finisher.add(draft instanceof Promise ? await draft : draft);
          result = typeof page === 'string' ? page : page.catch(asFault);
        }
      } catch (error) {
        result = asFault(error);
      }
      results.push(result);
      if (settings.signal?.aborted) throw settings.signal.reason;
      isLost = !settings.onError && typeof result !== 'string' && !(result instanceof Promise);
      if (isLost) break;
    }
  }
  finisher.close();

  const pages: string[] = [];
  for (const result of results) {
    const outcome = result instanceof Promise ? await result : result;
    pages.push(typeof outcome === 'string' ? outcome : recover(outcome, pages.length, settings));
  }
  return pages;
}

async function runBatch(inputs: unknown, settings: Readonly<Settings>): Promise<string[]> {
  if (settings.context !== undefined) {
    const valid = 'none, since a batch makes no trees. Use toHtmlAsync';
    throw argumentError('option context', valid, settings.context);
  }
  const groups = groupsOf(snapshot(inputs, settings));
  const heap = new HeapBudget();

  // Each group that starts puts the next in line. A batch thus is in the queue only once, and
  // a small batch takes turns with a huge one rather than wait for its end.
  function queueGroup(): Promise<RenderedGroup | undefined> {
    const group = groups.next().value;
    if (group === undefined) return Promise.resolve(undefined);
    const rendered = inTurn(async () => {
      if (settings.signal?.aborted) throw settings.signal.reason;
      const job = renderGroup(group, settings);
      const next = queueGroup();
      const outcomes = await job;
      // Pages that are small one by one can fill the heap together.
      for (const page of outcomes)
        if (typeof page === 'string') heap.spend(heapBytes.character * page.length);
      return { group, outcomes, next };
    });
    // A group may fail before it is awaited, or after the batch has failed and nothing awaits it.
    return handled(rendered);
  }

  // Outcomes are read in order, whichever job ends first, so the first failure is the lowest.
  try {
    return await (settings.hooks ? finishPages : collectPages)(await queueGroup(), settings);
  } finally {
    groups.return(undefined);
  }
}

/** `toHtmlBatch`, with options that are already checked. */
export function renderHtmlBatch(
  inputs: readonly Input[],
  settings: Readonly<Settings>,
): Promise<string[]> {
  return abortable(settings.signal, () => runBatch(inputs, settings));
}

/**
 * Renders many documents on libuv's pool, up to three cores by default, and gives their HTML in the
 * same order. The inputs are copied before the call returns.
 *
 * It rejects with the `MarkdownError` of the first document that fails, which has its `index`,
 * or with what a hook threw for it, unless `onError` returns a replacement.
 *
 * @example
 * const pages = await toHtmlBatch(comments, { onError: () => '<p>Cannot be shown.</p>' });
 */
export async function toHtmlBatch(
  inputs: readonly Input[],
  options?: WithAsyncHooks<BatchOptions>,
): Promise<string[]> {
  return renderHtmlBatch(inputs, resolveOptions(options, batchOptions));
}
