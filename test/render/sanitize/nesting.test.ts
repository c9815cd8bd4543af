import { describe, expect, test } from 'vitest';
import { toHtml, toHtmlAsync, toHtmlBatch } from '../../../lib/index.ts';
import { fragment, htmlBlock, item, paragraph, text } from '../../../lib/tools/build/index.ts';
import { clean } from './support.ts';
import { faultsOf, surroundings } from './violations.ts';

function gives(markdown, expected) {
  const html = clean(markdown);
  expect(html).toBe(expected);
  for (const around of surroundings) expect(faultsOf(html, around)).toEqual([]);
}

const table = (cells) => `<table><tbody><tr>${cells}</tr></tbody></table>`;

describe('what READMEs do', () => {
  test.each([
    [
      '<details>\n<summary>More</summary>\n\n- a\n\n</details>\n\nb',
      '<details><summary>More</summary><ul><li>a</li></ul></details><p>b</p>',
    ],
    ['<div align=center>\n\n# a\n\n</div>', '<div align="center"><h1>a</h1></div>'],
    [
      '<table>\n<tr>\n<td>\n\n*a*\n\n</td>\n<td>\n\nb\n\n</td>\n</tr>\n</table>',
      table('<td><p><em>a</em></p></td><td><p>b</p></td>'),
    ],
    [
      '<p align="center"><a href="u"><img src="i" width=9></a></p>',
      '<p align="center"><a href="u"><img src="i" width="9" /></a></p>',
    ],
    ['<kbd>a</kbd><sub>b</sub><br>c</br>', '<p><kbd>a</kbd><sub>b</sub><br />c<br /></p>'],
    ['# <div align="right">a</div>', '<h1><div align="right">a</div></h1>'],
    ['<a href="u">\n\n![a](i)\n\n</a>', '<a href="u"><p><img src="i" alt="a" /></p></a>'],
    [
      '| a |\n| - |\n| <ul><li>b<li>c</ul> |',
      '<table><thead><tr><th>a</th></tr></thead><tbody><tr><td><ul><li>b</li><li>c</li></ul></td></tr></tbody></table>',
    ],
    ['<ruby>a<rp>(<rt>b<rp>)</ruby>', '<p><ruby>a<rp>(</rp><rt>b</rt><rp>)</rp></ruby></p>'],
  ])('%j', gives);
});

test('a raw link keeps the emoji and math in it', () => {
  expect(clean('<a href=u>:smile: $a$</a>', { preset: 'github-comment' })).toMatch(
    /^<p><a href="u">.*😄.*<\/math-renderer><\/a><\/p>$/,
  );
});

describe('a raw block ends the Markdown paragraph that it is in', () => {
  test.each([
    [
      'a <details><summary>b</summary>\n\nc\n\n</details>\n\nd',
      '<p>a </p><details><summary>b</summary><p>c</p></details><p>d</p>',
    ],
    [
      '- a <details><summary>b</summary>\n  c\n  </details>\n- d',
      '<ul><li>a <details><summary>b</summary>c</details></li><li>d</li></ul>',
    ],
    ['<details>\n\na</details>b', '<details><p>a</p></details>b'],
    ['<table><td>\n\na</td><td>b', table('<td><p>a</p></td><td>b</td>')],
    ['a <b>b<div>c', '<p>a <b>b</b></p><div>c</div>'],
    ['*a <div>b</div>*', '<p><em>a b</em></p>'],
  ])('%j', gives);
});

