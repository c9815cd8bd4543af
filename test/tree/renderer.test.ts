import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import * as b from '../../lib/tools/build/index.ts';
import { Renderer } from '../../lib/tree/index.ts';
import { Terminal } from './terminal.ts';

const sample = b.paragraph('a', b.strong('b', b.code('c')), b.htmlInline('<i>'));

test('types without a method give their text, and enter can leave children out', () => {
  class Marked extends Renderer {
    strong(_, children) {
      return `<${children.join('|')}>`;
    }
  }
  expect(new Marked().render(sample)).toBe('a<b|c>');
  const shallow = Object.assign(new Marked(), { enter: (node) => node.type !== 'strong' });
  expect(shallow.render(sample)).toBe('a<>');
  expect(() => shallow.render('text')).toThrow(/Invalid node/);
});

test('output that is not a string needs a fallback', () => {
  const counter = Object.assign(new Renderer(), { text: () => 1 });
  expect(() => counter.render(sample)).toThrow(/strong\(\) or fallback\(\)/);
  counter.fallback = (_, counts) => counts.reduce((sum, count) => sum + count, 0);
  expect(counter.render(sample)).toBe(2);
});

test('the terminal renderer that the docs link to works', () => {
  const document = b.document(
    b.heading(1, 'Title'),
    b.list({ start: 9 }, b.link('/u', 'a'), b.item('b\x07', b.list('c'))),
    b.blockQuote('d', b.softBreak(), b.code('e')),
  );
  expect(stripVTControlCharacters(new Terminal().render(document))).toBe(
    'Title\n\n9. a (/u)\n10. b\n    • c\n\n│ d\n│ e\n',
  );
});
