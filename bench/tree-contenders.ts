// The packages that turn Markdown into a tree, and how every node of each tree is visited.
import type { Node } from '../lib/index.ts';
import { loadCmarkly, type Render } from './contenders.ts';
import type { Contender } from './suite.ts';

/** One document's tree, after every node of it was visited. */
export interface Visited {
  readonly tree: unknown;
  readonly nodes: number;
  /** Depends on what was read from each node, so that no reading can be optimized away. */
  readonly sum: number;
}

interface Branch {
  readonly type: string;
  readonly children?: readonly Branch[];
}

/** md4x's node: text, or a tag, its attributes and its children. */
type Tuple = string | readonly [string | null, unknown, ...Tuple[]];

function visitBranches(tree: Branch): Visited {
  const visited = { tree, nodes: 0, sum: 0 };
  const pending = [tree];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    visited.nodes++;
    visited.sum += node.type.length;
    const { children } = node;
    if (children !== undefined) for (const child of children) pending.push(child);
  }
  return visited;
}

/** Reads every node. A package may make a node only when it is read, and that work must count. */
export function visitAll(tree: Branch): number {
  return visitBranches(tree).sum;
}

function visitTuples(tree: readonly Tuple[]): Visited {
  const visited = { tree, nodes: 1, sum: 0 };
  const pending = [...tree];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    visited.nodes++;
    if (typeof node === 'string') continue;
    visited.sum += node[0]?.length ?? 0;
    for (let at = 2; at < node.length; at++) pending.push(node[at] as Tuple);
  }
  return visited;
}

function visitNodes(tree: Node): Visited {
  const visited = { tree, nodes: 0, sum: 0 };
  for (const node of tree.walk()) {
    visited.nodes++;
    visited.sum += node.type.length;
  }
  return visited;
}

function visitPositions(tree: Node): Visited {
  const visited = { tree, nodes: 0, sum: 0 };
  for (const { type, position } of tree.walk()) {
    visited.nodes++;
    visited.sum += type.length;
    if (position === undefined) throw new Error(`A parsed ${type} has no position.`);
    const { start, end } = position;
    visited.sum += start.line + start.column + start.offset + end.line + end.column + end.offset;
  }
  return visited;
}

function ours(name: string, visit: (tree: Node) => Visited): Contender<Visited> {
  return {
    name,
    async load(): Promise<(markdown: string) => Visited> {
      const { parse } = await loadCmarkly();
      return (text) => visit(parse(text));
    },
  };
}

/**
 * Each package's quickest way from Markdown to objects, with GFM on where it has that. Our nodes
 * always have positions, and the second row also reads them.
 */
export const treeContenders: readonly Contender<Visited>[] = [
  ours('cmarkly', visitNodes),
  ours('cmarkly, reading position', visitPositions),
  {
    name: 'md4x',
    peer: 'md4x',
    async load(): Promise<(markdown: string) => Visited> {
      // It has no positions.
      const { parseAST } = await import('md4x/napi');
      return (text) => visitTuples(parseAST(text).nodes as Tuple[]);
    },
  },
  {
    name: 'ox-content',
    peer: 'ox-content',
    async load(): Promise<(markdown: string) => Visited> {
      const { parse } = await import('@ox-content/napi');
      const options = { gfm: true };
      return (text) => visitBranches(JSON.parse(parse(text, options).ast));
    },
  },
  {
    name: 'satteri',
    peer: 'satteri',
    async load(): Promise<(markdown: string) => Visited> {
      const { markdownToMdast } = await import('satteri');
      return (text) => visitBranches(markdownToMdast(text) as Branch);
    },
  },
  {
    name: 'commonmark',
    peer: 'commonmark',
    async load(): Promise<(markdown: string) => Visited> {
      // It has no GFM, and positions for blocks only.
      const parser = new (await import('commonmark')).Parser();
      return (text) => {
        const tree = parser.parse(text);
        const visited = { tree, nodes: 0, sum: 0 };
        const walker = tree.walker();
        for (let step = walker.next(); step !== null; step = walker.next()) {
          if (!step.entering) continue;
          visited.nodes++;
          visited.sum += step.node.type.length;
        }
        return visited;
      };
    },
  },
  {
    name: 'mdast-util-from-markdown',
    peer: 'micromark',
    sampleLength: 100_000,
    async load(): Promise<(markdown: string) => Visited> {
      const { fromMarkdown } = await import('mdast-util-from-markdown');
      const { gfmFromMarkdown } = await import('mdast-util-gfm');
      const { gfm } = await import('micromark-extension-gfm');
      const options = { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] };
      return (text) => visitBranches(fromMarkdown(text, options));
    },
  },
];

const suffix = '?from=docs';

/** The packages that can parse, change every link's URL and render. Raw HTML passes through. */
export const editors: readonly Contender[] = [
  {
    name: 'cmarkly',
    async load(): Promise<Render> {
      const markdown = new (await loadCmarkly()).Markdown({ unsafe: true });
      return (text) => {
        const document = markdown.parse(text);
        for (const link of document.findAll('link')) link.url += suffix;
        return markdown.toHtml(document);
      };
    },
  },
  {
    name: 'satteri',
    peer: 'satteri',
    async load(): Promise<Render> {
      // Its tree stays native, and only the links become objects.
      const { defineMdastPlugin, markdownToHtml } = await import('satteri');
      const plugin = defineMdastPlugin({
        name: 'links',
        link(node, context): void {
          context.setProperty(node, 'url', node.url + suffix);
        },
      });
      const options = { mdastPlugins: [plugin] };
      return (text) => markdownToHtml(text, options).html;
    },
  },
  {
    name: 'commonmark',
    peer: 'commonmark',
    async load(): Promise<Render> {
      const { HtmlRenderer, Parser } = await import('commonmark');
      const [parser, renderer] = [new Parser(), new HtmlRenderer()];
      return (text) => {
        const document = parser.parse(text);
        const walker = document.walker();
        for (let step = walker.next(); step !== null; step = walker.next()) {
          if (step.entering && step.node.type === 'link') step.node.destination += suffix;
        }
        return renderer.render(document);
      };
    },
  },
];
