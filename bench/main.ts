import { readdirSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { main } from '../scripts/support/run.ts';
import { loadCorpora } from '../spec/corpus.ts';
import { chooseBinary } from './binary.ts';
import { drawChart } from './chart.ts';
import { contenders } from './contenders.ts';
import { describeMachine, formatResult, type Result, toResult } from './report.ts';
import type { Plan, Suite } from './suite.ts';
import { defaultCorpora } from './workload.ts';

const suiteNames = readdirSync(new URL('suites', import.meta.url)).map((file) =>
  basename(file, '.ts'),
);
const contenderNames = contenders.map(({ name }) => name);

const full = { suites: suiteNames, contenders: contenderNames, time: 1.5, rounds: 9 };
const quick = { suites: ['html'], contenders: ['md4x', 'ox-content'], time: 0.5, rounds: 5 };

const usage = `Usage: npm run bench -- [options] [corpus...]

A corpus is a Markdown file, a gzipped JSON array of documents (.json.gz), or a folder of either.
With none, the Markdown that the installed packages ship is used.

  --suites a,b      ${suiteNames.join(', ')}
  --contenders a,b  ${contenderNames.join(', ')}
  --time seconds    for each contender on each corpus (${full.time})
  --rounds count    turns that this time is split into (${full.rounds})
  --quick           only ${quick.suites.join(', ')}, briefly, against ${quick.contenders.join(' and ')}
  --shipped         measure the release binary in prebuilds/, not the local build
  --chart file.svg  draw the html suite's results
  --json            print JSON in place of tables`;

function parseNames(
  option: string,
  text: string | undefined,
  valid: string[],
): string[] | undefined {
  const names = text?.split(',');
  const unknown = names?.find((name) => !valid.includes(name));
  if (unknown === undefined) return names;
  throw new Error(`--${option} has no "${unknown}". Choose from ${valid.join(', ')}.`);
}

function parsePositive(option: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new Error(`--${option} must be a number above 0, not "${text}".`);
}

await main(async (): Promise<void> => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      suites: { type: 'string' },
      contenders: { type: 'string' },
      time: { type: 'string' },
      rounds: { type: 'string' },
      quick: { type: 'boolean' },
      shipped: { type: 'boolean' },
      chart: { type: 'string' },
      json: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return console.log(usage);

  const defaults = values.quick ? quick : full;
  const suites = parseNames('suites', values.suites, suiteNames) ?? defaults.suites;
  const chosen = parseNames('contenders', values.contenders, contenderNames) ?? defaults.contenders;
  // npm runs scripts from the package's root, and says in INIT_CWD where the user was.
  const fromUser = (path: string): string => resolve(process.env.INIT_CWD ?? '', path);
  const paths = positionals.map(fromUser);
  const plan: Plan = {
    seconds: parsePositive('time', values.time) ?? defaults.time,
    rounds: Math.ceil(parsePositive('rounds', values.rounds) ?? defaults.rounds),
    corpora: paths.length > 0 ? paths.flatMap(loadCorpora) : defaultCorpora(),
    includes: (name) => chosen.includes(name),
  };

  const machine = describeMachine();
  const binary = chooseBinary(values.shipped === true);
  if (!values.json) {
    console.log(`${machine}\nMeasuring ${binary}.`);
    console.log('A ratio says how many times better the first row is.');
  }
  const results: Result[] = [];
  for (const suite of suites) {
    const { run }: { run: Suite } = await import(`./suites/${suite}.ts`);
    for await (const comparison of run(plan)) {
      const result = toResult(suite, comparison);
      results.push(result);
      if (!values.json) console.log(`\n${formatResult(result)}`);
    }
  }
  if (values.chart !== undefined) {
    writeFileSync(
      fromUser(values.chart),
      drawChart(results.filter(({ suite }) => suite === 'html')),
    );
  }
  if (values.json) console.log(JSON.stringify({ machine, binary, results }, null, 2));
});
