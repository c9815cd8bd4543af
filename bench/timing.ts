import type { Plan, Row } from './suite.ts';

/** Something to time. */
export interface Task {
  readonly name: string;
  /** The work in one pass, such as megabytes. The task's figure is this much per second. */
  readonly amount: number;
  readonly note?: string | undefined;
  /** Awaited, so a pass should be long beside a promise's cost. */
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
  const place = (sorted.length - 1) * share;
  const [below = Number.NaN, above = below] = sorted.slice(Math.floor(place));
  return below + (above - below) * (place % 1);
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
