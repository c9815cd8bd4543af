// The benchmark's command line. docs/reference/performance.md describes the method.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ownPrebuildPath } from '../lib/engine/addon/platform.ts';
import { isReleased, localBinary, sourceStamp } from '../scripts/release/prebuilds.ts';
import { main } from '../scripts/support/run.ts';
import { type Corpus, dependencyCorpus, loadCorpora } from '../spec/corpus.ts';
import { contenders } from './contenders.ts';
import { describeMachine, drawChart, formatResult, type Result, toResult } from './report.ts';
import { defaultCorpora, type Plan, type Suite } from './suite.ts';
import { bundle, heap, memory, startUp } from './suites/footprint.ts';
import { batchHooks, hooks, renderHooks, siteRules } from './suites/hooks.ts';
import { batch, binaries, buffer, calls, github, html, wasm } from './suites/html.ts';
import { incremental } from './suites/incremental.ts';
import { react, reactPeers } from './suites/react.ts';
import { edit, hast, mdast, tree } from './suites/trees.ts';
import { markdown, merge } from './suites/writing.ts';

/** Every suite, by its name for `--suites`. */
const allSuites = new Map<string, Suite>(
  Object.entries({
    ...{ html, calls, buffer, batch, github, wasm, binaries, incremental, react },
    ...{ hooks, 'render-hooks': renderHooks, 'batch-hooks': batchHooks, 'site-rules': siteRules },
    ...{ tree, edit, mdast, hast, markdown, merge, import: startUp, memory, heap, bundle },
  }),
);

const suiteNames = [...allSuites.keys()];
const contenderNames = [...contenders.map(({ name }) => name), ...reactPeers];

const full = { suites: suiteNames, contenders: contenderNames, time: 1.5, rounds: 9 };
const quick = { suites: ['html'], contenders: ['md4x', 'ox-content'], time: 0.5, rounds: 5 };
const headline = {
  suites: ['html', 'memory', 'edit', 'render-hooks', 'batch-hooks', 'import', 'bundle', 'wasm'],
  contenders: ['md4x', 'ox-content', 'satteri'],
  time: 2.5,
  rounds: 9,
};

const usage = `Usage: npm run bench -- [options] [corpus...]

A corpus is a Markdown file, a gzipped JSON array of documents (.json.gz), or a folder of either.
The name "packages" stands for the Markdown that the installed packages ship. With no corpus, that
is used, both whole and cut into sections.

  --suites a,b      ${suiteNames.join(', ')}
  --contenders a,b  ${contenderNames.join(', ')}
  --time seconds    for each contender on each corpus (${full.time})
  --rounds count    turns that this time is split into (${full.rounds})
  --quick           only ${quick.suites.join(', ')}, briefly, against ${quick.contenders.join(' and ')}
  --headline        the main figures, against the fastest peers: about a minute for each corpus
  --local           measure the local build, not the release binary in prebuilds/
  --chart file.svg  draw the html suite's results
  --json            print JSON instead of tables`;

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

/** Makes this process and its children load the release binary, or the local one. Says which. */
function chooseBinary(isLocal: boolean): string {
  if (process.env.CMARKLY_ENGINE === 'wasm') return 'the WebAssembly engine';
  // A binary that does not load must not be measured as WebAssembly.
  process.env.CMARKLY_ENGINE = 'native';
  // node-gyp-build reads this variable, and without it prefers the local build.
  process.env.PREBUILDS_ONLY = isLocal ? '' : '1';
  if (isLocal) return `the local build (${localBinary})`;
  const path = ownPrebuildPath();
  if (isReleased(path, sourceStamp())) return `the release binary (${path})`;
  throw new Error(
    'The release binary is out of date. Run "npm run release -- host", or add --local.',
  );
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
      headline: { type: 'boolean' },
      local: { type: 'boolean' },
      chart: { type: 'string' },
      json: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return console.log(usage);

  const defaults = (values.quick && quick) || (values.headline && headline) || full;
  const suites = parseNames('suites', values.suites, suiteNames) ?? defaults.suites;
  const chosen = parseNames('contenders', values.contenders, contenderNames) ?? defaults.contenders;
  // npm runs scripts from the package's root, and says in INIT_CWD where the user was.
  const fromUser = (path: string): string => resolve(process.env.INIT_CWD ?? '', path);
  const load = (name: string): Corpus[] =>
    name === 'packages' ? [dependencyCorpus()] : loadCorpora(fromUser(name));
  const plan: Plan = {
    seconds: parsePositive('time', values.time) ?? defaults.time,
    rounds: Math.ceil(parsePositive('rounds', values.rounds) ?? defaults.rounds),
    corpora: positionals.length > 0 ? positionals.flatMap(load) : defaultCorpora(),
    includes: (name) => chosen.includes(name),
  };

  const machine = describeMachine();
  const binary = chooseBinary(values.local === true);
  if (!values.json) {
    console.log(`${machine}\nMeasuring ${binary}.`);
    console.log('A ratio says how many times better the first row is.');
  }
  const results: Result[] = [];
  for (const suite of suites) {
    for await (const comparison of allSuites.get(suite)?.(plan) ?? []) {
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
