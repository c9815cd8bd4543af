// Batches share libuv's pool with the file system, DNS and crypto, so they never fill it.
// WebAssembly has no pool, and runs one job at a time.

import { engineName } from './native.ts';
import { poolJobs } from './runtime.ts';

let jobLimit: number | undefined;
let runningJobs = 0;
// A queue made of two stacks, since shifting a long array takes linear time.
let arrivals: (() => void)[] = [];
let nextInLine: (() => void)[] = [];

/** How many jobs all batches together may have in flight. */
export function maxJobs(): number {
  jobLimit ??= engineName === 'wasm' ? 1 : poolJobs();
  return jobLimit;
}

function passTurn(): void {
  if (nextInLine.length === 0) [nextInLine, arrivals] = [arrivals.reverse(), nextInLine];
  const wake = nextInLine.pop();
  if (wake === undefined) runningJobs--;
  else wake();
}

/** Runs a job when fewer than `maxJobs()` are in flight. First come, first served. */
export async function inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
  if (runningJobs < maxJobs()) runningJobs++;
  else await new Promise<void>((wake) => arrivals.push(wake));
  try {
    return await job();
  } finally {
    passTurn();
  }
}
