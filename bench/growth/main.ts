// How time and memory grow on worst-case input: see docs/reference/safety.md.
import { parseArgs } from 'node:util';
import { main } from '../../scripts/support/run.ts';
import { measure } from './measurer.ts';
import { ourPaths } from './paths.ts';
import { search } from './search.ts';
import { shapes, streamShapes } from './shapes.ts';
import { switches } from './switches.ts';
import type { Request } from './worker.ts';

const usage = `Usage: npm run bench:growth -- [options] [part of a shape's name...]

  --paths a,b       ${ourPaths.join(', ')}, or a peer's name (all of ours)
  --size count      characters in the smaller input (100000)
  --limit seconds   after which the worker is killed (60)
  --part n/m        only the nth of every m shapes
  --search seconds  look for new shapes on each path, for that long
  --seed number     for the search (1)`;

/** Below these, a measurement is mostly noise. */
const floors = { time: 0.1, memory: 4e6 };

/** How many times the time or memory may grow, for ten times the input. */
const steepest = 20;

/** A steep result is measured again in a new process, and the best counts: noise only adds time. */
const mostProcesses = 3;

const briefMilliseconds = 500;
const largestSize = 1e6;

/** A shape's line of the report, and whether it grows too fast. */
async function compare(request: Request, seconds: number): Promise<[string, boolean]> {
  const small = await measure(request, seconds);
  if (typeof small === 'string') return [`${small} on the smaller input`, true];
  const large = { time: Infinity, memory: Infinity, error: '' };
  const growth = (key: 'time' | 'memory'): number => large[key] / Math.max(small[key], floors[key]);
  const isSteep = (): boolean => Math.max(growth('time'), growth('memory')) > steepest;
  for (let count = 0; count < mostProcesses && isSteep(); count++) {
    const outcome = await measure({ ...request, size: request.size * 10 }, seconds);
    if (typeof outcome === 'string') return [`${outcome} on the larger input`, true];
    large.time = Math.min(large.time, outcome.time);
    large.memory = Math.min(large.memory, outcome.memory);
    large.error = outcome.error ?? '';
  }
  // A short call's time jumps at the size where its memory stops being reused. So it is judged again
  // at ten times both sizes, where growth that is truly superlinear still shows.
  if (isSteep() && large.time < briefMilliseconds && request.size < largestSize) {
    const [line, isStillSteep] = await compare({ ...request, size: request.size * 10 }, seconds);
    return [`${line}  (both ten times as large)`, isStillSteep];
  }
  const times = (key: 'time' | 'memory'): string => `${growth(key).toFixed(1)}×`.padStart(7);
  const amounts = `${large.time.toFixed(1).padStart(8)} ms${times('time')}${(large.memory / 1e6).toFixed(0).padStart(6)} MB${times('memory')}`;
  return [`${amounts}  ${large.error}`.trimEnd(), isSteep()];
}

await main(async (): Promise<void> => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      paths: { type: 'string', default: ourPaths.join() },
      size: { type: 'string', default: '100000' },
      limit: { type: 'string', default: '60' },
      part: { type: 'string', default: '1/1' },
      search: { type: 'string' },
      seed: { type: 'string', default: '1' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return console.log(usage);
  const [nth = 0, parts = 0] = values.part.split('/').map(Number);
  if (!(nth >= 1 && nth <= parts)) throw new Error('--part takes n/m, such as 2/4.');
  const chosen = Object.keys(shapes)
    .filter((name) => positionals.length === 0 || positionals.some((part) => name.includes(part)))
    .filter((_, index) => index % parts === nth - 1);
  if (chosen.length === 0) throw new Error('No shape has such a name.');

  for (const path of values.paths.split(',')) {
    const takesAnyShape = path !== 'feeds';
    if (values.search !== undefined) {
      if (!takesAnyShape) continue;
      const tried = await search(path, Number(values.search), Number(values.seed), console.log);
      console.log(`${path}: ${tried} shapes tried`);
      continue;
    }
    console.log(`\n${path}: the larger input, and how many times that is of a tenth of it`);
    for (const shape of chosen.filter((name) => takesAnyShape || name in streamShapes)) {
      const request = { path, switches, shape, size: Number(values.size) };
      const [line, isSteep] = await compare(request, Number(values.limit));
      console.log(`${isSteep ? '!' : ' '} ${shape.padEnd(36)}${line}`);
      if (isSteep) process.exitCode = 1;
    }
  }
});
