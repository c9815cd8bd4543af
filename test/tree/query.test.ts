import { expect, test } from 'vitest';
import * as b from '../../lib/tools/build/index.ts';
import { asParsed, everyType } from './support.ts';

const document = b.document(
  b.heading(1, 'one'),
  b.heading(2, b.link('http://a', 'a')),
  b.heading(3, 'three'),
  b.paragraph(b.link('http://b', 'b'), b.link('https://c', 'c')),
);

test.each([
  ['link', 'a b c'],
  [['paragraph', { level: 1 }], 'one bc'],
  [(node) => node.level === 3, 'three'],
  [{ type: 'link', url: /^http:/g }, 'a b'],
  [{ url: { not: /^http:/ } }, 'c'],
  [{ url: (url) => url.endsWith('b') }, 'b'],
  [{ level: { gt: 1, lt: 3 } }, 'a'],
  [{ level: { gte: 2, lte: 3 } }, 'a three'],
  [{ level: [1, 3] }, 'one three'],
  [{ level: { not: { in: [1, { gt: 2 }] } } }, 'a'],
  [{ type: 'text', parent: { parent: { type: 'heading', level: 2 } } }, 'a'],
  [{ type: 'link', not: { parent: 'heading' } }, 'b c'],
  [{ type: 'link', next: null }, 'a c'],
  [{ type: 'link', previous: { not: null } }, 'c'],
  [{ type: 'link', previous: { type: 'link' } }, 'c'],
  [{ parent: document.lastChild, index: 1 }, 'c'],
  [{ children: { length: 2 } }, 'bc'],
  [{ children: ['link'] }, 'a'],
  [{ textContent: /e$/, depth: 1 }, 'one three'],
  [{ position: { start: { line: 1 } } }, ''],
  ['document', ''],
])('findAll(%o)', (query, expected) => {
  const found = document.findAll(query);
  expect(found.map((node) => node.textContent).join(' ')).toBe(expected);
  expect(document.find(query)).toBe(found[0] ?? null);
});

test('rules reach into positions and alignments', () => {
  const parsed = asParsed(b.paragraph('a', 'b'), 'a\nb', [
    [0, 3],
    [0, 1],
    [2, 3],
  ]);
  expect(parsed.find({ position: { start: { line: { gt: 1 } } } })).toBe(parsed.lastChild);
  expect(everyType().findAll({ alignments: ['center', null] })).toHaveLength(1);
  expect(everyType().findAll({ alignments: ['center'] })).toHaveLength(0);
});

test('closest and matches start at the node itself', () => {
  const link = document.find('link');
  expect(link.closest('link')).toBe(link);
  expect(link.closest({ level: 2 })).toBe(link.parent);
  expect(link.closest('list')).toBeNull();
  expect([link.matches({ url: 'http://a' }), link.matches('text')]).toEqual([true, false]);
});

test.each([
  ['lnk', /Did you mean "link"/],
  [{ type: { in: ['constructor'] } }, /query\.type\.in\[0\]/],
  [{ parent: { ulr: 'x' } }, /query\.parent.*"ulr"/],
  [{ level: { above: 1 } }, /"above"/],
  [{ level: { gt: '1' } }, /query\.level\.gt/],
  [{ level: { in: 1 } }, /an array/],
  [{ level: undefined }, /query\.level/],
  [undefined, /Invalid query/],
])('the query %o is refused, whatever the tree holds', (query, message) => {
  expect(() => b.document().find(query)).toThrow(TypeError);
  expect(() => b.document().find(query)).toThrow(message);
});
