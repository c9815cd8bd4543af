// The suites that render HTML with no hook.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ownPrebuildPath, wasmPath } from '../../lib/engine/addon/platform.ts';
import { isReleased, localBinary, sourceStamp } from '../../scripts/release/prebuilds.ts';
import { fromRoot } from '../../scripts/support/files.ts';
import { cmarkly, contenders, loadBundle, loadCmarkly, type Render } from '../contenders.ts';
import { type Task, throughput, timeInterleaved, useAll } from '../measure.ts';
import { type Comparison, type Contender, chosen, type Plan } from '../suite.ts';

type Cmarkly = Awaited<ReturnType<typeof loadCmarkly>>;

/** From a Markdown string to an HTML string, with one call for each document. */
export function html(plan: Plan): AsyncIterable<Comparison> {
  return throughput('Markdown to HTML', contenders, plan);
}

/** What a call costs when there is next to nothing to parse. Our slowest way to call is first. */
export async function* calls(plan: Plan): AsyncIterable<Comparison> {
  const lines = Array.from({ length: 1000 }, (_, index) => `Thanks, this **fixes** case ${index}.`);
  const task = (name: string, render: Render): Task => ({
    name,
    amount: lines.length / 1e3,
    pass: () => useAll(render, lines),
  });
  const { toHtml } = await loadCmarkly();
  const tasks = [
    task('toHtml(text, { … })', (text) => toHtml(text, { hardBreaks: true, unsafe: true })),
    task('toHtml(text)', (text) => toHtml(text)),
  ];
  for (const { name, load } of chosen(contenders, plan)) {
    tasks.push(task(name === 'cmarkly' ? 'markdown.toHtml(text)' : name, await load()));
  }
  const rows = await timeInterleaved(tasks, plan);
  yield { title: 'One line', unit: 'calls/ms', better: 'higher', rows };
}

/** `toHtmlBuffer` against `toHtml`, alone and with the encoding that a socket then needs. */
export async function* buffer(plan: Plan): AsyncIterable<Comparison> {
  const markdown = new (await loadCmarkly()).Markdown({ unsafe: true });
  const ways: Contender<number>[] = [
    { name: 'toHtmlBuffer', load: async () => (text) => markdown.toHtmlBuffer(text).length },
    { name: 'toHtml', load: async () => (text) => markdown.toHtml(text).length },
    {
      name: 'toHtml, then Buffer.from',
      load: async () => (text) => Buffer.from(markdown.toHtml(text)).length,
    },
  ];
  yield* throughput('HTML as bytes', ways, plan);
}

/** `toHtmlBatch` on all cores against our own synchronous loop. Both keep every result. */
export async function* batch(plan: Plan): AsyncIterable<Comparison> {
  const markdown = new (await loadCmarkly()).Markdown({ unsafe: true });
  const corpora = plan.corpora.filter(({ documents }) => documents.length > 1);
  yield* throughput(
    'A batch',
    [
      { name: 'toHtmlBatch', loadBatch: async () => (texts) => markdown.toHtmlBatch(texts) },
      {
        name: 'toHtml in a loop',
        loadBatch: async () => (texts) => texts.map((text) => markdown.toHtml(text)),
      },
    ],
    { ...plan, corpora },
  );
}

const sanitizedMarkdownIt: Contender = {
  name: 'markdown-it + sanitize-html',
  peer: 'markdown-it',
  sampleLength: 1_000_000,
  async load(): Promise<Render> {
    const { default: MarkdownIt } = await import('markdown-it');
    const { full: emoji } = await import('markdown-it-emoji');
    const { default: sanitize } = await import('sanitize-html');
    const parser = new MarkdownIt({ html: true, linkify: true, breaks: true }).use(emoji);
    const allowedTags = [...sanitize.defaults.allowedTags, 'img', 'details', 'summary', 'del'];
    return (text) => sanitize(parser.render(text), { allowedTags });
  },
};

const sanitizedRemark: Contender = {
  name: 'remark + rehype-sanitize',
  peer: 'micromark',
  sampleLength: 100_000,
  async load(): Promise<Render> {
    const processor = (await import('unified'))
      .unified()
      .use((await import('remark-parse')).default)
      .use((await import('remark-gfm')).default)
      .use((await import('remark-math')).default)
      .use((await import('remark-gemoji')).default)
      .use((await import('remark-breaks')).default)
      .use((await import('remark-rehype')).default, { allowDangerousHtml: true })
      .use((await import('rehype-raw')).default)
      .use((await import('rehype-sanitize')).default)
      .use((await import('rehype-stringify')).default);
    return (text) => String(processor.processSync(text));
  },
};

/** Strangers' comments: GitHub's features, with raw HTML sanitized. */
export function github(plan: Plan): AsyncIterable<Comparison> {
  const references = { baseUrl: 'https://github.com', repository: 'owner/project' };
  const all = [
    cmarkly('cmarkly, github-comment', { preset: 'github-comment' }),
    cmarkly('cmarkly, with references', { preset: 'github-comment', references }),
    cmarkly('cmarkly, gfm', {}),
    sanitizedMarkdownIt,
    sanitizedRemark,
  ];
  return throughput('As GitHub shows it', all, plan);
}

/** Our `toHtml` from another copy of the library than the one that `loadCmarkly` gives. */
function otherCopy(name: string, { Markdown }: Cmarkly): Contender {
  const markdown = new Markdown({ unsafe: true });
  return { name, load: async () => (text) => markdown.toHtml(text) };
}

const md4xWasm: Contender = {
  name: 'md4x/wasm',
  peer: 'md4x',
  async load(): Promise<Render> {
    const { init, renderToHtml } = await import('md4x/wasm');
    await init();
    return (text) => renderToHtml(text);
  },
};

/** Whether the WebAssembly module was made from the present sources. If not, it says so. */
export function hasWasm(): boolean {
  if (isReleased(wasmPath, sourceStamp())) return true;
  console.error('A suite was skipped, since it needs "npm run build:wasm" first.');
  return false;
}

/** What can run in a browser. Ours is the bundle that a browser gets. */
export async function* wasm(plan: Plan): AsyncIterable<Comparison> {
  if (!hasWasm()) return;
  const all = [
    otherCopy('cmarkly, WebAssembly', await loadBundle('index.web.js')),
    md4xWasm,
    ...contenders.filter(({ name }) => name === 'markdown-it'),
  ];
  yield* throughput('HTML, without an addon', all, plan);
}

/** Imports a copy of the package whose only binary is this one. */
async function withBinary(name: string, binary: string): Promise<Contender> {
  const folder = fromRoot('build/bench', name);
  rmSync(folder, { recursive: true, force: true });
  for (const path of ['package.json', 'dist']) {
    cpSync(fromRoot(path), join(folder, path), { recursive: true });
  }
  cpSync(fromRoot(binary), join(folder, ownPrebuildPath()));
  return otherCopy(name, await import(pathToFileURL(join(folder, 'dist/index.js')).href));
}

/** The release binary against the local build, once `npm run release` has made it. */
export async function* binaries(plan: Plan): AsyncIterable<Comparison> {
  const released = ownPrebuildPath();
  if (!isReleased(released, sourceStamp())) return;
  const both = [await withBinary('release', released), await withBinary('local', localBinary)];
  yield* throughput('HTML, by binary', both, plan);
}
