// Starts a worker for each measurement of growth, and ends it if it stalls.
import { fork } from 'node:child_process';
import { buildSync } from 'esbuild';
import { fromRoot } from '../../scripts/support/files.ts';
import type { Measurement, Request } from './worker.ts';

/** A measurement, or why there is none. */
export type Outcome = Measurement | 'stalled' | 'crashed';

/**
 * With the usual young generation, the smaller input would cause no collection at all, and the step
 * to the larger input would look steeper than it is.
 */
const smallYoungGeneration = '--max-semi-space-size=1';

let bundled: string | undefined;

/** The worker as JavaScript, since loading TypeScript would take longer than most measurements. */
function bundleWorker(): string {
  // `fromRoot` is bundled too, and takes the checkout's root to be two folders above its own file.
  const outfile = fromRoot('build/growth/worker.mjs');
  const entryPoints = [fromRoot('bench/growth/worker.ts')];
  buildSync({
    entryPoints,
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
  });
  return outfile;
}

/** Measures in a process of its own, so that no heap or arena is left from another measurement. */
export function measure(request: Request, seconds: number): Promise<Outcome> {
  bundled ??= bundleWorker();
  const worker = fork(bundled, [JSON.stringify(request)], {
    execArgv: ['--expose-gc', smallYoungGeneration],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  return new Promise((resolve, reject) => {
    let outcome: Outcome | undefined;
    let timer: NodeJS.Timeout | undefined;
    const end = (result: Outcome): void => {
      outcome ??= result;
      worker.kill('SIGKILL');
    };
    worker.on('message', (message: Measurement | 'ready') => {
      if (message === 'ready') timer = setTimeout(end, seconds * 1000, 'stalled');
      else end(message);
    });
    worker.once('close', () => {
      clearTimeout(timer);
      if (timer === undefined) reject(new Error(`The path ${request.path} did not load.`));
      else resolve(outcome ?? 'crashed');
    });
  });
}
