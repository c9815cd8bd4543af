// The suites whose output is Markdown.
import { loadBundle, loadCmarkly, type Render } from '../contenders.ts';
import { throughput, timeInterleaved } from '../measure.ts';
import { type Comparison, type Contender, type Plan, workload } from '../suite.ts';

// remark is too slow for a whole corpus. We get the same sample, since the kind of text matters
// more to a writer than its size.
const sampleLength = 200_000;

const writers: readonly Contender[] = [
  {
    name: 'cmarkly',
    sampleLength,
    async load(): Promise<Render> {
      const { parse, toMarkdown } = await loadCmarkly();
      return (text) => toMarkdown(parse(text));
    },
  },
  {
    name: 'remark',
    peer: 'micromark',
    sampleLength,
    async load(): Promise<Render> {
      const { unified } = await import('unified');
      const { default: remarkParse } = await import('remark-parse');
      const { default: remarkGfm } = await import('remark-gfm');
      const { default: remarkStringify } = await import('remark-stringify');
      const processor = unified().use(remarkParse).use(remarkGfm).use(remarkStringify).freeze();
      return (text) => String(processor.processSync(text));
    },
  },
];

/** From Markdown to a tree and back to Markdown. */
export function markdown(plan: Plan): AsyncIterable<Comparison> {
  return throughput('Markdown to tree to Markdown', writers, plan);
}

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
export async function* merge(plan: Plan): AsyncIterable<Comparison> {
  const tool = await loadBundle<typeof import('../../lib/tools/merge/index.ts')>('merge/index.js');
  const pairs = Object.entries(shapes).map(([name, make]): [string, Pair] => [name, make()]);
  for (const corpus of plan.corpora) {
    const text = workload(corpus, documentLength).documents.join('\n\n');
    pairs.push([corpus.name, [text, text.replaceAll(' the ', ' a ')]]);
  }
  // Real text may mention the usual freeze markers, and the sample may end between a pair of them.
  const options = { prefer: 'template', freezeToken: 'benchmark' } as const;
  const tasks = pairs.map(([name, pair]) => ({
    name,
    amount: 1,
    pass: () => tool.merge(...pair, options),
  }));
  const rates = await timeInterleaved(tasks, plan);
  const rows = rates.map((row) => ({ ...row, value: 1000 / row.value, incomparable: true }));
  yield { title: 'Merge two 1 MB documents', unit: 'ms', better: 'lower', rows };
}
