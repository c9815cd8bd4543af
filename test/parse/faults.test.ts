// Faults of cmark-gfm 0.29.0.gfm.13, each with others of its kind. docs/reference/differences.md lists them.
import { describe, expect, test } from 'vitest';
import { toHtml } from '../../lib/index.ts';

const open = '<input type="checkbox" disabled="" /> ';
const done = '<input type="checkbox" checked="" disabled="" /> ';
const ul = (...items) => `<ul>\n${items.map((item) => `<li>${item}</li>\n`).join('')}</ul>\n`;
const p = (html) => `<p>${html}</p>\n`;
const quote = (html) => `<blockquote>\n${html}</blockquote>\n`;
const table = (header, cell) =>
  `<table>\n<thead>\n<tr>\n<th>${header}</th>\n</tr>\n</thead>\n` +
  `${cell ? `<tbody>\n<tr>\n<td>${cell}</td>\n</tr>\n</tbody>\n` : ''}</table>\n`;
const ticks = '`'.repeat(300);

// The sanitized build sees a scanner's terminator land past a copy that fills its room exactly.
test('a table follows an indented paragraph of any length', () => {
  for (let length = 1; length < 300; length++) {
    const header = 'h'.repeat(length);
    expect(toHtml(`a\n b\n ${header}\n|-|`)).toBe(p('a\nb') + table(header));
  }
});

const kinds = {
  'task markers': [
    ['- [ ] replace arr[x] with a map', ul(`${open}replace arr[x] with a map`)],
    ['- [ ] [X] twice', ul(`${open}[X] twice`)],
    ['- [X]\tcapital', ul(`${done}capital`)],
    ['> - [x] ship it', quote(ul(`${done}ship it`))],
    ['- - [x] inner', ul(`\n${ul(`${done}inner`)}`)],
    ['-\n  [x] below', ul(`${done}below`)],
    ['- [ ] wash\n\n- [x] dry', ul(`\n${p(`${open}wash`)}`, `\n${p(`${done}dry`)}`)],
    ['- a\n\n  [x] second', ul(`\n${p('a')}${p('[x] second')}`)],
    ['- [ ] [BUG-1]: fix', ul(`${open}[BUG-1]: fix`)],
    ['- [x]', ul('[x]')],
    ['- [x]a', ul('[x]a')],
  ],
  'footnote-like brackets': [
    ['see [&#94;a fairly long remark] here', p('see [^a fairly long remark] here')],
    ['see [&Hat;remark] and [\\^this]', p('see [^remark] and [^this]')],
    ['match [^abc\nxyz] here', p('match [^abc\nxyz] here')],
    ['one\n      [^abc] two', p('one\n[^abc] two')],
    ['[^a *b* `c`]', p('[^a <em>b</em> <code>c</code>]')],
    ['[^a\\-z&amp;]', p('[^a-z&amp;]')],
    ['[&#94;n]\n\n[^n]: unused', p('[^n]')],
    ['![^alt](/i.png)', p('<img src="/i.png" alt="^alt" />')],
  ],
  'code spans': [
    ['stray `` then `one` and `two`', p('stray `` then <code>one</code> and <code>two</code>')],
    ['a ``` ``b`` `c` ``d``', p('a ``` <code>b</code> <code>c</code> <code>d</code>')],
    [`a ${ticks}b${ticks}`, p('a <code>b</code>')],
    ['> `a\n   b`', quote(p('<code>a b</code>'))],
  ],
  definitions: [
    ['[home]: /start\n| page |\n|---|\n| [home] |', table('page', '<a href="/start">home</a>')],
    ['[a]: /u\n[a]\n| b |\n|---|', p('<a href="/u">a</a>') + table('b')],
    ['[a]: /u\n---', '<hr />\n'],
    ['[a]: /u\n"t" more\n\n[a]', p('&quot;t&quot; more') + p('<a href="/u">a</a>')],
    ['- a\n\n  [b]: /u', ul(`\n${p('a')}`)],
    [`[${'語'.repeat(999)}]: /u`, ''],
    [`[${'a'.repeat(1000)}]: /u`, p(`[${'a'.repeat(1000)}]: /u`)],
  ],
  'bare www.': [
    ['drop the www. prefix', p('drop the www. prefix')],
    ['www.', p('www.')],
    ['(www.), www.., www./a, www._', p('(www.), www.., www./a, www._')],
    ['www.a.b', p('<a href="http://www.a.b">www.a.b</a>')],
  ],
  tables: [
    ['`a\\|b`\n| c |\n|---|', p('<code>a\\|b</code>') + table('c')],
    ['a\n-|-\n| b |\n|---|', p('a\n-|-') + table('b')],
    ['- | a |\n  |---|\n- b', ul(`\n${table('a')}`, 'b')],
  ],
  links: [
    ['[a [b](c) [d] e](f)', p('[a <a href="c">b</a> [d] e](f)')],
    ['[a](b( )', p('[a](b( )')],
    ['[a](b\x01c)', p('[a](b\x01c)')],
    ['[a](< b >)', p('<a href="%20b%20">a</a>')],
    ['[a](\\&amp; "&#92;*")', p('<a href="&amp;amp;" title="\\*">a</a>')],
    ['[a](b "c\\")', p('[a](b &quot;c&quot;)')],
    ['[a][ ]\n\n[a]: /u', p('<a href="/u">a</a>[ ]')],
  ],
  emphasis: [['*a**b c** d**', p('<em>a<strong>b c</strong> d</em>*')]],
  entities: [
    ['&#xFFFE;&#65535;', p('\uFFFE\uFFFF')],
    ['&#00000042; &#x000002A;', p('&amp;#00000042; &amp;#x000002A;')],
  ],
  blocks: [
    [`${ticks}\n${ticks.slice(1)}\n${ticks}`, `<pre><code>${ticks.slice(1)}\n</code></pre>\n`],
    ['- ***\n\n- a', ul('\n<hr />\n', `\n${p('a')}`)],
    ['-\n  \n  a', ul('') + p('a')],
    ['> a\n<b>', quote(p('a\n<b>'))],
    [
      `${'- '.repeat(120)}a`,
      `${'<ul>\n<li>\n'.repeat(119)}${ul('a')}${'</li>\n</ul>\n'.repeat(119)}`,
    ],
  ],
  'raw HTML': [
    ['a <!-- b ---> <?c??> <![CDATA[d]]]>', p('a <!-- b ---> <?c??> <![CDATA[d]]]>')],
    ['a <!-- <!B c>', p('a &lt;!-- <!B c>')],
    ['<![cdata[a]]>', p('&lt;![cdata[a]]&gt;')],
  ],
};

