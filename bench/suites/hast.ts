import type { Nodes } from 'hast';
import type { Options } from '../../lib/index.ts';
import { loadBundle } from '../contenders.ts';
import type { Comparison, Plan } from '../suite.ts';
import { type Task, timeInterleaved } from '../timing.ts';
import { visitAll } from '../tree-contenders.ts';
import { workload } from '../workload.ts';

/** Makes a document's tree, and reads all of it. */
type Use = (markdown: string) => unknown;

interface Contender {
  readonly name: string;
  /** Its name for `--contenders`. */
  readonly id: string;
  readonly sampleLength?: number;
  load(): Promise<Use>;
}

async function loadOurs(options?: Options): Promise<(markdown: string) => Nodes> {
  const { toHast } =
    await loadBundle<typeof import('../../lib/tools/hast/index.ts')>('hast/index.js');
  return (text) => toHast(text, options);
}

function visiting(load: () => Promise<(markdown: string) => Nodes>): () => Promise<Use> {
  return async () => {
    const toTree = await load();
    return (text) => visitAll(toTree(text));
  };
}

const toTrees: readonly Contender[] = [
  { name: 'cmarkly', id: 'cmarkly', load: visiting(loadOurs) },
  {
    name: 'cmarkly, github-file preset',
    id: 'cmarkly',
    load: visiting(() => loadOurs({ preset: 'github-file' })),
  },
  {
    name: 'satteri',
    id: 'satteri',
    load: visiting(async () => {
      const { markdownToHast } = await import('satteri');
      return (text) => markdownToHast(text) as Nodes;
    }),
  },
];

const toElements: readonly Contender[] = [
  {
    name: 'cmarkly + hast-util-to-jsx-runtime',
    id: 'cmarkly',
    async load(): Promise<Use> {
      const toHast = await loadOurs();
      const { toJsxRuntime } = await import('hast-util-to-jsx-runtime');
      const { Fragment, jsx, jsxs } = await import('react/jsx-runtime');
      return (text) => toJsxRuntime(toHast(text), { Fragment, jsx, jsxs });
    },
  },
  {
    name: 'react-markdown + remark-gfm',
    id: 'micromark',
    sampleLength: 100_000,
    async load(): Promise<Use> {
      const { default: Markdown } = await import('react-markdown');
      const { default: remarkGfm } = await import('remark-gfm');
      const remarkPlugins = [remarkGfm];
      return (children) => Markdown({ children, remarkPlugins });
    },
  },
];

const comparisons = {
  'Markdown to hast, every node visited': toTrees,
  "Markdown to React's elements": toElements,
};

/** Markdown to the tree that rehype works on, with GFM and positions, and on to React. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  // React chooses its build as it loads, and the other one is several times slower.
  process.env.NODE_ENV ??= 'production';
  for (const corpus of plan.corpora) {
    for (const [title, contenders] of Object.entries(comparisons)) {
      const tasks: Task[] = [];
      for (const { name, id, sampleLength, load } of contenders) {
        if (id !== 'cmarkly' && !plan.includes(id)) continue;
        const use = await load();
        const { documents, megabytes, note } = workload(corpus, sampleLength);
        const pass = (): number => documents.reduce((sum, text) => sum + (use(text) ? 1 : 0), 0);
        tasks.push({ name, amount: megabytes, note, pass });
      }
      const rows = await timeInterleaved(tasks, plan);
      yield { title, corpus: corpus.name, unit: 'MB/s', better: 'higher', rows };
    }
  }
}
