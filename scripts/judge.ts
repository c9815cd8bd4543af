// Judges the formatter by other parsers. It formats each page of some sites in memory, and counts
// the pages that a renderer then shows differently. See docs/contributors/writer.md.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { findFencedLines } from '../lib/foreign/front-matter.ts';
import { type Renderer, renderers } from './judge/renderers.ts';
import { fromRoot } from './support/files.ts';
import { main } from './support/run.ts';

const usage = `Usage: npm run judge -- [--show] [--options JSON] [--library FILE] SITE...

A site is a folder of .md files, or a .json.gz file with an array of pages.
  --show      Print the first difference of each page
  --options   Options for toMarkdown, such as '{"width":80}'
  --library   The build to judge. Default: dist/index.js`;

/** The share of all pages that may differ for each renderer. */
const mostDiffering = 0.01;

interface Page {
  readonly name: string;
  readonly before: string;
  readonly after: string;
}

function readSite(site: string): [name: string, text: string][] {
  if (site.endsWith('.json.gz')) {
    const texts = JSON.parse(gunzipSync(readFileSync(site)).toString()) as string[];
    return texts.map((text, index) => [`page ${index}`, text]);
  }
  const names = readdirSync(site, { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => name.endsWith('.md') && existsSync(join(site, name)))
    .map((name) => [name, readFileSync(join(site, name), 'utf8')]);
}

/** HTML without the white space that a browser ignores. That in a `<pre>` counts. */
function normalize(html: string): string {
  return html
    .replace(
      /(<pre[\s>][\s\S]*?<\/pre>)|\s*(<\/?(?:p|li|[ou]l|div|t[dhr])>)\s*|\s+/g,
      (_, pre?: string, tag?: string) => pre ?? tag ?? ' ',
    )
    .trim();
}

/** Renders pages. Front matter is data to every site, so it is compared as text. */
async function render(renderer: Renderer, texts: readonly string[]): Promise<string[]> {
  const pages = texts.map((text) => text.replace(/^\ufeff/, '').replaceAll('\r\n', '\n'));
  const ends = pages.map((page) => findFencedLines(page)?.end ?? 0);
  const html = await renderer(pages.map((page, at) => page.slice(ends[at])));
  return pages.map((page, at) => page.slice(0, ends[at]) + normalize(html[at] as string));
}

/** A description of each page that a renderer shows differently. */
async function findDifferences(renderer: Renderer, pages: readonly Page[]): Promise<string[]> {
  const html = await render(
    renderer,
    pages.flatMap(({ before, after }) => [before, after]),
  );
  return pages.flatMap(({ name }, index) => {
    const [before = '', after = ''] = html.slice(2 * index, 2 * index + 2);
    if (before === after) return [];
    let at = 0;
    while (before[at] === after[at]) at++;
    const near = (text: string): string =>
      JSON.stringify(text.slice(Math.max(0, at - 70), at + 70));
    return [`    ${name}\n      - ${near(before)}\n      + ${near(after)}`];
  });
}

await main(async (): Promise<void> => {
  const { values, positionals: sites } = parseArgs({
    allowPositionals: true,
    options: {
      show: { type: 'boolean' },
      options: { type: 'string' },
      library: { type: 'string' },
    },
  });
  if (sites.length === 0) throw new Error(usage);
  const library = pathToFileURL(resolve(values.library ?? fromRoot('dist/index.js'))).href;
  const { toMarkdown } = (await import(library)) as typeof import('../lib/index.ts');
  const format = (text: string): string => toMarkdown(text, JSON.parse(values.options ?? '{}'));

  const totals = new Map<string, number>();
  let [total, unstable] = [0, 0];
  for (const site of sites) {
    const pages = readSite(site).map(([name, before]) => ({ name, before, after: format(before) }));
    const changed = pages.filter(({ before, after }) => before !== after);
    console.log(`${site}: ${pages.length} pages, ${changed.length} changed by formatting`);
    total += pages.length;
    for (const { name } of changed.filter(({ after }) => format(after) !== after)) {
      console.log(`  ${name} changes again when it is formatted twice`);
      unstable++;
    }
    for (const [name, renderer] of Object.entries(renderers)) {
      const differences = await findDifferences(renderer, changed);
      totals.set(name, (totals.get(name) ?? 0) + differences.length);
      console.log(
        [`  ${name}: ${differences.length} differ`, ...(values.show ? differences : [])].join('\n'),
      );
    }
  }
  if (total === 0) throw new Error('The sites have no .md files.');
  for (const [name, count] of totals) {
    console.log(
      `${name}: ${count} of ${total} pages differ (${((100 * count) / total).toFixed(2)}%)`,
    );
  }
  if (unstable > 0 || Math.max(...totals.values()) > mostDiffering * total) process.exitCode = 1;
});
