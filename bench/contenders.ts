// The packages that turn Markdown into HTML, and how each is called.
import { pathToFileURL } from 'node:url';
import type { Options } from '../lib/index.ts';
import { fromRoot } from '../scripts/support/files.ts';
import { loadUpstream } from '../spec/upstream/index.ts';
import type { Contender } from './suite.ts';

/** Markdown in, HTML out. */
export type Render = (markdown: string) => string;

/** Imports a file of `dist/`. The benchmark measures the bundle that ships, not the source. */
export function loadBundle<Exports>(file: string): Promise<Exports> {
  return import(pathToFileURL(fromRoot('dist', file)).href);
}

/** cmarkly's main entry, as it ships. */
export function loadCmarkly(): Promise<typeof import('../lib/index.ts')> {
  return loadBundle('index.js');
}

/** Our `toHtml`, with options that are checked once. */
export function cmarkly(name: string, options: Options): Contender {
  return {
    name,
    async load(): Promise<Render> {
      const markdown = new (await loadCmarkly()).Markdown(options);
      return (text) => markdown.toHtml(text);
    },
  };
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
  return [{ name: 'bun', peer: 'bun', load: async () => (text) => markdown.html(text, options) }];
}

/** Ours first. Each is set up for its fastest call, with GFM on and raw HTML passed through. */
export const contenders: readonly Contender[] = [
  cmarkly('cmarkly', { unsafe: true }),
  {
    name: 'md4x',
    peer: 'md4x',
    async load(): Promise<Render> {
      // Its native build. GFM is always on.
      const { renderToHtml } = await import('md4x/napi');
      return (text) => renderToHtml(text);
    },
  },
  ...builtIntoBun(),
  {
    name: 'ox-content',
    peer: 'ox-content',
    async load(): Promise<Render> {
      const { parseAndRender } = await import('@ox-content/napi');
      const options = { gfm: true };
      return (text) => parseAndRender(text, options).html;
    },
  },
  {
    name: 'satteri',
    peer: 'satteri',
    async load(): Promise<Render> {
      // GFM is its default. With no plugin, this is one native call.
      const { markdownToHtml } = await import('satteri');
      return (text) => markdownToHtml(text).html;
    },
  },
  {
    name: 'cmark-gfm',
    peer: 'cmark-gfm',
    async load(): Promise<Render> {
      const { toHtml } = loadUpstream();
      return (text) => toHtml(text, true);
    },
  },
  {
    name: 'markdown-it',
    peer: 'markdown-it',
    async load(): Promise<Render> {
      const { default: MarkdownIt } = await import('markdown-it');
      const parser = new MarkdownIt({ html: true, linkify: true });
      return (text) => parser.render(text);
    },
  },
  {
    name: 'marked',
    peer: 'marked',
    async load(): Promise<Render> {
      const { Marked } = await import('marked');
      const parser = new Marked({ gfm: true });
      return (text) => parser.parse(text, { async: false });
    },
  },
  {
    name: 'commonmark',
    peer: 'commonmark',
    async load(): Promise<Render> {
      // It has no GFM.
      const { HtmlRenderer, Parser } = await import('commonmark');
      const [parser, renderer] = [new Parser(), new HtmlRenderer()];
      return (text) => renderer.render(parser.parse(text));
    },
  },
  {
    name: 'micromark',
    peer: 'micromark',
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
