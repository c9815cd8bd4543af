import { describe, expect, test } from 'vitest';
import { toMan } from '../../../lib/index.ts';
import { codeBlock, heading, link, text } from '../../../lib/tools/build/index.ts';

test.each([
  ['# a\n## b\n#', '.SH\na\n.SS\nb\n.SH\n\\&\n'],
  ['a\\\nb', '.PP\na\n.br\nb\n'],
  ['~~a~~ ![b](c) [d](e-f) <b>', '.PP\n[DELETED: a] [IMAGE: b] d (e\\-f) \n'],
  ['> a', '.RS\n.PP\na\n.RE\n'],
  ['3. [x] a\n\n   b\n   - c', '.IP "3." 4\n[x] a\n.IP\nb\n.RS\n.IP \\[bu] 2\nc\n.RE\n'],
  ['a|b\n:-|-:\nc|d', '.TS\ntab(@);\nlr.\na@b\nc@d\n.TE\n'],
  ['a[^n]\n\n[^n]: b[^n]', '.PP\na[1]\n.SH\nNOTES\n.IP "[1]" 5\nb[1]\n'],
  ['*a* `b`', '.PP\n\\f[I]a\\f[] \\f[C]b\\f[]\n'],
  ['**a *b* c** d', '.PP\n\\f[B]a \\f[BI]b\\f[B] c\\f[R] d\n'],
  ['# *`a`* b', '.SH\n\\f[I]\\f[C]a\\f[I]\\f[B] b\n'],
])('writes %j', (markdown, expected) => {
  expect(toMan(markdown)).toBe(expected);
});

test('drops a dangerous URL unless unsafe', () => {
  expect(toMan(link('javascript:a', 'x'))).toBe('x');
  expect(toMan(link('javascript:a', 'x'), { unsafe: true })).toBe('x (javascript:a)');
});

test('wraps the long cells of a table that is too wide', () => {
  const long = 'word '.repeat(20).trim();
  expect(toMan(`a|T}${long}\n-|-`)).toBe(`.TS\ntab(@);\nllx.\na@T{\n.na\nT\\&}${long}\nT}\n.TE\n`);
});

test('stops indenting before the line is full', () => {
  const output = toMan(`${'> '.repeat(30)}a`);
  expect(output).toBe(`${'.RS\n'.repeat(6)}.PP\na\n${'.RE\n'.repeat(6)}`);
});

describe('text stays text', () => {
  test('at the start of a line', () => {
    expect(toMan(".so a\n'so b\n&#1;.so c")).toBe(".PP\n\\&.so a\n\\&'so b\n\\&.so c\n");
  });

  test('after wrapping', () => {
    expect(toMan("aaaa .so bbb 'so", { width: 5 })).toBe(".PP\naaaa\n\\&.so\nbbb\n\\&'so\n");
  });

  test('in every line of a code block', () => {
    expect(toMan(codeBlock("a\n.so \\b\n 'c"))).toBe(
      ".IP\n.nf\n\\f[C]\na\n\\&.so \\eb\n 'c\n\\f[]\n.fi\n",
    );
  });

  test('after a line feed in text, a heading or a URL', () => {
    expect(toMan(text('a\n.so b'))).toBe('a .so b');
    expect(toMan(heading(1, 'a\n.so b'))).toBe('.SH\na .so b\n');
    expect(toMan(link('a\n.so b', 'x'))).toBe('x (a .so b)');
  });

  test('in cells', () => {
    expect(toMan('|\\_|=|\n|-|-|\n|.TE|a@b|\n|T}|T{|')).toBe(
      '.TS\ntab(@);\ncc.\n\\&_@\\&=\n\\&.TE@a\\[at]b\nT\\&}@T\\&{\n.TE\n',
    );
  });
});
