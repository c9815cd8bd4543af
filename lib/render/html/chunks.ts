// How a batch is cut into jobs for the thread pool.

import { listOf, type NativeText, native } from '../../engine/native.ts';
import { maxJobs } from '../../engine/pool.ts';
import { copyBytes } from '../../engine/runtime.ts';
import { argumentError } from '../../errors/argument-error.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import { packFlags } from '../../options/flags.ts';
import { copySettings, type Settings, setValue } from '../../options/settings.ts';
import { checkBytes, type Input, toNativeText } from '../../parse/input.ts';
import type { Failure } from '../../schema/settings.ts';
import { draftFlags } from './drafting.ts';

/** A document of a batch, or why it was refused before it was rendered. */
type Entry = Input | MarkdownError;

/** A run of a batch's documents. */
export interface Chunk {
  readonly start: number;
  readonly entries: readonly Entry[];
}

/** What became of a document. With hooks, a string is a draft. */
export type Outcome = string | Failure | MarkdownError;

/** The fixed cost of a document, as the number of characters that take as long to render. */
const weightPerDocument = 100;
/** A lighter chunk is not worth a trip to another thread. */
const lightestChunk = 32 * 1024;
/**
 * A heavier chunk holds the event loop longer while it is copied in and out, and its copies outgrow
 * the blocks that the addon reuses, so that each one pays for fresh pages.
 */
const heaviestChunk = 256 * 1024;

function asRefusal(error: unknown): MarkdownError {
  if (error instanceof MarkdownError) return error;
  throw error;
}

/** Checks the inputs and copies whatever the caller could change while the batch runs. */
export function snapshot(inputs: unknown, settings: Readonly<Settings>): Entry[] {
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
 * Cuts a batch into runs, in order. They get lighter, so that all threads end at about one time.
 */
export function* chunksOf(entries: readonly Entry[]): Generator<Chunk, undefined> {
  let rest = entries.reduce((sum: number, entry) => sum + weigh(entry), 0);
  for (let start = 0, end = 0; start < entries.length; start = end) {
    const target = Math.min(Math.max(rest / (maxJobs() + 1), lightestChunk), heaviestChunk);
    let weight = 0;
    while (weight < target && end < entries.length) weight += weigh(entries[end++] as Entry);
    rest -= weight;
    yield { start, entries: entries.slice(start, end) };
  }
}

function valuesFor(settings: Readonly<Settings>, start: number, count: number): string | undefined {
  if (settings.idSuffixes === undefined) return settings.values;
  const own = copySettings(settings);
  setValue(own, 'idSuffixes', `${settings.idSuffixes.slice(start, start + count).join(' ')} `);
  return own.values;
}

/** The settings for rendering one document of a batch alone. */
export function settingsAt(settings: Readonly<Settings>, index: number): Readonly<Settings> {
  const suffix = settings.idSuffixes?.[index];
  if (suffix === undefined) return settings;
  const own = copySettings(settings);
  setValue(own, 'idSuffix', suffix);
  return own;
}

/** Renders a chunk as one job. A document's fault is its outcome, not a rejection. */
export async function renderChunk(
  { start, entries }: Chunk,
  settings: Readonly<Settings>,
): Promise<Outcome[]> {
  const refusals = new Map<number, MarkdownError>();
  const sources = entries.map((entry, place): NativeText => {
    try {
      if (entry instanceof MarkdownError) throw entry;
      return toNativeText(entry, settings);
    } catch (error) {
      refusals.set(place, asRefusal(error));
      return '';
    }
  });
  const values = valuesFor(settings, start, entries.length);
  const outcomes: Outcome[] = await native.renderAsync(
    listOf,
    packFlags(draftFlags(settings)),
    values,
    ...sources,
  );
  for (const [place, error] of refusals) outcomes[place] = error;
  return outcomes;
}
