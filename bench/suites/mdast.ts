import type { Nodes } from 'mdast';
import { loadBundle } from '../contenders.ts';
import type { Comparison, Plan } from '../suite.ts';
import { type Task, timeInterleaved } from '../timing.ts';
import { visitAll } from '../tree-contenders.ts';
import { workload } from '../workload.ts';

type Parse = (markdown: string) => Nodes;

interface Contender {
  readonly name: string;
  /** Its name for `--contenders`. */
  readonly id: string;
  readonly sampleLength?: number;
  load(): Promise<Parse>;
}

const contenders: readonly Contender[] = [
  {
    name: 'cmarkly',
    id: 'cmarkly',
    async load(): Promise<Parse> {
      const { toMdast } =
        await loadBundle<typeof import('../../lib/tools/mdast/index.ts')>('mdast/index.js');
      return (text) => toMdast(text);
    },
  },
  {
    name: 'satteri',
    id: 'satteri',
    async load(): Promise<Parse> {
      const { markdownToMdast } = await import('satteri');
      return (text) => markdownToMdast(text) as Nodes;
    },
  },
  {
    name: 'remark-parse + remark-gfm',
    id: 'micromark',
    sampleLength: 100_000,
    async load(): Promise<Parse> {
      const { unified } = await import('unified');
      const { default: remarkParse } = await import('remark-parse');
      const { default: remarkGfm } = await import('remark-gfm');
      const processor = unified().use(remarkParse).use(remarkGfm).freeze();
      return (text) => processor.parse(text);
    },
  },
];

const uses: Readonly<Record<string, (tree: Nodes) => number>> = {
  'Markdown to mdast, every node visited': visitAll,
  'Markdown to mdast, the call alone': (tree) => tree.type.length,
};

/** Markdown to the tree that remark works on, with GFM and positions. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  const chosen = contenders.filter(({ id }) => id === 'cmarkly' || plan.includes(id));
  for (const corpus of plan.corpora) {
    for (const [title, use] of Object.entries(uses)) {
      const tasks: Task[] = [];
      for (const { name, sampleLength, load } of chosen) {
        const parse = await load();
        const { documents, megabytes, note } = workload(corpus, sampleLength);
        const pass = (): number => documents.reduce((sum, text) => sum + use(parse(text)), 0);
        tasks.push({ name, amount: megabytes, note, pass });
      }
      const rows = await timeInterleaved(tasks, plan);
      yield { title, corpus: corpus.name, unit: 'MB/s', better: 'higher', rows };
    }
  }
}
