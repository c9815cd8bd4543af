import { fromRoot } from '../../scripts/support/files.ts';
import { run as runProgram } from '../../scripts/support/run.ts';
import { chosenContenders } from '../contenders.ts';
import type { Comparison, Plan, Row } from '../suite.ts';
import { workload } from '../workload.ts';

/** How far one pass over a corpus raises resident memory, in a fresh process for each contender. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  for (const corpus of plan.corpora) {
    const rows = chosenContenders(plan).map(({ name, sampleLength }): Row => {
      const { documents, note } = workload(corpus, sampleLength);
      const args = [...process.execArgv, '--expose-gc', fromRoot('bench/memory-probe.ts'), name];
      const bytes = runProgram(process.execPath, args, { input: JSON.stringify(documents) });
      return { name, value: Number(bytes) / 1e6, note, incomparable: note !== undefined };
    });
    yield { title: 'Peak memory added', corpus: corpus.name, unit: 'MB', better: 'lower', rows };
  }
}
