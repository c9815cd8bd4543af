// The ways through cmarkly whose growth is measured, each with all the syntax on.
import type { Options } from '../../lib/index.ts';
import { contenders, loadBundle, loadCmarkly } from '../contenders.ts';

/** Something to do with a document. */
export type Path = (markdown: string) => unknown;

/** Every syntax, with no limit on depth, so that deep shapes are really processed. */
function everything(switches: readonly string[]): Options {
  return {
    ...Object.fromEntries(switches.map((name) => [name, true])),
    directives: 'all',
    frontMatter: true,
    math: true,
    rawHtml: 'sanitize',
    headingIds: { explicit: true, sections: true },
    references: { baseUrl: '/', repository: 'a/b' },
    maxDepth: Number.POSITIVE_INFINITY,
  };
}

type Loader = (all: Options) => Promise<Path>;
type Renderer = InstanceType<Awaited<ReturnType<typeof loadCmarkly>>['Markdown']>;

function withOptions(options: Options, use: (all: Renderer, text: string) => unknown): Loader {
  return async (all) => {
    const renderer = new (await loadCmarkly()).Markdown({ ...all, ...options });
    return (text) => use(renderer, text);
  };
}

function withTool<Tool>(
  name: string,
  use: (tool: Tool, text: string, all: Options) => unknown,
): Loader {
  return async (all) => {
    const tool = await loadBundle<Tool>(`${name}/index.js`);
    return (text) => use(tool, text, all);
  };
}

const html = (options: Options): Loader => withOptions(options, (all, text) => all.toHtml(text));
const urlAndCodeHooks: Options = { rewriteUrl: (url) => `${url}?`, highlight: () => 'code' };

/** A site with hundreds of prefixes, in every length and with every way of being found. */
const tracker: Options = {
  references: {
    baseUrl: '/',
    repository: 'a/b/c',
    names: 'unicode',
    custom: {
      ticket: {
        prefix: Array.from({ length: 500 }, (_, n) => `${'a'.repeat(n % 50)}${n.toString(36)}-`),
        id: 'number',
        url: '/{prefix}{id}',
      },
      task: { prefix: ['a', '&', 'a '], id: 'number', url: '/{id}' },
      label: { prefix: ['~', '#', '語', 'a-'], id: 'name', url: '/{id}' },
    },
  },
};
const noInlines: Options = {
  disable: ['emphasis', 'strong', 'link', 'image', 'code', 'fencedCode'],
};
const noBlocks: Options = {
  disable: ['heading', 'blockQuote', 'list', 'thematicBreak', 'indentedCode'],
};

const siteRules: Options = {
  links: { base: 'https://a.example/b/', internal: ['*.a.example'], external: { rel: 'noopener' } },
  images: { base: '/files/', hosts: ['a.example'], attributes: { loading: 'lazy' } },
  interactiveTasks: true,
};

/**
 * For the path `incremental`. The count does not grow with the input, since most shapes are one open
 * block, which is rendered again for each chunk. `feeds` takes small chunks, and only `streamShapes`.
 */
const chunkCount = 16;

const loaders = {
  async gfm() {
    const plain = new (await loadCmarkly()).Markdown({ maxDepth: Number.POSITIVE_INFINITY });
    return (text) => plain.toHtml(text);
  },
  html: html({}),
  wasm(all) {
    process.env.CMARKLY_ENGINE = 'wasm';
    return html({})(all);
  },
  positions: html({ sourcePositions: true }),
  partial: html({ partial: true }),
  hooks: html(urlAndCodeHooks),
  references: withOptions(tracker, (all, text) => [all.toHtml(text), all.toMarkdown(text)]),
  subset: withOptions({}, (all, text) => [
    all.toHtml(text, { inline: true }),
    all.toHtml(text, noBlocks),
    all.toHtml(text, noInlines),
    all.toHtml(all.parse(text), noInlines),
  ]),
  email: withOptions({ textStyle: 'email' }, (all, text) => all.toText(text)),
  compile: withOptions(siteRules, (all, text) => all.compile(text)),
  render: html({
    frontMatter: 'table',
    render: { paragraph: (_, { children }) => children, link: (_, { children }) => children },
  }),
  tree: withOptions({}, (all, text) => {
    let lines = 0;
    for (const node of all.parse(text).walk()) lines += node.position?.end.line ?? 0;
    return lines;
  }),
  json: withOptions({}, (all, text) => all.parse(text).toJSON()),
  markdown: withOptions({}, (all, text) => all.toMarkdown(text)),
  formats: withOptions({}, (all, text) => [
    all.toText(text),
    all.toXml(text),
    all.toLatex(text),
    all.toMan(text),
  ]),
  excerpt: withOptions({}, (all, text) => all.excerpt(text)),
  mdast: withTool<typeof import('../../lib/tools/mdast/index.ts')>(
    'mdast',
    ({ toMdast }, text, all) => toMdast(text, all),
  ),
  hast: withTool<typeof import('../../lib/tools/hast/index.ts')>('hast', ({ toHast }, text, all) =>
    toHast(text, all),
  ),
  merge: withTool<typeof import('../../lib/tools/merge/index.ts')>('merge', ({ merge }, text) =>
    merge(`${text}\n\nnew`, text, { addTemplateOnly: true }),
  ),
  incremental: withTool<typeof import('../../lib/tools/incremental/index.ts')>(
    'incremental',
    ({ IncrementalRenderer }, text, all) => {
      const renderer = new IncrementalRenderer(all);
      const step = Math.ceil(text.length / chunkCount);
      for (let at = 0; at < text.length; at += step) renderer.feed(text.slice(at, at + step));
      return renderer.finish();
    },
  ),
  feeds: withTool<typeof import('../../lib/tools/incremental/index.ts')>(
    'incremental',
    ({ IncrementalRenderer, applyUpdate }, text, all) => {
      const renderer = new IncrementalRenderer({ ...all, patches: true });
      const blocks: string[] = [];
      for (let at = 0; at < text.length; at += 4) {
        applyUpdate(blocks, renderer.feed(text.slice(at, at + 4)));
      }
      applyUpdate(blocks, renderer.finish());
      return blocks;
    },
  ),
} satisfies Record<string, Loader>;

/** The ways through cmarkly. */
export const ourPaths: readonly string[] = Object.keys(loaders);

/** One of `ourPaths`, or a peer's HTML by its name. */
export function loadPath(name: string, switches: readonly string[]): Promise<Path> {
  const peer = contenders.find((contender) => contender.name === name);
  if (peer !== undefined) return peer.load();
  if (!ourPaths.includes(name)) throw new Error(`There is no path or peer named ${name}.`);
  return loaders[name as keyof typeof loaders](everything(switches));
}

/** The time of one run, in milliseconds, and whether a limit or an error ended it. */
export function timeOnce(path: Path, markdown: string): { time: number; error?: string } {
  const start = performance.now();
  try {
    path(markdown);
    return { time: performance.now() - start };
  } catch (thrown) {
    const { limit, code, name } = thrown as Error & { limit?: string; code?: string };
    return { time: performance.now() - start, error: limit ?? code ?? name };
  }
}
