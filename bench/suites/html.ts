import { chosenContenders, renderAll } from '../contenders.ts';
import type { Comparison, Plan } from '../suite.ts';
import { type Task, timeInterleaved } from '../timing.ts';
import { workload } from '../workload.ts';

/** Throughput from a Markdown string to an HTML string, one call a document. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  for (const corpus of plan.corpora) {
    const tasks: Task[] = [];
    for (const { name, sampleLength, load } of chosenContenders(plan)) {
      const render = await load();
      const { documents, megabytes, note } = workload(corpus, sampleLength);
      tasks.push({ name, amount: megabytes, note, pass: () => renderAll(render, documents) });
    }
    const rows = await timeInterleaved(tasks, plan);
    yield { title: 'Markdown to HTML', corpus: corpus.name, unit: 'MB/s', better: 'higher', rows };
  }
}
