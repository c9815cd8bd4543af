import { pathToFileURL } from 'node:url';
import { fromRoot } from '../scripts/support/files.ts';
import { loadUpstream } from '../spec/upstream/index.ts';
import type { Plan } from './suite.ts';

/** Markdown in, HTML out. */
export type Render = (markdown: string) => string;

/** A package, set up for its fastest call with GFM on and raw HTML passed through. */
export interface Contender {
  readonly name: string;
  /** For one too slow for a whole corpus: how many of its first characters to give it. */
  readonly sampleLength?: number;
  load(): Promise<Render>;
}

/** A file of `dist/`, since what is measured is the bundle that ships and not the source. */
export function loadBundle<Exports>(file: string): Promise<Exports> {
  return import(pathToFileURL(fromRoot('dist', file)).href);
}

/** cmarkly's main entry, as it ships. */
export function loadCmarkly(): Promise<typeof import('../lib/index.ts')> {
  return loadBundle('index.js');
}

interface BunMarkdown {
  html(text: string, options: { autolinks: boolean }): string;
}

/** The renderer that is built into Bun, if the benchmark runs there. */
function builtIntoBun(): Contender[] {
  const markdown = (globalThis as { Bun?: { markdown?: BunMarkdown } }).Bun?.markdown;
  if (markdown === undefined) return [];
  // The rest of GFM is on by default.
  const options = { autolinks: true };
  return [{ name: 'bun', load: async () => (text) => markdown.html(text, options) }];
}

/** Every contender, ours first. Each is imported only when it is used. */
export const contenders: readonly Contender[] = [
  {
    name: 'cmarkly',
    async load(): Promise<Render> {
      const markdown = new (await loadCmarkly()).Markdown({ unsafe: true });
      return (text) => markdown.toHtml(text);
    },
  },
  {
    name: 'md4x',
    async load(): Promise<Render> {
      // Its native build. GFM is always on.
      const { renderToHtml } = await import('md4x/napi');
      return (text) => renderToHtml(text);
    },
  },
  ...builtIntoBun(),
  {
    name: 'ox-content',
    async load(): Promise<Render> {
      const { parseAndRender } = await import('@ox-content/napi');
      const options = { gfm: true };
      return (text) => parseAndRender(text, options).html;
    },
  },
  {
    name: 'satteri',
    async load(): Promise<Render> {
      // GFM is its default. With no plugin, this is one native call.
      const { markdownToHtml } = await import('satteri');
      return (text) => markdownToHtml(text).html;
    },
  },
  {
    name: 'cmark-gfm',
    async load(): Promise<Render> {
      const { toHtml } = loadUpstream();
      return (text) => toHtml(text, true);
    },
  },
  {
    name: 'markdown-it',
    async load(): Promise<Render> {
      const { default: MarkdownIt } = await import('markdown-it');
      const parser = new MarkdownIt({ html: true, linkify: true });
      return (text) => parser.render(text);
    },
  },
  {
    name: 'marked',
    async load(): Promise<Render> {
      const { Marked } = await import('marked');
      const parser = new Marked({ gfm: true });
      return (text) => parser.parse(text, { async: false });
    },
  },
  {
    name: 'commonmark',
    async load(): Promise<Render> {
      // It has no GFM.
      const { HtmlRenderer, Parser } = await import('commonmark');
      const [parser, renderer] = [new Parser(), new HtmlRenderer()];
      return (text) => renderer.render(parser.parse(text));
    },
  },
  {
    name: 'micromark',
    sampleLength: 250_000,
    async load(): Promise<Render> {
      const { micromark } = await import('micromark');
      const { gfm, gfmHtml } = await import('micromark-extension-gfm');
      const options = {
        allowDangerousHtml: true,
        extensions: [gfm()],
        htmlExtensions: [gfmHtml()],
      };
      return (text) => micromark(text, options);
    },
  },
];

/** cmarkly and the peers that the plan asks for. */
export function chosenContenders(plan: Plan): Contender[] {
  return contenders.filter(({ name }, index) => index === 0 || plan.includes(name));
}

/** Renders each document, and returns a sum that depends on every result. */
export function renderAll(render: Render, documents: readonly string[]): number {
  let sum = 0;
  for (const document of documents) {
    // Reading a character makes V8 join a string built by concatenation, as any use of it would.
    sum += render(document).charCodeAt(0);
  }
  return sum;
}
