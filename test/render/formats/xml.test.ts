import { expect, test } from 'vitest';
import { toXml } from '../../../lib/index.ts';
import { link, text } from '../../../lib/tools/build/index.ts';

const prolog = (root) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE ${root} SYSTEM "CommonMark.dtd">\n`;
const namespace = 'xmlns="http://commonmark.org/xml/1.0"';

test('writes a document as cmark does', () => {
  expect(toXml('3) *a*\n   b')).toBe(`${prolog('document')}<document ${namespace}>
  <list type="ordered" start="3" delim="paren" tight="true">
    <item>
      <paragraph>
        <emph>
          <text xml:space="preserve">a</text>
        </emph>
        <softbreak />
        <text xml:space="preserve">b</text>
      </paragraph>
    </item>
  </list>
</document>
`);
});

test.each([
  ['## a', '<heading level="2">'],
  ['- [x] a', '<tasklist completed="true">'],
  ['a|\n:-:', '<table_header>\n      <table_cell align="center">'],
  ['```js\n<a>\n```', '<code_block info="js" xml:space="preserve">&lt;a&gt;\n</code_block>'],
  ['<div>', '<html_block xml:space="preserve">&lt;div&gt;\n</html_block>'],
  ['[a]: /u "t"', '<definition label="a" destination="/u" title="t" />'],
  ['a[^n]\n\n[^n]: b', '<footnote_reference label="n" />'],
  ['[^n]: unused', '<footnote_definition label="n">'],
])('writes %j', (markdown, expected) => {
  expect(toXml(markdown)).toContain(expected);
});

test('has positions only when they are asked for', () => {
  expect(toXml('a *b*')).not.toContain('sourcepos');
  expect(toXml('a *b*', { sourcePositions: true })).toContain('<emph sourcepos="1:3-1:5">');
});

test('replaces the characters that XML cannot hold', () => {
  expect(toXml(text('\x01\x0C\uFFFE\uFFFF\uFFFC\r\t]]>'))).toBe(
    `${prolog('text')}<text ${namespace} xml:space="preserve">${'\uFFFD'.repeat(4)}\uFFFC&#13;\t]]&gt;</text>\n`,
  );
});

test('keeps white space and quotes in attributes', () => {
  expect(toXml(link({ url: '"&', title: 'a\t\n\rb' }))).toContain(
    'destination="&quot;&amp;" title="a&#9;&#10;&#13;b" />',
  );
});

test('stops indenting at 40 spaces', () => {
  const indents = toXml(`${'>'.repeat(100)}a`).match(/^ +/gm);
  expect(Math.max(...indents.map((indent) => indent.length))).toBe(40);
});