for (const [kind, cases] of Object.entries(kinds)) {
  describe(kind, () => {
    test.each(cases)('%j', (markdown, html) => {
      expect(toHtml(markdown, { unsafe: true })).toBe(html);
      expect(toHtml(`${markdown}\n`.replaceAll('\n', '\r\n'), { unsafe: true })).toBe(html);
    });
  });
}

test('a footnote goes on over a blank line that has spaces or markers', () => {
  expect(toHtml('a[^n]\n\n> [^n]: b\n>\n>     c')).toContain('<p>b</p>\n<p>c <a');
});

test('a reference stays a link however often it is used', () => {
  const html = toHtml(`[a]: /${'u'.repeat(200)}\n\n${'[a] '.repeat(1000)}`);
  expect(html.match(/<a href/g)).toHaveLength(1000);
});

describe('what changed between CommonMark 0.29 and 0.31.2', () => {
  test.each([
    ['<search>*a*', '<search>*a*\n', p('<search><em>a</em>')],
    ['<source>*a*', p('<source><em>a</em>'), '<source>*a*\n'],
    ['<!doctype html>', '<!doctype html>\n', p('&lt;!doctype html&gt;')],
    ['a <!B>', p('a <!B>'), p('a &lt;!B&gt;')],
    ['a*😀*', p('a*😀*'), p('a<em>😀</em>')],
  ])('%j', (markdown, commonmark, gfm) => {
    expect(toHtml(markdown, { preset: 'commonmark', unsafe: true })).toBe(commonmark);
    expect(toHtml(markdown, { unsafe: true })).toBe(gfm);
  });
});

test.each(['\n', '\r\n', '\r'])('a line ends with %j at any offset', (end) => {
  for (let length = 1015; length < 1030; length++) {
    const long = 'a'.repeat(length);
    expect(toHtml(`${long}${end}b${end.repeat(70)}c`)).toBe(p(`${long}\nb`) + p('c'));
  }
});
