// What each thread of --out-dir does. Loaded as a worker, this file starts on its own.

import { dirname, parse } from 'node:path';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { fs } from './builtins.ts';
import { type Converter, loadConverter } from './converter.ts';
import { about } from './errors.ts';
import { linkingSettings } from './links.ts';
import { readInput } from './read.ts';
import { replaceFile } from './replace.ts';
import { describe } from './report.ts';
import type { Request } from './request.ts';
import type { Task } from './tasks.ts';

/** The work that the threads share. */
export interface Job {
  readonly request: Request;
  readonly tasks: readonly Task[];
  /** In shared memory: how many tasks have been taken. */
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
  tell: (outcome: Outcome) => unknown,
): Promise<void> {
  const settingsFor = request.format === 'html' ? linkingSettings(tasks, settings) : undefined;

  async function run(task: Task): Promise<void> {
    const { source, target } = task;
    const output = await about(source, async () => {
      const input = await readInput(source, settings.maxInputBytes);
      return convert(input, parse(source).name, settingsFor?.(task));
    });
    await about(target, () => {
      fs.mkdirSync(dirname(target), { recursive: true });
      // Only Markdown can replace a source. Other output can be made again.
      replaceFile(target, output, { flush: request.format === 'markdown' });
    });
  }

  for (
    let index = Atomics.add(taken, 0, 1);
    index < tasks.length;
    index = Atomics.add(taken, 0, 1)
  ) {
    const problem = await run(tasks[index] as Task).then(() => undefined, describe);
    await tell({ index, problem });
  }
}

/** Does {@link work} on a new thread, until that ends. */
export function workOnThread(job: Job, tell: (outcome: Outcome) => void): Promise<unknown> {
  const worker = new Worker(new URL(import.meta.url), { workerData: { cmarklyJob: job } });
  return new Promise((resolve, reject) =>
    worker.on('message', tell).on('error', reject).on('exit', resolve),
  );
}

const job: Job | undefined = workerData?.cmarklyJob;
if (job) {
  loadConverter(job.request).then((converter) =>
    work(job, converter, (outcome) => parentPort?.postMessage(outcome)),
  );
}
