// The work that the compiler lays the binaries out for: see profile.ts. The compiler makes what never
// runs here small and not fast, so each path whose speed matters gets a turn.
//
// The benchmark measures none of this text, so that its figures hold for text that was not trained on.
import { readFileSync } from 'node:fs';
import { Markdown, type Options } from '../../lib/index.ts';
import { toHast } from '../../lib/tools/hast/index.ts';
import { IncrementalRenderer } from '../../lib/tools/incremental/index.ts';
import { exampleFiles, specExamples } from '../../spec/examples.ts';
import { fromRoot, listFiles } from '../support/files.ts';

const read = (path: string): string => readFileSync(fromRoot(path), 'utf8');

function markdownIn(folder: string): string[] {
  const paths = listFiles(fromRoot(folder)).filter((path) => path.endsWith('.md'));
  return paths.map((path) => read(`${folder}/${path}`));
}

/** The same text with its letters in another script, except in code, tags and URLs. */
function inScript(text: string, firstLetter: number): string {
  const shift = (letter: string): string =>
    String.fromCodePoint(firstLetter + letter.charCodeAt(0) - 'a'.charCodeAt(0));
  return text.replace(/`.*?`|<.*?>|\]\(.*?\)|[a-z]/g, (it) => (it.length === 1 ? shift(it) : it));
}

const ownPages = [read('README.md'), ...markdownIn('docs')];
const pages = [
  ...ownPages,
  ...markdownIn('test/browser'),
  ...markdownIn('deps/cmark-gfm').filter((text) => text.length > 2000),
  read('deps/cmark-gfm/changelog.txt'),
  // The spec's prose. Its examples would be most of the lines, and are added one by one below.
  read(exampleFiles.commonmark?.path ?? '').replace(/^`{32} example$.*?^`{32}$/gms, ''),
  // Cyrillic and Chinese, which take two and three bytes a letter.
  ...ownPages.slice(0, 3).flatMap((text) => [inScript(text, 0x430), inScript(text, 0x4e00)]),
];
const comments = pages
  .flatMap((text) => text.split(/^(?=#+ )/m))
  .filter((text) => text.length < 1500)
  // Each is decoded again, so that V8 stores it as it would a real comment.
  .map((text) => Buffer.from(text).toString());
const documents = [...pages, ...comments];

const site: Options = {
  preset: 'github-comment',
  references: { baseUrl: '/', repository: 'a/b' },
  highlight: (code) => code,
  rewriteUrl: (url) => `${url}?`,
};
const keep = (): undefined => undefined;

const renders: [options: Options, times: number][] = [
  [{}, 4],
  [{ unsafe: true }, 4],
  [{ preset: 'github-comment' }, 1],
  [{ preset: 'github-file' }, 1],
  [site, 1],
  [{ render: { link: keep, heading: keep, codeBlock: keep } }, 1],
];
for (const [options, times] of renders) {
  const markdown = new Markdown(options);
  for (let time = 0; time < times; time++) for (const text of documents) markdown.toHtml(text);
}

const markdown = new Markdown({ unsafe: true });
for (const text of documents) {
  const tree = markdown.parse(text);
  for (const link of tree.findAll('link')) link.url += '?';
  markdown.toHtml(tree);
}
for (const text of pages) markdown.toHtmlBuffer(Buffer.from(text));
for (const text of ownPages) {
  toHast(text);
  markdown.toText(text);
}
for (const { markdown: text } of specExamples()) markdown.toHtml(text);
await markdown.toHtmlBatch(comments);

const stream = new IncrementalRenderer();
for (const chunk of ownPages[0]?.match(/.{1,4}/gs) ?? []) stream.feed(chunk);
stream.finish();