describe('nothing reaches the page', () => {
  test.each([
    ['</div></details></li></td></table></p>\n\na', '<p>a</p>'],
    ['a</p>b', '<p>ab</p>'],
    ['<div><b>', '<div><b></b></div>'],
    ['<b>a\n\nb', '<p><b>a</b></p><p>b</p>'],
    ['> <div>\n\n</div>a', '<blockquote><div></div></blockquote>a'],
    ['<div>\n\n- a\n  </div>\n\nb', '<div><ul><li>a</li></ul></div><p>b</p>'],
    ['<b>*a</b>b*c', '<p><b><em>ab</em></b>c</p>'],
    ['<div><b><div>a</b></div>b', '<div><b><div>a</div></b>b</div>'],
    ['<li>a</li><li>b</li>c', '<ul><li>a</li><li>b</li></ul>c'],
    ['- <div><li>a', '<ul><li><div><ul><li>a</li></ul></div></li></ul>'],
    ['<dd>a<div><dt>b', '<dl><dd>a<div></div></dd><dt>b</dt></dl>'],
    ['<td>a</td><tr>b', 'ab'],
    ['<table>a<td>b', table('<td>a</td><td>b</td>')],
    ['<table>\n\na\n\n<td>b', table('<td><p>a</p></td><td>b</td>')],
    ['<table><table>', '<table></table><table></table>'],
    ['<div><table><td></div>a', `<div>${table('<td>a</td>')}</div>`],
    ['<p>\n\na\n\n</p>', '<p></p><p>a</p>'],
    ['<h1>a<h2>b</h3>c', '<h1>a</h1><h2>b</h2>c'],
    ['<h1>\n\n## a', '<h1></h1><h2>a</h2>'],
    ['# a<h2>b</h2>', '<h1>ab</h1>'],
    ['<a href=u>a<a href=v>b', '<p><a href="u">a</a><a href="v">b</a></p>'],
    ['[<a href=v>a</a>](u)', '<p><a href="u">a</a></p>'],
    ['<a href=u>a *[b](v)*', '<p><a href="u">a </a><em><a href="v">b</a></em></p>'],
    ['<a href=u>\n\n- [b](v)', '<a href="u"></a><ul><li><a href="v">b</a></li></ul>'],
    ['a<rt>b', '<p>ab</p>'],
  ])('%j', gives);

  test('from a footnote, or into one', () => {
    const html = clean('<details>\n\na[^n]\n\n[^n]: b <table><td><a href=u>c');
    expect(html).toContain('</details><section');
    expect(faultsOf(html)).toEqual([]);
  });

  test('from a fragment that mixes raw HTML with items', () => {
    const tree = fragment(htmlBlock('<ul><li>'), item(paragraph(text('a'))));
    expect(clean(tree)).toBe('<ul><li></li></ul><li><p>a</p></li>');
  });
});

describe('scripts, styles and comments go with their content', () => {
  test.each([
    ['<script>\na\n\nb\n</script>c', 'c'],
    ['a<SCRIPT src=u>*b* `c` <b>d</script >e', '<p>ae</p>'],
    ['<div><script>\n\na\n\n    b\n\nc</script>d', '<div><p>d</p></div>'],
    ['<script>"</scripts>"</script>a', 'a'],
    ['a<script>b *c</script>d* e', '<p>a e</p>'],
    ['<style>a{}</style>b', 'b'],
    ['<div><!-- a\n\n<b>\n\n<p> --> b', '<div> b</div>'],
    ['<div><!-->a<!--->b<!-- --!>c<?d>e<!f>g</ h>i', '<div>abcegi</div>'],
    ['Use a <script> tag.\n\nb', '<p>Use a &lt;script&gt; tag.</p><p>b</p>'],
  ])('%j', gives);
});

describe('large inputs', () => {
  test('no more than 100 raw elements are open', () => {
    expect(clean(`${'<div>'.repeat(1e5)}a`)).toBe(`${'<div>'.repeat(100)}a${'</div>'.repeat(100)}`);
  });

  // Each of these would run for minutes if it took quadratic time.
  const many = 1e5;
  test.each([
    ['stray end tags', `${'<div>'.repeat(99)}${'</b>'.repeat(many)}`],
    ['tags that never end', `<div>${'<a b="c" '.repeat(many)}`],
    ['declarations that never end', `<div>${'<!'.repeat(many)}`],
    ['attributes', `<div ${'id=a x=b '.repeat(many)}>`],
    ['ampersands', `<div>${'&#&a'.repeat(many)}`],
    ['links in deep emphasis', `${'*a <a>'.repeat(many)}[b](u)${' c*'.repeat(many)}`],
    ['a script in deep emphasis', `a<script>${'*a '.repeat(many)}</script>${' c*'.repeat(many)}`],
  ])('%s', (_name, markdown) => {
    const html = toHtml(markdown, { rawHtml: 'sanitize', maxDepth: Number.POSITIVE_INFINITY });
    expect(html.match(/<[a-z]/g).length).toBe(html.match(/<\//g).length);
  });
});

test('the thread pool gives the same, and one document leaves nothing to the next', async () => {
  const inputs = ['<details><!--', '<mark>a</mark>', '</details>b'];
  const options = { rawHtml: 'sanitize', sanitize: { tags: ['mark'] } };
  const expected = ['<details>\n</details>', '<p><mark>a</mark></p>\n', 'b\n'];
  const trimmed = (list) => list.map((html) => html.replaceAll('\n', ''));
  expect(trimmed(await toHtmlBatch(inputs, options))).toEqual(trimmed(expected));
  expect(await toHtmlAsync(inputs[1], options)).toBe(expected[1]);
});

test('text goes into a cell whole, however the parser cut it', () => {
  gives('a<table> `` b', '<p>a</p><table><tbody><tr><td> `` b</td></tr></tbody></table>');
});
