// The suites that make a tree: our own, remark's mdast and rehype's hast.
import type { Nodes as Hast } from 'hast';
import type { Nodes as Mdast } from 'mdast';
import type { Options } from '../../lib/index.ts';
import { loadBundle } from '../contenders.ts';
import { throughput } from '../measure.ts';
import type { Comparison, Contender, Plan } from '../suite.ts';
import { editors, treeContenders, visitAll } from '../tree-contenders.ts';

/** The same contenders, each of which also passes its result to `read`. */
function reading<Result>(
  contenders: readonly Contender<Result>[],
  read: (result: Result) => number,
): Contender<number>[] {
  return contenders.map((contender) => ({
    ...contender,
    async load() {
      const make = await contender.load();
      return (text) => read(make(text));
    },
  }));
}

/** From Markdown to objects, with every node visited. */
export function tree(plan: Plan): AsyncIterable<Comparison> {
  const visitors = reading(treeContenders, ({ sum }) => sum);
  return throughput('Parse and visit every node', visitors, plan);
}

/** An edit on the way to HTML. */
export function edit(plan: Plan): AsyncIterable<Comparison> {
  return throughput('Parse, edit links, render', editors, plan);
}

const toMdast: readonly Contender<Mdast>[] = [
  {
    name: 'cmarkly',
    async load() {
      const tool =
        await loadBundle<typeof import('../../lib/tools/mdast/index.ts')>('mdast/index.js');
      return (text) => tool.toMdast(text);
    },
  },
  {
    name: 'satteri',
    peer: 'satteri',
    async load() {
      const { markdownToMdast } = await import('satteri');
      return (text) => markdownToMdast(text) as Mdast;
    },
  },
  {
    name: 'remark-parse + remark-gfm',
    peer: 'micromark',
    sampleLength: 100_000,
    async load() {
      const { unified } = await import('unified');
      const { default: remarkParse } = await import('remark-parse');
      const { default: remarkGfm } = await import('remark-gfm');
      const processor = unified().use(remarkParse).use(remarkGfm).freeze();
      return (text) => processor.parse(text);
    },
  },
];

/** From Markdown to the tree that remark works on, with GFM and positions. */
export async function* mdast(plan: Plan): AsyncIterable<Comparison> {
  yield* throughput('Markdown to mdast, every node visited', reading(toMdast, visitAll), plan);
  const unread = reading(toMdast, (root) => root.type.length);
  yield* throughput('Markdown to mdast, the call alone', unread, plan);
}

async function loadOurHast(options?: Options): Promise<(markdown: string) => Hast> {
  const { toHast } =
    await loadBundle<typeof import('../../lib/tools/hast/index.ts')>('hast/index.js');
  return (text) => toHast(text, options);
}

const toHast: readonly Contender<Hast>[] = [
  { name: 'cmarkly', load: () => loadOurHast() },
  { name: 'cmarkly, github-file preset', load: () => loadOurHast({ preset: 'github-file' }) },
  {
    name: 'satteri',
    peer: 'satteri',
    async load() {
      const { markdownToHast } = await import('satteri');
      return (text) => markdownToHast(text) as Hast;
    },
  },
];

const toElements: readonly Contender<unknown>[] = [
  {
    name: 'cmarkly + hast-util-to-jsx-runtime',
    async load() {
      const toTree = await loadOurHast();
      const { toJsxRuntime } = await import('hast-util-to-jsx-runtime');
      const { Fragment, jsx, jsxs } = await import('react/jsx-runtime');
      return (text) => toJsxRuntime(toTree(text), { Fragment, jsx, jsxs });
    },
  },
  {
    name: 'react-markdown + remark-gfm',
    peer: 'micromark',
    sampleLength: 100_000,
    async load() {
      const { default: Markdown } = await import('react-markdown');
      const { default: remarkGfm } = await import('remark-gfm');
      const remarkPlugins = [remarkGfm];
      return (children) => Markdown({ children, remarkPlugins });
    },
  },
];

/** From Markdown to the tree that rehype works on, with GFM and positions, and on to React. */
export async function* hast(plan: Plan): AsyncIterable<Comparison> {
  // React chooses its build as it loads, and the one for development is several times slower.
  process.env.NODE_ENV ??= 'production';
  yield* throughput('Markdown to hast, every node visited', reading(toHast, visitAll), plan);
  const elements = reading(toElements, (element) => (element ? 1 : 0));
  yield* throughput("Markdown to React's elements", elements, plan);
}
