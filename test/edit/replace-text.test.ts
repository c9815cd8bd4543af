import { describe, expect, test } from 'vitest';
import { parse, toHtml } from '../../lib/index.ts';
import * as b from '../../lib/tools/build/index.ts';
import { edited } from './support.ts';

describe('acrossLines', () => {
  const across = (text, pattern, replacement) =>
    edited(text, (it) => it.replaceText(pattern, replacement, { acrossLines: true }));

  test.each([
    ['Use Acme\nShell &copy; now.\n', 'Apex', 'Use Apex &copy; now.\n'],
    ['> a Acme\r\n>   Shell, Acme Shell\r\n', 'Apex$1Term', '> a Apex\r\n>   Term, Apex Term\r\n'],
    ['- Acme\n  Shell Acme\n  Shell\n', 'Apex', '- Apex Apex\n'],
    ['> Acme Shell\n', 'a\nb', '> a\n> b\n'],
    ['> Acme\n> Shell\n', (match) => b.link('/u', match), '> [Acme\n> Shell](/u)\n'],
    ['*Acme\nShell* Acme\n*Shell* Acme\\\nShell\n', 'Apex', '*Apex* Acme\n*Shell* Acme\\\nShell\n'],
    ['{{ Acme\nShell }} <code>Acme\nShell</code>\n', 'Apex', null],
    ['::: tip Acme\nShell\n:::\n', 'Apex', null],
  ])('in %j', (text, replacement, expected) => {
    expect(across(text, /Acme(\s+)Shell/g, replacement)).toBe(expected ?? text);
  });

  test('joins lines, but not those that another tool needs', () => {
    expect(across('*a*\n*b*\nc\n{: .d}\n', '\n', ' ')).toBe('*a* *b* c\n{: .d}\n');
  });

  test('is off by default, and is checked', () => {
    expect(edited('a\nb', (it) => it.replaceText(/a\sb|\n/g, 'c'))).toBe('a\nb');
    expect(() => parse('a').replaceText('a', 'b', { acrossLines: 1 })).toThrow(/true or false/);
  });
});

test.each([
  ['<a href="/z">see T *T*</a> T', '<a href="/z">see **T** ***T***</a> **[T](/t)**'],
  [
    '<a href="/z">\n\nT\n\nT\n\n</a>\n\nT',
    '<a href="/z">\n\n**T**\n\n**T**\n\n</a>\n\n**[T](/t)**',
  ],
  [
    '<a name="z">T\n\nT <a name="y"/> T',
    '<a name="z">**T**\n\n**[T](/t)** <a name="y"/> **[T](/t)**',
  ],
  ['<!-- <a href="/z"> -->\n\nT [T](/z)', '<!-- <a href="/z"> -->\n\n**[T](/t)** [**T**](/z)'],
])('no link is put inside another in %j', (text, expected) => {
  const link = (node) => node.replaceText('T', () => b.strong(b.link('/t', 'T')));
  const eachBlock = (document) => document.findAll('paragraph').forEach(link);
  for (const edit of [link, eachBlock]) {
    expect(toHtml(edited(text, edit), { unsafe: true })).toBe(toHtml(expected, { unsafe: true }));
  }
});

test.each([
  '---\nslug: old\n---\n\nX\n',
  'X $old$ X $a *old* b$ X\n\n$$\nold\n\nold\n$$\n\nX\n',
  '\\* &copy; &#x1F600; X\\(old^2\\)X \\[old_1\\] X\n',
  '{{< a >}}\nold: 1\n\n- old\n{{< /a >}} X\n',
  '!!! old "X"\n    X\n\nX\n{: .old}\n',
])("other tools' syntax is left alone in %j, also by a second call", (template) => {
  const twice = (it) => it.replaceText('old', 'older').replaceText(/old(?:er)?/g, 'new');
  expect(edited(template.replaceAll('X', 'old'), twice)).toBe(template.replaceAll('X', 'new'));
});
