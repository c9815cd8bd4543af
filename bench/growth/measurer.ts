import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { Measurement, Request } from './worker.ts';

/** Measures one path in a worker, which is replaced if it stalls or dies. */
export class Measurer {
  readonly #path: string;
  readonly #seconds: number;
  #worker: ChildProcess | undefined;

  constructor(path: string, seconds: number) {
    this.#path = path;
    this.#seconds = seconds;
  }

  async measure(request: Request): Promise<Measurement | 'stalled' | 'crashed'> {
    if (this.#worker === undefined) {
      this.#worker = fork(new URL('worker.ts', import.meta.url), [this.#path], {
        execArgv: [...process.execArgv, '--expose-gc'],
        stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      });
      await once(this.#worker, 'message');
    }
    const worker = this.#worker;
    const outcome = await new Promise<Measurement | 'stalled' | 'crashed'>((resolve) => {
      const timer = setTimeout(resolve, this.#seconds * 1000, 'stalled').unref();
      worker.once('exit', () => resolve('crashed'));
      worker.once('message', (measurement: Measurement) => {
        clearTimeout(timer);
        resolve(measurement);
      });
      worker.send(request);
    });
    worker.removeAllListeners('exit');
    if (typeof outcome === 'string') this.stop();
    return outcome;
  }

  stop(): void {
    this.#worker?.kill('SIGKILL');
    this.#worker = undefined;
  }
}
