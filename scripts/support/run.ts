// Running other programs from a script, and reporting how a script failed.
import { execFile, type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';

/** Runs a program and returns its standard output. If it fails, the error has all it printed. */
export function run(
  command: string,
  args: readonly string[],
  options: SpawnSyncOptions = {},
): string {
  const result = spawnSync(command, args, { maxBuffer: Infinity, ...options, encoding: 'utf8' });
  if (result.error) throw new Error(`Could not run ${command}`, { cause: result.error });
  if (result.status !== 0) {
    const printed = `${result.stdout ?? ''}${result.stderr ?? ''}`;
    throw new Error(`${[command, ...args].join(' ')} failed\n${printed}`.trimEnd());
  }
  return result.stdout ?? '';
}

/** Whether a program of that name is on PATH. */
export function isOnPath(command: string): boolean {
  return spawnSync(command, ['--version']).error === undefined;
}

/** Runs a script of an installed package, such as `typescript/bin/tsc`, and shows its warnings. */
export function runTool(script: string, args: readonly string[], cwd: string): void {
  const path = createRequire(import.meta.url).resolve(script);
  run(process.execPath, [path, ...args], { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
}

/** Like `run`, but lets other programs run meanwhile. */
export const runAsync: typeof execFile.__promisify__ = promisify(execFile);

/** Runs npm and returns its standard output. On Windows npm is a batch file, which needs a shell. */
export function runNpm(args: readonly string[], cwd: string): string {
  if (process.platform !== 'win32') return run('npm', args, { cwd });
  return run(`npm ${args.map((arg) => `"${arg}"`).join(' ')}`, [], { cwd, shell: true });
}

/** Maps `items` with at most `jobs` calls in progress, and starts none after one has failed. */
export async function mapInParallel<Item, Result>(
  items: readonly Item[],
  jobs: number,
  map: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  // A generator, unlike an array's iterator, is closed for all loops when one of them throws.
  const queue = (function* () {
    yield* items.entries();
  })();
  const drain = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await map(item);
  };
  await Promise.all(Array.from({ length: jobs }, drain));
  return results;
}

/** An error's message, followed by those of its causes. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error.cause === undefined) return error.message;
  return `${error.message}: ${describeError(error.cause)}`;
}

/** Runs a script's body, and reports a failure as a message and an exit code. */
export async function main(body: () => void | Promise<void>): Promise<void> {
  try {
    await body();
  } catch (error) {
    console.error(describeError(error));
    process.exitCode = 1;
  }
}
