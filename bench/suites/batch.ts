import { loadCmarkly } from '../contenders.ts';
import type { Comparison, Plan } from '../suite.ts';
import { type Task, timeInterleaved } from '../timing.ts';
import { workload } from '../workload.ts';

/** `toHtmlBatch` on all cores against our own synchronous loop. Both keep every result. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  const markdown = new (await loadCmarkly()).Markdown({ unsafe: true });
  for (const corpus of plan.corpora.filter(({ documents }) => documents.length > 1)) {
    const amount = workload(corpus).megabytes;
    const inputs = [...corpus.documents];
    const tasks: Task[] = [
      { name: 'toHtmlBatch', amount, pass: () => markdown.toHtmlBatch(inputs) },
      { name: 'toHtml in a loop', amount, pass: () => inputs.map((text) => markdown.toHtml(text)) },
    ];
    const rows = await timeInterleaved(tasks, plan);
    yield { title: 'A batch', corpus: corpus.name, unit: 'MB/s', better: 'higher', rows };
  }
}
