import fc from 'fast-check';
import GithubSlugger, { slug } from 'github-slugger';
import { expect, test } from 'vitest';
import {
  headings,
  Markdown,
  parse,
  Slugger,
  tableOfContents,
  toHtml,
  toHtmlAsync,
  toMarkdown,
} from '../../../lib/index.ts';
import { document, heading } from '../../../lib/tools/build/index.ts';
import { thrownBy } from '../../support.ts';
import { file, forDocuments } from './support.ts';

const idsIn = (html) => [...html.matchAll(/<h\d(?: id="(.*?)")?>/g)].map((match) => match[1] ?? '');
const idsOf = (input, headingIds = true) => idsIn(toHtml(input, { headingIds, emoji: true }));

test.each([false, true])(
  "every code point has github-slugger's slug, keeping case: %s",
  (keepCase) => {
    for (let first = 0; first < 0x110000; first += 256) {
      // Lone surrogates become U+FFFD before anything reads them.
      if (first >= 0xd800 && first < 0xe000) continue;
      const characters = Array.from({ length: 256 }, (_, index) =>
        String.fromCodePoint(first + index),
      );
      // Beside a sigma, a character also shows whether it has a case.
      const text = characters.map((one) => (first < 0x20000 ? `${one}Σ a${one}Σ` : one)).join(' ');
      expect(new Slugger().slug(text, keepCase), first.toString(16)).toBe(slug(text, keepCase));
    }
  },
);

