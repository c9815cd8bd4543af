import { loadCmarkly, renderAll } from '../contenders.ts';
import type { Comparison, Plan } from '../suite.ts';
import { type Task, timeInterleaved } from '../timing.ts';
import { workload } from '../workload.ts';

/** remark is slow enough that a part of each corpus has to do. */
const remarkSampleLength = 200_000;

async function loadRemark(): Promise<(text: string) => string> {
  const { unified } = await import('unified');
  const { default: remarkParse } = await import('remark-parse');
  const { default: remarkGfm } = await import('remark-gfm');
  const { default: remarkStringify } = await import('remark-stringify');
  const processor = unified().use(remarkParse).use(remarkGfm).use(remarkStringify).freeze();
  return (text) => String(processor.processSync(text));
}

/** Throughput from Markdown to a tree and back to Markdown. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  const { parse, toMarkdown } = await loadCmarkly();
  const writers = new Map([['cmarkly', (text: string): string => toMarkdown(parse(text))]]);
  // remark's parser is micromark.
  if (plan.includes('micromark')) writers.set('remark', await loadRemark());
  for (const corpus of plan.corpora) {
    // Both get the same text, since its kind matters more to a writer than its size.
    const { documents, megabytes, note } = workload(corpus, remarkSampleLength);
    const tasks = Array.from(writers, ([name, write]): Task => {
      return { name, amount: megabytes, note, pass: () => renderAll(write, documents) };
    });
    const rows = await timeInterleaved(tasks, plan);
    const title = 'Markdown to tree to Markdown';
    yield { title, corpus: corpus.name, unit: 'MB/s', better: 'higher', rows };
  }
}
