// Keeps Ctrl-C from stopping the command in the middle of writing a file.
//
// A signal that has a listener waits for the main thread's event loop, so it cannot interrupt that
// thread's synchronous code. The listener also waits for other threads' writes, and then lets the
// signal end the process as usual.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads';

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Shared by all threads: how many are writing, and whether a signal has come. */
const shared = isMainThread
  ? new Int32Array(new SharedArrayBuffer(8))
  : (getEnvironmentData('cmarkly writes') as Int32Array);
const writerCount = 0;
const isStopping = 1;

function stop(signal: NodeJS.Signals): void {
  Atomics.store(shared, isStopping, 1);
  for (let count = Atomics.load(shared, writerCount); count > 0; ) {
    Atomics.wait(shared, writerCount, count);
    count = Atomics.load(shared, writerCount);
  }
  process.removeAllListeners(signal);
  // Windows can receive SIGHUP, but cannot send it.
  process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
}

/**
 * From now on, signals wait for writes to finish. Call it before starting threads that write. The
 * listeners stay, since removing one would drop a signal that is waiting for it.
 */
export function deferSignals(): void {
  if (!isMainThread || process.listeners('SIGINT').includes(stop)) return;
  setEnvironmentData('cmarkly writes', shared);
  for (const signal of signals) process.on(signal, stop);
}

/** Lets a waiting signal take effect. The first turn may start after the loop has looked for one. */
export async function takeSignals(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

/** Runs a synchronous write to its end, even if a signal comes. After a signal, none starts. */
export async function uninterrupted(write: () => void): Promise<void> {
  deferSignals();
  await takeSignals();
  Atomics.add(shared, writerCount, 1);
  try {
    if (Atomics.load(shared, isStopping) === 0) write();
  } finally {
    Atomics.sub(shared, writerCount, 1);
    Atomics.notify(shared, writerCount);
    await takeSignals();
  }
}
