// The suites that measure a footprint: start-up time, memory and a browser's download. Each figure of
// time or memory takes a fresh process.
import { brotliCompressSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { fromRoot } from '../../scripts/support/files.ts';
import { run } from '../../scripts/support/run.ts';
import { contenders } from '../contenders.ts';
import { summarize } from '../measure.ts';
import { type Comparison, chosen, type Plan, type Row, workload } from '../suite.ts';
import { treeContenders } from '../tree-contenders.ts';
import { hasWasm } from './html.ts';

// The first call counts, so that nothing is gained by putting off the addon's load.
const firstCalls = [
  { name: 'cmarkly', call: 'toHtml("a")' },
  { name: 'md4x/napi', peer: 'md4x', call: 'renderToHtml("a")' },
  { name: 'markdown-it', peer: 'markdown-it', call: 'default().render("a")' },
  { name: 'marked', peer: 'marked', call: 'parse("a")' },
];

function millisecondsToLoad({ name, call }: (typeof firstCalls)[number]): number {
  const program = `const start = performance.now();
    (await import('${name}')).${call};
    const end = performance.now();
    console.log(end - start);`;
  const args = ['--input-type=module', '--eval', program];
  return Number(run(process.execPath, args, { cwd: fromRoot() }));
}

/** From `import` to the first HTML, in a fresh process each time. */
export async function* startUp(plan: Plan): AsyncIterable<Comparison> {
  const packages = chosen(firstCalls, plan);
  const rounds = Array.from({ length: 3 * plan.rounds }, () => packages.map(millisecondsToLoad));
  const rows = packages.map(({ name }, index) => ({
    name,
    ...summarize(rounds.map((round) => round[index] ?? Number.NaN)),
  }));
  yield { title: 'Import and first call', unit: 'ms', better: 'lower', rows };
}

/** The size of a minified browser bundle that uses these exports, with the module inside it. */
function weighBundle(names: string): Row {
  const contents = `import { ${names} } from 'cmarkly'; console.log(${names});`;
  const stdin = { contents, resolveDir: fromRoot() };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, write: false });
  const value = brotliCompressSync(outputFiles[0]?.contents ?? '').length / 1000;
  return { name: names, value, incomparable: true };
}

/** What a browser downloads. */
export async function* bundle(): AsyncIterable<Comparison> {
  if (!hasWasm()) return;
  const rows = ['toHtml', 'toHtml, parse, toMarkdown'].map(weighBundle);
  yield { title: "A browser's bundle, with Brotli", unit: 'kB', better: 'lower', rows };
}

function probe<Result>(kind: 'peak' | 'trees', name: string, documents: readonly string[]): Result {
  const args = [...process.execArgv, '--expose-gc', fromRoot('bench/memory-probe.ts'), kind, name];
  return JSON.parse(run(process.execPath, args, { input: JSON.stringify(documents) }));
}

/** How far one pass over a corpus raises resident memory. */
export async function* memory(plan: Plan): AsyncIterable<Comparison> {
  for (const corpus of plan.corpora) {
    const rows = chosen(contenders, plan).map(({ name, sampleLength }): Row => {
      const { documents, note } = workload(corpus, sampleLength);
      const { bytes } = probe<{ bytes: number }>('peak', name, documents);
      return { name, value: bytes / 1e6, note, incomparable: note !== undefined };
    });
    yield { title: 'Peak memory added', corpus: corpus.name, unit: 'MB', better: 'lower', rows };
  }
}

/** Enough characters for a steady figure, while the largest peer's trees stay small. */
const heapSampleLength = 1_000_000;

/** The size of a tree. Packages cut a text into different nodes, so a note gives it per byte too. */
export async function* heap(plan: Plan): AsyncIterable<Comparison> {
  for (const corpus of plan.corpora) {
    const rows = chosen(treeContenders, plan).map(({ name, sampleLength }): Row => {
      const { documents, megabytes } = workload(corpus, sampleLength ?? heapSampleLength);
      const { bytes, nodes } = probe<{ bytes: number; nodes: number }>('trees', name, documents);
      const note = `${(bytes / megabytes / 1e6).toFixed(1)} B for each byte of ${megabytes.toFixed(2)} MB`;
      return { name, value: bytes / nodes, note };
    });
    yield { title: 'Heap per node', corpus: corpus.name, unit: 'B', better: 'lower', rows };
  }
}
