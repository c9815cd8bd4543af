// --out-dir.

import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fs } from './builtins.ts';
import { loadConverter } from './converter.ts';
import { about, FileError, UsageError } from './errors.ts';
import { standardStream } from './read.ts';
import { report } from './report.ts';
import type { Request } from './request.ts';
import { listTasks, type Task } from './tasks.ts';
import { type Job, type Outcome, work, workOnThread } from './worker.ts';

/** About as much is converted in the time that a thread takes to start. */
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

function extraThreads(tasks: readonly Task[], hasFilters: boolean): number {
  const bytes = tasks.reduce((sum, task) => sum + task.bytes, 0);
  const worthwhile = Math.floor(tasks.length / filesPerThread + bytes / bytesPerThread);
  const most = Math.min(availableParallelism(), tasks.length) - 1;
  // There is no telling how long a filter takes.
  return Math.max(0, hasFilters ? most : Math.min(most, worthwhile));
}

/** Converts each of a request's files and folders into a folder. */
export async function convertFolders(request: Request, outDir: string): Promise<void> {
  if (request.files.length === 0 || request.files.includes(standardStream)) {
    throw new UsageError('--out-dir needs folders or files to convert, not standard input.');
  }
  const converter = await loadConverter(request);
  const tasks = listTasks(request, outDir);
  if (tasks.length === 0) return;
  await about(outDir, () => fs.mkdirSync(outDir, { recursive: true }));

  const job: Job = { request, tasks, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const progress = new Progress(tasks);
  const threads = Array.from({ length: extraThreads(tasks, request.filters.length > 0) }, () =>
    workOnThread(job, (outcome) => progress.add(outcome)).catch(report),
  );
  await work(job, converter, (outcome) => {
    progress.add(outcome);
    // Lets the other threads' outcomes in.
    return nextTurn();
  });
  await Promise.all(threads);
  progress.finish();
  for (const { source } of progress.unfinished) {
    report(new FileError(source, 'Its thread ended before it was converted.'));
  }
}
