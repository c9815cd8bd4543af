// Measures one shape. It is a process, not a thread, so that it can be killed in native code.
import { peakAddedBy } from '../peak-memory.ts';
import { loadPath, timeOnce } from './paths.ts';
import { shapes } from './shapes.ts';

/** What to measure. */
export interface Request {
  readonly path: string;
  readonly switches: readonly string[];
  readonly shape: string;
  readonly size: number;
}

/** The best of a few runs in milliseconds, and the first one's peak in bytes. */
export interface Measurement {
  readonly time: number;
  readonly memory: number;
  readonly error?: string | undefined;
}

const mostRuns = 5;
const enoughMilliseconds = 150;

const request: Request = JSON.parse(process.argv[2] as string);
const path = await loadPath(request.path, request.switches);
// Through bytes, so that the string is flat before the clock starts.
const markdown = Buffer.from(shapes[request.shape]?.(request.size) ?? '').toString();
// What a path loads on first use is not the shape's.
path('---\na: b\n---\n*a* <b>\n');
await new Promise((resolve) => process.send?.('ready', resolve));

const runs: ReturnType<typeof timeOnce>[] = [];
gc?.();
const memory = peakAddedBy(() => runs.push(timeOnce(path, markdown)));
const spent = (): number => runs.reduce((sum, { time }) => sum + time, 0);
while (runs.length < mostRuns && spent() < enoughMilliseconds) runs.push(timeOnce(path, markdown));
const time = Math.min(...runs.map((run) => run.time));
process.send?.({ time, memory, error: runs[0]?.error } satisfies Measurement);
