// --out-dir: lists the files to convert, shares them among threads and shows the progress.

import { mkdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, parse, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileEndings, markdownEnding } from '../page/format-names.ts';
import { loadConverter } from './convert.ts';
import { FileError, report, withFileName } from './errors.ts';
import { type FoundFile, filesAt, reportingFor, withoutDotDot } from './find-files.ts';
import { UsageError } from './flags.ts';
import { standardStream } from './io.ts';
import type { Request } from './request.ts';
import { deferSignals } from './signals.ts';
import { type Job, type Outcome, type Task, work, workOnThread } from './worker.ts';

// Starting a thread takes about as long as converting this many files, or this many bytes.
const filesPerThread = 64;
const bytesPerThread = 2 ** 20;
const redrawMilliseconds = 80;
const clearLine = '\r\x1b[K';

/** Counts finished tasks and reports the failed ones. Only a terminal is shown the count. */
class Progress {
  readonly unfinished: Set<Task>;
  readonly #tasks: readonly Task[];
  #failed = 0;
  #drawnAt = 0;

  constructor(tasks: readonly Task[]) {
    this.#tasks = tasks;
    this.unfinished = new Set(tasks);
  }

  add({ index, problem }: Outcome): void {
    this.unfinished.delete(this.#tasks[index] as Task);
    if (problem !== undefined) {
      this.#failed++;
      this.#draw('');
      report(problem);
    }
    if (Date.now() - this.#drawnAt < redrawMilliseconds) return;
    this.#drawnAt = Date.now();
    this.#draw(`Converting ${this.#tasks.length - this.unfinished.size}/${this.#tasks.length}`);
  }

  finish(): void {
    const { length } = this.#tasks;
    this.#draw(`Converted ${length - this.#failed - this.unfinished.size}/${length} files\n`);
  }

  #draw(line: string): void {
    if (process.stderr.isTTY) process.stderr.write(clearLine + line);
  }
}

/** The tasks for a request's files and folders. A file that cannot be converted is reported. */
function listTasks({ files, format }: Request, givenOutDir: string): Task[] {
  const outDir = withoutDotDot(givenOutDir);
  const tasks = new Map<string, Task>();
  const add = ([source, relativePath]: FoundFile): void => {
    const { dir, name } = parse(relativePath);
    const keepsName = format === 'markdown' && markdownEnding.test(relativePath);
    const target = join(outDir, keepsName ? relativePath : join(dir, name + fileEndings[format]));
    const stats = statSync(source);
    const otherSource = tasks.get(target)?.source;
    if (!stats.isFile()) throw new Error('It is not a regular file.');
    if (otherSource !== undefined)
      throw new Error(`${target} is already made from ${otherSource}.`);
    if (format !== 'markdown' && resolve(target) === resolve(source)) {
      throw new Error('Its output would replace it.');
    }
    tasks.set(target, { source, target, bytes: stats.size });
  };
  const isOutDir = (path: string): boolean => resolve(path) === resolve(outDir);
  for (const path of files) {
    reportingFor(path, () => {
      for (const entry of filesAt(path, isOutDir)) reportingFor(entry[0], () => add(entry));
    });
  }
  // Largest first, so that no core is left with a long one at the end.
  return [...tasks.values()].sort((a, b) => b.bytes - a.bytes);
}

/** How many threads are worth using, counting the main one. */
function threadCount(tasks: readonly Task[], hasFilters: boolean): number {
  const bytes = tasks.reduce((sum, task) => sum + task.bytes, 0);
  const worthwhile = 1 + Math.floor(tasks.length / filesPerThread + bytes / bytesPerThread);
  const most = Math.min(availableParallelism(), tasks.length);
  // A filter may be slow even on a few small files, so it always gets every core.
  return hasFilters ? most : Math.min(most, worthwhile);
}

/** Converts each of a request's files and folders into a folder. */
export async function convertFolders(request: Request, outDir: string): Promise<void> {
  if (request.files.length === 0 || request.files.includes(standardStream)) {
    throw new UsageError('--out-dir needs folders or files to convert, not standard input.');
  }
  const converter = await loadConverter(request);
  const tasks = listTasks(request, outDir);
  if (tasks.length === 0) return;
  await withFileName(outDir, () => mkdirSync(outDir, { recursive: true }));

  const job: Job = { request, tasks, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const progress = new Progress(tasks);
  const hasFilters = request.filters.length > 0;
  // Once files are being written, Ctrl-C is handled on the main thread (see signals.ts). A filter
  // could keep that thread busy for ever, so with several files, filters run only on workers.
  const usesMainThread = !hasFilters || tasks.length === 1;
  const workerCount = threadCount(tasks, hasFilters) - Number(usesMainThread);
  if (workerCount > 0) deferSignals();
  const threads = Array.from({ length: workerCount }, () =>
    workOnThread(job, (outcome) => progress.add(outcome)).catch(report),
  );
  if (usesMainThread) {
    await work(job, converter, (outcome) => {
      progress.add(outcome);
      // The other threads' messages arrive only when the event loop gets a turn.
      return nextTurn();
    });
  }
  await Promise.all(threads);
  progress.finish();
  for (const { source } of progress.unfinished) {
    report(new FileError(source, 'Its thread ended before it was converted.'));
  }
}
