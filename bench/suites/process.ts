// The suites that need a fresh process for each figure: start-up and memory.
import { fromRoot } from '../../scripts/support/files.ts';
import { run } from '../../scripts/support/run.ts';
import { contenders } from '../contenders.ts';
import { summarize } from '../measure.ts';
import { type Comparison, chosen, type Plan, type Row, workload } from '../suite.ts';
import { treeContenders } from '../tree-contenders.ts';

// The first call counts, so that nothing is gained by putting off the addon's load.
const firstCalls: Record<string, string> = {
  cmarkly: 'imported.toHtml("a")',
  'markdown-it': 'imported.default().render("a")',
  marked: 'imported.parse("a")',
};

const packages = Object.keys(firstCalls);

function millisecondsToLoad(name: string): number {
  const program = `const start = performance.now();
    const imported = await import('${name}');
    ${firstCalls[name]};
    console.log(performance.now() - start);`;
  const args = ['--input-type=module', '--eval', program];
  return Number(run(process.execPath, args, { cwd: fromRoot() }));
}

/** From `import` to the first HTML, in a fresh process each time. */
export async function* startUp(plan: Plan): AsyncIterable<Comparison> {
  const rounds = Array.from({ length: plan.rounds }, () => packages.map(millisecondsToLoad));
  const rows = packages.map((name, index) => ({
    name,
    ...summarize(rounds.map((round) => round[index] ?? Number.NaN)),
  }));
  yield { title: 'Import and first call', unit: 'ms', better: 'lower', rows };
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
