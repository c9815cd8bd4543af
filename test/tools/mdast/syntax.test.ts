import fc from 'fast-check';
import rehypeStringify from 'rehype-stringify';
import remarkRehype from 'remark-rehype';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { parse, toHtml } from '../../../lib/index.ts';
import { fromMdast, remarkCmarkly, toMdast } from '../../../lib/tools/mdast/index.ts';
import { allSyntax, combinations, documents, runs, sample } from '../../syntax/support.ts';

const processor = (options) => unified().use(remarkCmarkly, options);
const markdown = (text, options) =>
  String(processor(options).use(remarkStringify).processSync(text));

test('the optional types come back from mdast', () => {
  expect(fromMdast(toMdast(sample, allSyntax)).equals(parse(sample, allSyntax))).toBe(true);
});

test('generated documents keep their HTML', () => {
  // mdast cannot hold all that an image's description can.
  const texts = documents().filter((text) => !text.includes('!['));
  const holds = (text, options) => {
    expect(toHtml(fromMdast(toMdast(text, options)), options)).toBe(toHtml(text, options));
  };
  fc.assert(fc.property(texts, combinations, holds), runs);
});

test.each([
  ['x^2^ H~2~O __u__', '<p>x<sup>2</sup> H<sub>2</sub>O <u>u</u></p>'],
  ['||s||', '<p><span class="spoiler">s</span></p>'],
  ['[[a|<b>]]', '<p><a href="a" data-wikilink="true">&#x3C;b></a></p>'],
  ['\\@', '<p><span data-escaped-char>@</span></p>'],
  ['a\n: b', '<dl><dt>a</dt><dd>b</dd></dl>'],
  ['a\n\n: b', '<dl><dt>a</dt><dd><p>b</p></dd></dl>'],
  ['>>>\na\n>>>', '<blockquote>\n<p>a</p>\n</blockquote>'],
])('remark-rehype renders %j', (text, html) => {
  const file = processor(allSyntax).use(remarkRehype).use(rehypeStringify).processSync(text);
  expect(String(file)).toBe(html);
});

test.each([
  'x^2^ H~2~O ~~s~~ __u__ ||*s*||\n',
  '[[a]] [[a|b]] [[a\\]|\\&amp;\\|]]\n',
  '\\@a \\* \\\\\n',
  'a\n: *b*\n: c\n\n  d\n\ne\n\n: f\n',
  'a\n: <b>c</b> d\n',
  '* [?] a\n',
])('remark-stringify writes %j again', (text) => {
  expect(markdown(text, allSyntax)).toBe(text);
});

test('remark-stringify keeps text that looks like the optional syntax', () => {
  const options = { ...allSyntax, escapedCharSpans: false, relaxedAutolinks: true };
  const text = '\\^a\\^ \\|\\|b\\|\\| \\[\\[c]] x\\://a.b\n\\: d\n\\~ e\n';
  expect(toHtml(markdown(text, options), options)).toBe(toHtml(text, options));
});

test.each([
  ['> a\n> \n> b', { greentext: true }],
  ['| a |\n|-|\n| &#124;&#124;b&#124;&#124; ||c|| |', { spoiler: true }],
])('remark-stringify keeps the meaning of %j', (text, options) => {
  expect(toHtml(markdown(text, options), options)).toBe(toHtml(text, options));
});

test('remark-stringify keeps the order of a wikilink', () => {
  expect(markdown('[[title|page]]', { wikilinks: 'titleBeforePipe' })).toBe('[[title|page]]\n');
});

test("the plugins' own nodes are read", () => {
  const text = (value) => [{ type: 'text', value }];
  const children = [
    { type: 'descriptionterm', children: [{ type: 'wikiLink', value: 'a' }] },
    { type: 'descriptiondetails', children: [{ type: 'subscript', children: text('b') }] },
  ];
  expect(toHtml(fromMdast({ type: 'descriptionlist', children }))).toBe(
    toHtml('[[a]]\n: ~b~', allSyntax),
  );
});

test.each([
  ['$`x[i](t)`$', 'github'],
  ['x $`a<b>c`$', 'github'],
  ['$`a\\`$', true],
  ['$``a`b``$', true],
])('remark-stringify keeps the backticks that %s needs', (text, math) => {
  expect(markdown(text, { math })).toBe(`${text}\n`);
});
