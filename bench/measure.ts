// How the benchmark measures time and memory.
import { readFileSync, writeFileSync } from 'node:fs';
import { type Comparison, type Contender, chosen, type Plan, type Row, workload } from './suite.ts';

/** Something to time. */
export interface Task {
  readonly name: string;
  /** The work in one pass, such as megabytes. The task's figure is this much per second. */
  readonly amount: number;
  readonly note?: string | undefined;
  /** Its result is awaited, so a pass should take much longer than a promise does. */
  pass(): unknown;
}

/** Repeats whole passes for at least `seconds`, and returns the amount done per second. */
async function sample(task: Task, seconds: number): Promise<number> {
  // No collection is forced here: one before each turn halves the speed of the JavaScript peers.
  const start = performance.now();
  let passes = 0;
  let elapsed = 0;
  do {
    await task.pass();
    passes++;
    elapsed = (performance.now() - start) / 1000;
  } while (elapsed < seconds);
  return (passes * task.amount) / elapsed;
}

function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const index = (sorted.length - 1) * share;
  const [below = Number.NaN, above = below] = sorted.slice(Math.floor(index));
  return below + (above - below) * (index % 1);
}

/** The median of the rounds' figures, and their spread. */
export function summarize(figures: readonly number[]): { value: number; spread: number } {
  const value = quantile(figures, 0.5);
  return { value, spread: (quantile(figures, 0.75) - quantile(figures, 0.25)) / 2 / value };
}

/**
 * Warms the tasks up, then gives each a turn in every round, so that a noisy moment touches all of
 * them alike. Returns each task's median rate.
 */
export async function timeInterleaved(tasks: readonly Task[], plan: Plan): Promise<Row[]> {
  const seconds = plan.seconds / plan.rounds;
  const runs = tasks.map((task) => ({ task, rates: [] as number[] }));
  for (const { task } of runs) await sample(task, seconds);
  for (let round = 0; round < plan.rounds; round++) {
    const first = round % runs.length;
    for (const { task, rates } of [...runs.slice(first), ...runs.slice(0, first)]) {
      rates.push(await sample(task, seconds));
    }
  }
  return runs.map(({ task, rates }) => ({ name: task.name, note: task.note, ...summarize(rates) }));
}

/**
 * Calls `use` on each document, and returns a sum that depends on every result. A call that makes
 * something other than a string returns a number that it has read from it.
 */
export function useAll(
  use: (markdown: string) => string | number,
  documents: readonly string[],
): number {
  let sum = 0;
  for (const document of documents) {
    const result = use(document);
    // Reading a character makes V8 join a string built by concatenation, as any use of it would.
    sum += typeof result === 'string' ? result.charCodeAt(0) : result;
  }
  return sum;
}

/** A contender that takes all the documents in one call, as a batch does. */
export interface BatchContender extends Omit<Contender, 'load'> {
  loadBatch(): Promise<(documents: readonly string[]) => unknown>;
}

async function loadPass(
  contender: Contender<string | number> | BatchContender,
): Promise<(documents: readonly string[]) => unknown> {
  if ('loadBatch' in contender) return contender.loadBatch();
  const use = await contender.load();
  return (documents) => useAll(use, documents);
}

/** Compares the contenders' megabytes a second on each corpus. The first contender is ours. */
export async function* throughput(
  title: string,
  contenders: readonly (Contender<string | number> | BatchContender)[],
  plan: Plan,
): AsyncIterable<Comparison> {
  for (const corpus of plan.corpora) {
    const tasks: Task[] = [];
    for (const contender of chosen(contenders, plan)) {
      const pass = await loadPass(contender);
      const { documents, megabytes, note } = workload(corpus, contender.sampleLength);
      tasks.push({ name: contender.name, amount: megabytes, note, pass: () => pass(documents) });
    }
    const rows = await timeInterleaved(tasks, plan);
    yield { title, corpus: corpus.name, unit: 'MB/s', better: 'higher', rows };
  }
}

const onLinux = process.platform === 'linux';

function peakKibibytes(): number {
  if (!onLinux) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

/** By how many bytes resident memory peaks, during `work`, above its level beforehand. */
export function peakAddedBy(work: () => void): number {
  // This makes Linux forget earlier peaks. On other systems, the figure cannot fall below them.
  if (onLinux) writeFileSync('/proc/self/clear_refs', '5');
  const before = process.memoryUsage.rss();
  work();
  return peakKibibytes() * 1024 - before;
}
