import { abortable } from '../../engine/abort.ts';
import { inTurn } from '../../engine/pool.ts';
import { argumentError } from '../../errors/argument-error.ts';
import { errorFromFailure } from '../../errors/failure.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import { resolveOptions } from '../../options/resolve.ts';
import type { Settings } from '../../options/settings.ts';
import { batchOptions } from '../../options/table.ts';
import type { BatchOptions } from '../../options/types.ts';
import type { Input } from '../../parse/input.ts';
import { chunksOf, type Outcome, renderChunk, snapshot } from './chunks.ts';
import { refuseHooks } from './hooks.ts';

/** A rendered chunk, and the one after it. */
interface Link {
  readonly outcomes: readonly Outcome[];
  readonly next: Promise<Link | undefined>;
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
  if (replacement === undefined) throw error;
  throw argumentError('result of onError', 'a string, or undefined to reject', replacement);
}

async function runBatch(inputs: unknown, settings: Readonly<Settings>): Promise<string[]> {
  refuseHooks(settings, 'toHtmlBatch');
  const chunks = chunksOf(snapshot(inputs, settings));

  // Each chunk that starts puts the next in line. A batch thus holds one place in the queue, and
  // a small batch takes turns with a huge one rather than wait for its end.
  function queueChunk(): Promise<Link | undefined> {
    const chunk = chunks.next().value;
    if (chunk === undefined) return Promise.resolve(undefined);
    const link = inTurn(async () => {
      if (settings.signal?.aborted) throw settings.signal.reason;
      const job = renderChunk(chunk, settings);
      const next = queueChunk();
      return { outcomes: await job, next };
    });
    // A link may fail before it is awaited, or after the batch has failed and nothing awaits it.
    link.catch(() => undefined);
    return link;
  }

  // Outcomes are read in order, whichever job ends first, so the first failure is the lowest.
  const pages: string[] = [];
  try {
    for (let link = await queueChunk(); link !== undefined; link = await link.next) {
      for (const outcome of link.outcomes) {
        pages.push(
          typeof outcome === 'string' ? outcome : recover(outcome, pages.length, settings),
        );
      }
    }
    return pages;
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
 * Renders many documents on all cores, and gives their HTML in the same order. The inputs are
 * copied before the call returns.
 *
 * It rejects with the `MarkdownError` of the first document that fails, which has its `index`,
 * unless `onError` returns a replacement.
 *
 * @example
 * const pages = await toHtmlBatch(comments, { onError: () => '<p>Cannot be shown.</p>' });
 */
export async function toHtmlBatch(
  inputs: readonly Input[],
  options?: BatchOptions,
): Promise<string[]> {
  return renderHtmlBatch(inputs, resolveOptions(options, batchOptions));
}
