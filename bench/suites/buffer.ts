import { loadCmarkly } from '../contenders.ts';
import type { Comparison, Plan } from '../suite.ts';
import { type Task, timeInterleaved } from '../timing.ts';
import { workload } from '../workload.ts';

/** `toHtmlBuffer` against `toHtml`, alone and with the encoding that a socket then needs. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  const markdown = new (await loadCmarkly()).Markdown({ unsafe: true });
  for (const corpus of plan.corpora) {
    const { documents, megabytes } = workload(corpus);
    const task = (name: string, render: (text: string) => { readonly length: number }): Task => ({
      name,
      amount: megabytes,
      pass: () => documents.reduce((sum, text) => sum + render(text).length, 0),
    });
    const tasks = [
      task('toHtmlBuffer', (text) => markdown.toHtmlBuffer(text)),
      task('toHtml', (text) => markdown.toHtml(text)),
      task('toHtml, then Buffer.from', (text) => Buffer.from(markdown.toHtml(text))),
    ];
    const rows = await timeInterleaved(tasks, plan);
    yield { title: 'HTML as bytes', corpus: corpus.name, unit: 'MB/s', better: 'higher', rows };
  }
}
