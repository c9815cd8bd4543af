import { describe, expect, test } from 'vitest';
import { toHtml } from '../../lib/index.ts';

const table = '| a |\n|:-:|\n';

// The option, a document, what only its HTML has when the option is on, and other options needed.
const extensions = [
  ['table', table, '<table>'],
  ['strikethrough', '~~a~~', '<del>a</del>'],
  ['autolink', 'www.example.com', '<a href="http://www.example.com">'],
  ['tasklist', '- [x] a', '<input type="checkbox" checked="" disabled="" />'],
  ['tagfilter', 'a <xmp>', '&lt;xmp>', { unsafe: true }],
  ['footnotes', 'a[^1]\n\n[^1]: b c', '<section class="footnotes" data-footnotes>'],
];
const switches = [
  ['smart', '"a" -- b...', '“a” – b…'],
  ['hardBreaks', 'a\nb', 'a<br />\nb'],
  ['noBreaks', 'a\nb', 'a b'],
  ['sourcePositions', '# a', '<h1 data-sourcepos="1:1-1:3">'],
  ['githubPreLang', '```js\na\n```', '<pre lang="js"><code>'],
  ['fullInfoString', '```js b c\na\n```', 'data-meta="b c"'],
  ['liberalHtmlTag', 'a <b =c>', 'a <b =c>', { unsafe: true }],
  ['strikethroughDoubleTilde', '~a~ ~~b~~', '~a~ <del>b</del>'],
  ['tableStyleAttributes', table, '<th style="text-align: center">'],
  ['unsafe', '<hr>', '<hr>'],
];

describe.each(extensions.map(([name, text, mark, rest]) => ({ name, text, mark, rest })))(
  '$name',
  ({ name, text, mark, rest }) => {
    test('is on in gfm, and can be turned off', () => {
      expect(toHtml(text, rest)).toContain(mark);
      expect(toHtml(text, { ...rest, preset: 'gfm' })).toContain(mark);
      expect(toHtml(text, { ...rest, [name]: false })).not.toContain(mark);
      expect(toHtml(text, { ...rest, [name]: false, preset: 'gfm' })).not.toContain(mark);
    });

    test('is off in commonmark, and can be turned on before or after the preset', () => {
      expect(toHtml(text, { ...rest, preset: 'commonmark' })).not.toContain(mark);
      expect(toHtml(text, { ...rest, preset: 'commonmark', [name]: true })).toContain(mark);
      expect(toHtml(text, { ...rest, [name]: true, preset: 'commonmark' })).toContain(mark);
    });
  },
);

for (const [name, text, mark, rest] of switches) {
  test(`${name} is off until it is set`, () => {
    expect(toHtml(text, rest)).not.toContain(mark);
    expect(toHtml(text, { ...rest, [name]: false })).not.toContain(mark);
    expect(toHtml(text, { ...rest, [name]: true })).toContain(mark);
  });
}

test('hardBreaks wins over noBreaks', () => {
  expect(toHtml('a\nb', { hardBreaks: true, noBreaks: true })).toBe('<p>a<br />\nb</p>\n');
});

test('width leaves HTML alone', () => {
  expect(toHtml('one two three', { width: 4 })).toBe('<p>one two three</p>\n');
});

test('commonmark keeps nested strong, which gfm merges', () => {
  expect(toHtml('****a****')).toBe('<p><strong>a</strong></p>\n');
  expect(toHtml('****a****', { preset: 'commonmark' })).toBe(
    '<p><strong><strong>a</strong></strong></p>\n',
  );
});

test('commonmark counts symbols as punctuation, and gfm does not', () => {
  expect(toHtml('*€*a')).toBe('<p><em>€</em>a</p>\n');
  expect(toHtml('*€*a', { preset: 'commonmark' })).toBe('<p>*€*a</p>\n');
});
