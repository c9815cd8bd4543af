import { abortable } from '../../engine/abort.ts';
import { HeapWatch } from '../../engine/heap.ts';
import { inTurn } from '../../engine/pool.ts';
import { argumentError } from '../../errors/argument-error.ts';
import { errorFromFailure, hookFailed } from '../../errors/failure.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import type { WithAsyncHooks } from '../../options/hooks.ts';
import { resolveOptions } from '../../options/resolve.ts';
import type { Settings } from '../../options/settings.ts';
import { batchOptions } from '../../options/table.ts';
import type { BatchOptions } from '../../options/types.ts';
import type { Input } from '../../parse/input.ts';
import { type Chunk, chunksOf, type Outcome, renderChunk, settingsAt, snapshot } from './chunks.ts';
import { needsTree, readDraft } from './draft.ts';
import { draftFromTree } from './drafting.ts';
import { Finisher } from './finish.ts';
import { handled } from './questions.ts';

/** A rendered chunk, and the one after it. */
interface RenderedChunk {
  readonly chunk: Chunk;
  readonly outcomes: readonly Outcome[];
  readonly next: Promise<RenderedChunk | undefined>;
}

/** The HTML that `onError` gives for a failed document. Without any, the batch fails. */
function recover(
  fault: Exclude<Outcome, string>,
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
  first: RenderedChunk | undefined,
  settings: Readonly<Settings>,
): Promise<string[]> {
  const pages: string[] = [];
  for (let link = first; link !== undefined; link = await link.next) {
    for (const outcome of link.outcomes) {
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
  first: RenderedChunk | undefined,
  settings: Readonly<Settings>,
): Promise<string[]> {
  const finisher = new Finisher(settings);
  const results: (Outcome | Promise<Outcome>)[] = [];
  let isLost = false;
  for (let link = first; link !== undefined; link = isLost ? undefined : await link.next) {
    for (const [place, outcome] of link.outcomes.entries()) {
      let result: Outcome | Promise<Outcome> = outcome;
      try {
        if (typeof outcome === 'string') {
          const input = link.chunk.entries[place] as Input;
          // Trees are made in order, so that a slugger numbers ids as it does in a loop.
          const draft =
            outcome === needsTree
              ? await draftFromTree(input, settingsAt(settings, results.length))
              : readDraft(outcome);
          const page = finisher.add(draft);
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
  const chunks = chunksOf(snapshot(inputs, settings));
  const heap = new HeapWatch();

  // Each chunk that starts puts the next in line. A batch thus holds one place in the queue, and
  // a small batch takes turns with a huge one rather than wait for its end.
  function queueChunk(): Promise<RenderedChunk | undefined> {
    const chunk = chunks.next().value;
    if (chunk === undefined) return Promise.resolve(undefined);
    const link = inTurn(async () => {
      if (settings.signal?.aborted) throw settings.signal.reason;
      const job = renderChunk(chunk, settings);
      const next = queueChunk();
      const outcomes = await job;
      // Pages that are small one by one can fill the heap together.
      for (const page of outcomes) if (typeof page === 'string') heap.expect(2 * page.length);
      return { chunk, outcomes, next };
    });
    // A link may fail before it is awaited, or after the batch has failed and nothing awaits it.
    return handled(link);
  }

  // Outcomes are read in order, whichever job ends first, so the first failure is the lowest.
  try {
    return await (settings.hooks ? finishPages : collectPages)(await queueChunk(), settings);
  } finally {
    chunks.return(undefined);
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
