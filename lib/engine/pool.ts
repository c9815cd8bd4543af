// Limits how many jobs of batches run at once. The file system, DNS and crypto use libuv's thread
// pool too, so batches always leave a thread free. WebAssembly has no pool, and runs one job at a
// time.

import { engineName } from './native.ts';
import { poolJobs } from './runtime.ts';

let jobLimit: number | undefined;
let runningJobs = 0;
// The waiting jobs, as a queue made of two stacks, because `shift` on a long array takes linear time.
let newest: (() => void)[] = [];
let oldest: (() => void)[] = [];

/** How many jobs all batches together may have in flight. */
export function maxJobs(): number {
  jobLimit ??= engineName === 'wasm' ? 1 : poolJobs();
  return jobLimit;
}

/** Hands a finished job's turn to the job that has waited longest, if there is one. */
function passTurn(): void {
  if (oldest.length === 0) [oldest, newest] = [newest.reverse(), oldest];
  const wake = oldest.pop();
  if (wake === undefined) runningJobs--;
  else wake();
}

/** Runs a job when fewer than `maxJobs()` are in flight. First come, first served. */
export async function inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
  if (runningJobs < maxJobs()) runningJobs++;
  else await new Promise<void>((wake) => newest.push(wake));
  try {
    return await job();
  } finally {
    passTurn();
  }
}
