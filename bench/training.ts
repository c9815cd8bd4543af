// The work that the compiler lays the addon out for: see scripts/build/profile.ts.
import { Markdown, type Options } from '../lib/index.ts';
import { defaultCorpora } from './suite.ts';

/** A small share, since the benchmark measures these corpora too. */
const everyNth = 10;

const site: Options = {
  preset: 'github-comment',
  references: { baseUrl: '/', repository: 'a/b' },
  highlight: (code) => code,
  rewriteUrl: (url) => `${url}?`,
};

const documents = defaultCorpora().flatMap((corpus) =>
  corpus.documents.filter((_, index) => index % everyNth === 0),
);
const work: [options: Options, times: number][] = [
  [{}, 3],
  [{ unsafe: true }, 3],
  [{ preset: 'github-file' }, 1],
  [site, 2],
];
for (const [options, times] of work) {
  const markdown = new Markdown(options);
  for (let time = 0; time < times; time++) for (const text of documents) markdown.toHtml(text);
}
const markdown = new Markdown({ unsafe: true });
for (const text of documents) markdown.toHtml(markdown.parse(text));
