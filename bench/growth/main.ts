// How time and memory grow on worst-case input: see docs/safety.md.
import { parseArgs } from 'node:util';
import { main } from '../../scripts/support/run.ts';
import { Measurer } from './measurer.ts';
import { ourPaths } from './paths.ts';
import { search } from './search.ts';
import { shapes } from './shapes.ts';

const usage = `Usage: npm run bench:growth -- [options] [part of a shape's name...]

  --paths a,b       ${ourPaths.join(', ')}, or a peer's name (all of ours)
  --size count      characters in the smaller input (100000)
  --limit seconds   after which the worker is killed (10)
  --search seconds  look for new shapes on each path, for that long
  --seed number     for the search (1)`;

/** Below these, a measurement is mostly noise. */
const floors = { time: 0.1, memory: 4e6 };

async function compare(measurer: Measurer, shape: string, size: number): Promise<string> {
  const small = await measurer.measure({ shape, size });
  if (typeof small === 'string') return `${small} on the smaller input`;
  const large = await measurer.measure({ shape, size: size * 10 });
  if (typeof large === 'string') return `${large} on the larger input`;
  const growth = (key: 'time' | 'memory'): string =>
    `${(large[key] / Math.max(small[key], floors[key])).toFixed(1)}×`.padStart(7);
  const amounts = `${large.time.toFixed(1).padStart(8)} ms${growth('time')}${(large.memory / 1e6).toFixed(0).padStart(6)} MB${growth('memory')}`;
  return `${amounts}  ${large.error ?? ''}`.trimEnd();
}

await main(async (): Promise<void> => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      paths: { type: 'string', default: ourPaths.join() },
      size: { type: 'string', default: '100000' },
      limit: { type: 'string', default: '10' },
      search: { type: 'string' },
      seed: { type: 'string', default: '1' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return console.log(usage);
  const chosen = Object.keys(shapes).filter(
    (name) => positionals.length === 0 || positionals.some((part) => name.includes(part)),
  );

  for (const path of values.paths.split(',')) {
    if (values.search !== undefined) {
      const tried = await search(path, Number(values.search), Number(values.seed), console.log);
      console.log(`${path}: ${tried} shapes tried`);
      continue;
    }
    console.log(`\n${path}: the larger input, and how many times that is of a tenth of it`);
    const measurer = new Measurer(path, Number(values.limit));
    for (const shape of chosen)
      console.log(`  ${shape.padEnd(36)}${await compare(measurer, shape, Number(values.size))}`);
    measurer.stop();
  }
});
