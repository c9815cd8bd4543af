import { loadBundle } from '../contenders.ts';
import type { Comparison, Plan } from '../suite.ts';
import { timeInterleaved } from '../timing.ts';
import { workload } from '../workload.ts';

type Pair = readonly [template: string, destination: string];

const documentLength = 1_000_000;

function repeated(block: (index: number) => string): string {
  let text = '';
  for (let index = 0; text.length < documentLength; index++) text += block(index);
  return text;
}

/** Two documents that differ in one word of each block. */
function variants(block: (word: string, index: number) => string): Pair {
  return [repeated((index) => block('new', index)), repeated((index) => block('old', index))];
}

const sentence = 'The quick brown fox jumps over the lazy dog';

/** The shapes in which comparing each block with each other would take quadratic time. */
const shapes: Readonly<Record<string, () => Pair>> = {
  'similar paragraphs': () => variants((word, index) => `${sentence} ${word} ${index}.\n\n`),
  'equal paragraphs': () => variants((word) => `${sentence} ${word}.\n\n`),
  'nothing in common': () => variants((word, index) => `${`${word}${index} `.repeat(6)}\n\n`),
  'one list': () => variants((word, index) => `- ${sentence} ${word} ${index}\n`),
  'equal headings': () => variants((word, index) => `## A\n\n${sentence} ${word} ${index}\n\n`),
};

/** Merges of two 1 MB documents with the template preferred: the worst shapes, then real text. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  const { merge } =
    await loadBundle<typeof import('../../lib/tools/merge/index.ts')>('merge/index.js');
  const pairs = Object.entries(shapes).map(([name, make]): [string, Pair] => [name, make()]);
  for (const corpus of plan.corpora) {
    const text = workload(corpus, documentLength).documents.join('\n\n');
    pairs.push([corpus.name, [text, text.replaceAll(' the ', ' a ')]]);
  }
  // Real text may hold markers that the cut has parted.
  const options = { prefer: 'template', freezeToken: 'benchmark' } as const;
  const tasks = pairs.map(([name, pair]) => ({
    name,
    amount: 1,
    pass: () => merge(...pair, options),
  }));
  const rates = await timeInterleaved(tasks, plan);
  const rows = rates.map((row) => ({ ...row, value: 1000 / row.value, incomparable: true }));
  yield { title: 'Merge two 1 MB documents', unit: 'ms', better: 'lower', rows };
}
