// Measures one shape. It is a process, not a thread, so that it can be killed in native code.
import { peakAddedBy } from '../measure.ts';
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
// A round trip through bytes makes V8 join the string's parts before the clock starts.
const markdown = Buffer.from(shapes[request.shape]?.(request.size) ?? '').toString();
// A first call loads whatever the path loads on demand, which must not count against the shape.
path('---\na: b\n---\n*a* <b>\n');
await new Promise((resolve) => process.send?.('ready', resolve));

const runs: ReturnType<typeof timeOnce>[] = [];
gc?.();
const memory = peakAddedBy(() => runs.push(timeOnce(path, markdown)));
const spent = (): number => runs.reduce((sum, { time }) => sum + time, 0);
while (runs.length < mostRuns && spent() < enoughMilliseconds) runs.push(timeOnce(path, markdown));
const time = Math.min(...runs.map((run) => run.time));
process.send?.({ time, memory, error: runs[0]?.error } satisfies Measurement);
