// What each thread of --out-dir does: it converts files until none is left. The main thread calls
// `work`. Every other thread runs this file, whose last lines call it.

import { mkdirSync } from 'node:fs';
import { dirname, parse, relative, resolve, sep } from 'node:path';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { resolveOptions } from '../../options/resolve.ts';
import type { Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import { prefixOf } from '../../render/headings/ids.ts';
import { type Converter, loadConverter } from './convert.ts';
import { describe, withFileName } from './errors.ts';
import { readInput } from './io.ts';
import { isAmong, replaceFile } from './replace.ts';
import type { Request } from './request.ts';

/** A file to convert. */
export interface Task {
  readonly source: string;
  readonly target: string;
  readonly bytes: number;
}

const relativeUrl = /^(?![a-z][a-z\d+.-]*:|\/)([^?#]+)(\?[^#]*)?(?:#(.*))?$/i;

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    // A percent sign that starts no escape, as in `100%.md`, is part of the file's name.
    return path;
  }
}

/**
 * Makes a function that gives each task its settings. Their `rewriteUrl` hook keeps the links between
 * converted files working: `../a.md#b` becomes `../a.html#b`.
 */
function linkingSettings(
  tasks: readonly Task[],
  settings: Readonly<Settings>,
): (task: Task) => Readonly<Settings> {
  const targets = new Map(tasks.map(({ source, target }) => [resolve(source), target]));
  const idPrefix = prefixOf(settings);

  function rewrite(url: string, from: Task): string | undefined {
    const [, path, query = '', id] = relativeUrl.exec(url) ?? [];
    const target = path && targets.get(resolve(dirname(from.source), decodePath(path)));
    if (!target) return undefined;
    const steps = relative(dirname(from.target), target).split(sep).map(encodeURIComponent);
    const fragment = id ? `#${id.startsWith(idPrefix) ? '' : idPrefix}${id}` : '';
    return steps.join('/') + query + fragment;
  }
  return (task) =>
    resolveOptions({ rewriteUrl: (url: string) => rewrite(url, task) }, commonOptions, settings);
}

/** The work that the threads share. */
export interface Job {
  readonly request: Request;
  readonly tasks: readonly Task[];
  /** One counter in shared memory: how many tasks have been taken, and so the index of the next. */
  readonly taken: Int32Array;
}

/** How a task ended. */
export interface Outcome {
  readonly index: number;
  readonly problem?: string;
}

/** Takes tasks until none is left. */
export async function work(
  { request, tasks, taken }: Job,
  { settings, convert }: Converter,
  onOutcome: (outcome: Outcome) => unknown,
): Promise<void> {
  const settingsFor = request.format === 'html' ? linkingSettings(tasks, settings) : undefined;

  async function run(task: Task): Promise<void> {
    const { source, target } = task;
    const input = await withFileName(source, () => readInput(source, settings.maxInputBytes));
    const output = await withFileName(source, () =>
      convert(input, parse(source).name, settingsFor?.(task)),
    );
    await withFileName(target, () => {
      mkdirSync(dirname(target), { recursive: true });
      const replacesSource = request.format === 'markdown' && isAmong(target, [source]);
      return replaceFile(target, output, replacesSource ? input : undefined);
    });
  }

  for (
    let index = Atomics.add(taken, 0, 1);
    index < tasks.length;
    index = Atomics.add(taken, 0, 1)
  ) {
    const problem = await run(tasks[index] as Task).then(() => undefined, describe);
    await onOutcome({ index, problem });
  }
}

/** Does {@link work} on a new thread, until that ends. */
export function workOnThread(job: Job, onOutcome: (outcome: Outcome) => void): Promise<unknown> {
  const worker = new Worker(new URL(import.meta.url), { workerData: { cmarklyJob: job } });
  return new Promise((resolve, reject) =>
    worker.on('message', onOutcome).on('error', reject).on('exit', resolve),
  );
}

const job: Job | undefined = workerData?.cmarklyJob;
if (job) {
  loadConverter(job.request).then((converter) =>
    work(job, converter, (outcome) => parentPort?.postMessage(outcome)),
  );
}
