// Fuzzes the native core: see docs/reference/safety.md. The addon must have been built once.
import { parseArgs } from 'node:util';
import { buildSanitized, fuzz } from './native/sanitized.ts';
import { harnesses } from './native/seeds.ts';
import { main } from './support/run.ts';

await main((): void => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { minutes: { type: 'string', default: '15' } },
  });
  const seconds = Math.round(Number(values.minutes) * 60);
  const chosen = harnesses.filter((name) => positionals.length === 0 || positionals.includes(name));
  if (!(seconds > 0) || chosen.length < positionals.length) {
    throw new Error(`Usage: npm run fuzz -- [--minutes 15] [${harnesses.join('] [')}]`);
  }
  const programs = buildSanitized('address');
  for (const harness of chosen) {
    const inputs = fuzz(programs, harness, [`-max_total_time=${seconds}`]);
    console.log(`${harness}: ${inputs} inputs in ${seconds} s, nothing found`);
  }
});