test("generated titles have github-slugger's ids, in the addon and in JavaScript", () => {
  const piece = fc.constantFrom(..."aAΣσς İßǅ語é\u0301.'-_1😀", '-1', '-2');
  const title = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
  const property = fc.property(fc.array(title, { maxLength: 20 }), (titles) => {
    const slugger = new GithubSlugger();
    const expected = titles.map((text) => slugger.slug(text));
    const tree = document(...titles.map((text) => heading(2, text)));
    expect(idsOf(tree)).toEqual(expected);
    expect(idsOf(tree, { slugger: new Slugger() })).toEqual(expected);
    expect(headings(tree).map(({ id }) => id)).toEqual(expected);
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test('the addon and JavaScript give generated documents the same ids', () => {
  forDocuments((text) => {
    const headingIds = { explicit: true, slugger: new Slugger() };
    expect(toHtml(text, { ...file, headingIds })).toBe(toHtml(text, file));
  });
});

test.each([
  ['# :smile: *e* `f` ![g](/u) [h](/u)', true, ['smile-e-f--h']],
  ['# a\n# a\n# a-1\n> # a', true, ['a', 'a-1', 'a-1-1', 'a-2']],
  ['# a\n# a\n# a', { numberFrom: 2 }, ['a', 'a-2', 'a-3']],
  ['# Café Ñu', { keepCase: true }, ['Café-Ñu']],
  ['# Cafe\u0301 Ñu Ά й が', { foldAccents: true }, ['cafe-nu-α-й-が']],
  ['# a', { prefix: 'x"' }, ['x&quot;a']],
  [
    '# a {#b"}\n# c {#d} #\ne {#d}\n---\n# f \\{#g}',
    { explicit: true },
    ['b&quot;', 'd', 'd-1', 'f-g'],
  ],
  ['# a {#b}', true, ['a-b']],
  [
    '# a\n# a\n# b',
    { slug: (text) => (text === 'a' ? '<A>' : undefined) },
    ['&lt;A&gt;', '&lt;A&gt;-1', 'b'],
  ],
])('%j with %j', (text, headingIds, expected) => {
  expect(idsOf(text, headingIds)).toEqual(expected);
  expect(idsOf(parse(text, { headingIds, emoji: true }), headingIds)).toEqual(expected);
});

test('a duplicate can be an error', async () => {
  const options = { headingIds: { duplicates: 'error' } };
  const expected = { code: 'DUPLICATE_ID', message: expect.stringContaining('"a"') };
  expect(thrownBy(() => toHtml('# a\n# A', options))).toMatchObject(expected);
  expect(thrownBy(() => headings('# a\n# A', options))).toMatchObject(expected);
  await expect(toHtmlAsync('# a\n# A', options)).rejects.toMatchObject(expected);
});

test('sections nest, and a permalink and a link both have the prefix', () => {
  expect(
    toHtml('# a\n### b\n## c\n# d', { headingIds: { sections: true } }).replace(/\n| id="."/g, ''),
  ).toBe(
    '<section><h1>a</h1><section><h3>b</h3></section><section><h2>c</h2></section></section><section><h1>d</h1></section>',
  );
  expect(toHtml('# a\n[b](#a)', { preset: 'github-file', headingIds: { permalink: true } })).toBe(
    '<h1 id="user-content-a"><a class="anchor" href="#user-content-a" aria-label="Permalink">' +
      '<span class="octicon octicon-link" aria-hidden="true"></span></a>a</h1>\n<p><a href="#user-content-a">b</a></p>\n',
  );
});

test('a shared slugger spans documents, and listing headings uses no id up', () => {
  const markdown = new Markdown({ headingIds: { slugger: new Slugger() } });
  expect(idsIn(markdown.toHtml('# a'))).toEqual(['a']);
  const second = markdown.parse('# a');
  expect(markdown.headings(second)[0].id).toBe('a-1');
  expect(idsIn(markdown.toHtml(second))).toEqual(['a-1']);
});

test('headings and a part of a document have the ids of the whole', () => {
  const tree = parse('# a\n## a\n### *b* :tada:\n#### c', file);
  expect(headings(tree, { minLevel: 2, maxLevel: 3 })).toEqual([
    { level: 2, text: 'a', id: 'user-content-a-1', node: tree.children[1] },
    { level: 3, text: 'b 🎉', id: 'user-content-b-tada', node: tree.children[2] },
  ]);
  expect(idsIn(toHtml(tree.children[1], file))).toEqual(['user-content-a-1']);
  expect(() => headings(tree, { minLevel: 0 })).toThrow(/minLevel/);
});

test('a table of contents nests, and has no link in a link', () => {
  const contents = tableOfContents('## a\n#### *b*\n### [c](/u) @me\n# d', file);
  expect(toHtml(contents, file).replace(/\n|user-content-/g, '')).toBe(
    '<ul><li><a href="#a">a</a><ul><li><a href="#b"><em>b</em></a></li><li><a href="#c-me">c @me</a></li></ul></li><li><a href="#d">d</a></li></ul>',
  );
});

test('a heading with an empty slug has no id, since no link could lead to it', () => {
  expect(toHtml('# 🎉', { headingIds: { prefix: 'p-' } })).toBe('<h1>🎉</h1>\n');
  expect(toHtml('# 🎉', { headingIds: true })).toBe('<h1>🎉</h1>\n');
});

test('a heading that is only a logo is left out of the contents', () => {
  expect(toMarkdown(tableOfContents('# ![logo](x.png)\n\n## b'))).toBe('- [b](#b)\n');
});

test('a marked heading is left out of the table of contents', () => {
  const text =
    '# A <!-- omit from toc -->\n## B\n<!-- omit in toc -->\n## C\n### D\n## `<!-- omit from toc -->`\n';
  expect(tableOfContents(text).children.map((item) => item.textContent)).toEqual([
    'B',
    'D',
    '<!-- omit from toc -->',
  ]);
  expect(headings(text)).toHaveLength(5);
});

test('an explicit id keeps its spelling, and half of one is not shown', () => {
  const options = { headingIds: { explicit: true } };
  expect(toMarkdown('A {: #b }\n===\n## C { #d } ##\n', options)).toBe(
    '# A {: #b }\n\n## C { #d }\n',
  );
  for (const half of ['{', '{:', '{: #', '{ #b ']) {
    expect(toHtml(`# A ${half}`, { ...options, partial: true })).toBe('<h1 id="a">A</h1>\n');
  }
});
