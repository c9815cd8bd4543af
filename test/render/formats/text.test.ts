import { expect, test } from 'vitest';
import { toText } from '../../../lib/index.ts';

test.each([
  ['an empty document', '', ''],
  ['inline markup', '# *a* **b** ~~c~~ `d` [e](/u) ![f](/v)', 'a b c d e f\n'],
  ['escapes and entities', '\\*a\\* &amp; 1\\. \\#', '*a* & 1. #\n'],
  ['raw HTML', '<div>\n\na <b>b</b>', 'a b\n'],
  ['a definition', '[a]: /u\n\n[a]', 'a\n'],
  ['a tight list', 'a\n\n- b\n  - c\n- d\n\ne', 'a\n\n  - b\n      - c\n  - d\n\ne\n'],
  ['a loose list', '9) a\n\n10) b\nc', '9)  a\n\n10) b\n    c\n'],
  ['tasks', '1. [x] a\n2. [ ] b', '1.  [x] a\n2.  [ ] b\n'],
  ['code that opens an item', '- ```\n  a\n  b\n  ```', '  - a\n    b\n'],
  ['a table', 'a|b\n:-|-:\n`\\|`|', '| a | b |\n| :-- | --: |\n| | |  |\n'],
  [
    'footnotes, in the order of use',
    '[^unused]: U\n\nx[^a][^b]\n\n[^b]: B[^b]\n\n[^a]: A',
    'x[^1][^2]\n\n[^1]: A\n\n[^2]: B[^2]\n',
  ],
])('writes %s', (_, markdown, expected) => {
  expect(toText(markdown)).toBe(expected);
});

test.each([
  [{}, 'one two three\nfour\n'],
  [{ width: 9 }, 'one two\nthree\nfour\n'],
  [{ width: 80 }, 'one two three four\n'],
  [{ width: 9e21 }, 'one two three four\n'],
  [{ width: 9, noBreaks: true }, 'one two three four\n'],
  [{ width: 9, hardBreaks: true }, 'one two three\nfour\n'],
])('breaks lines with %o', (options, expected) => {
  expect(toText('one two three\nfour', options)).toBe(expected);
});

test('wraps under an item, but not in a heading, a cell, a word or before a number', () => {
  const wrapped = (markdown) => toText(markdown, { width: 10 });
  expect(wrapped('- one two three')).toBe('  - one\n    two\n    three\n');
  expect(wrapped('# one two three')).toBe('one two three\n');
  expect(wrapped('|one two three|\n|-|')).toBe('| one two three |\n| --- |\n');
  expect(wrapped('a unbreakableword b')).toBe('a\nunbreakableword\nb\n');
  expect(wrapped('see page 100.')).toBe('see\npage 100.\n');
});

test('indentation counts against maxOutputBytes', () => {
  const markdown = `${'- '.repeat(100)}${'a\n'.repeat(1000)}`;
  expect(() => toText(markdown, { maxOutputBytes: 100_000 })).toThrow(/maxOutputBytes/);
});
