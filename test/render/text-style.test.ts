import { describe, expect, test } from 'vitest';
import {
  excerpt,
  headings,
  parse,
  tableOfContents,
  toHtml,
  toLatex,
  toText,
} from '../../lib/index.ts';

describe("textStyle: 'email'", () => {
  const options = { textStyle: 'email', preset: 'github-file', descriptionLists: true };

  test.each([
    ['See [the *docs*](https://a.b/c).', 'See the docs (https://a.b/c).\n'],
    [
      '<https://a.b> www.c.de f@g.hi [https://j.k](https://j.k)',
      'https://a.b www.c.de f@g.hi https://j.k\n',
    ],
    [
      '[https://bank.example](https://evil.example)',
      'https://bank.example (https://evil.example)\n',
    ],
    ['[a](javascript:b) [c](<d e>) [![f](g)](h)', 'a c (d%20e) f (h)\n'],
    ['a\n\n> b\n> c\n>\n> > d\n>\n> e\n\nf', 'a\n\n> b\n> c\n>\n> > d\n>\n> e\n\nf\n'],
    ['> a\n\n> b', '> a\n\n> b\n'],
    ['> ```\n> a\n>\n> b\n> ```\n> - c', '> a\n>\n> b\n>\n>   - c\n'],
    ['- > a\n  > b\n- c', '  - > a\n    > b\n  - c\n'],
    ['> [!NOTE]\n> a', '> Note\n>\n> a\n'],
    ['a\n: b', 'a\n\nb\n'],
    ['a <a href="/b?c&amp;d">e *f*</a> g <a href="/h">i', 'a e f (/b?c&d) g i (/h)\n'],
    ['a\n\n<blockquote>\n\nb\n\nc\n\n</blockquote>\n\nd', 'a\n\n> b\n>\n> c\n\nd\n'],
    ['- <blockquote>a\n- b', '  - > a\n  - b\n'],
    ['<p><a href="/a"><img src="b"></a> c</p>', '(/a) c\n'],
  ])('%j', (text, expected) => {
    expect(toText(text, options)).toBe(expected);
    expect(toText(parse(text, options), options)).toBe(expected);
  });

  test('wrapped lines are quoted too', () => {
    expect(toText('> one two three', { ...options, width: 10 })).toBe('> one two\n> three\n');
  });

  test('a link that the page lacks has no URL', () => {
    expect(toText('a <a href="/b">c</a>', { textStyle: 'email' })).toBe('a c\n');
    expect(toText('a <a href="/b">c</a>', { ...options, disable: ['link'] })).toBe('a c\n');
  });

  test("'plain' is the default", () => {
    expect(toText('> [a](b)', { textStyle: 'plain' })).toBe('a\n');
    expect(toText('> [a](b)')).toBe('a\n');
  });
});

describe("with rawHtml: 'escape', HTML is text", () => {
  const options = { rawHtml: 'escape', headingIds: true };
  const text = '# List<String>\n\n<div a="&amp;">\n<script>b\n\nc <!-- d -->';

  test.each([text, parse(text)])('in every format (%#)', (input) => {
    expect(toText(input, options)).toBe(
      'List<String>\n\n<div a="&amp;">\n<script>b\n\nc <!-- d -->\n',
    );
    expect(excerpt(input, options)).toBe('List<String> <div a="&amp;"> <script>b c <!-- d -->');
    expect(toLatex(input, options)).toContain('String');
    expect(headings(input, options)).toMatchObject([{ text: 'List<String>', id: 'liststring' }]);
    expect(toHtml(input, options)).toContain('<h1 id="liststring">List&lt;String&gt;</h1>');
    expect(toHtml(tableOfContents(input, options))).toContain('List&lt;String&gt;');
  });
});

describe('with smart, an apostrophe', () => {
  const html = (text) =>
    toHtml(text, { smart: true, inline: true, unsafe: true, math: true, mark: true });

  test.each([
    '`npm`',
    '*Emma*',
    '**Çağrı**',
    '__a__',
    '**`a`**',
    '<b>a</b>',
    '$x$',
    '==a==',
    '[a](b)',
    'C++',
    'C#',
    'Inc.',
    ':tada:',
    '"A"',
  ])('after %s opens no quote', (span) => {
    expect(html(`Use ${span}'s cache; it's fast.`)).toContain('’s cache; it’s fast.');
  });

  test('after a span needs no English ending', () => {
    expect(html("**Ankara**'da `npm`'in Ali'nin")).not.toContain('‘');
  });

  test.each([
    "*'a'*",
    "**'s'**",
    "<b>'a'</b>",
    "x='a b'",
    "('s a')",
    "`x` 'a'",
    "x—'a'",
    "中**'文'**",
  ])('is not taken for the quote of %s', (text) => expect(html(text)).toMatch(/‘.+’/));
});
