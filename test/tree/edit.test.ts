import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from '../../lib/index.ts';
import * as b from '../../lib/tools/build/index.ts';
import { originalChildren } from '../../lib/tree/storage/original.ts';
import { asParsed, expectInvalidTree, shape } from './support.ts';

test.each([
  ['append', (p) => p.append('x', ['y', ['z']]), 'a,b,c,x,y,z'],
  ['prepend', (p) => p.prepend('x', 'y'), 'x,y,a,b,c'],
  ['before', (p) => p.children[1].before('x', 'y'), 'a,x,y,b,c'],
  ['after', (p) => p.children[1].after('x', 'y'), 'a,b,x,y,c'],
  ['replaceWith', (p) => p.children[1].replaceWith('x', 'y'), 'a,x,y,c'],
  ['replaceWith nothing', (p) => p.children[1].replaceWith(), 'a,c'],
  ['replaceWith itself', (p) => p.firstChild.replaceWith('(', p.firstChild, ')'), '(,a,),b,c'],
  ['before itself', (p) => p.children[1].before(p.children[1], p.lastChild, 'x'), 'a,b,c,x'],
  ['remove', (p) => p.lastChild.remove().remove(), 'a,b'],
  ['reordering', (p) => p.prepend(p.children.toReversed()), 'c,b,a'],
  ['a node given twice', (p) => p.append(p.firstChild, 'x', p.firstChild), 'b,c,x,a'],
  ['a fragment', (p) => p.append(b.fragment('x', b.strong('y'))), 'a,b,c,x,strong(y)'],
])('%s', (_, edit, expected) => {
  const paragraph = b.paragraph('a', 'b', 'c');
  edit(paragraph);
  expect(shape(paragraph)).toBe(`paragraph(${expected})`);
});

test('nodes and whole documents move between documents', () => {
  const from = b.document(b.heading(1, 'h'), 'p');
  const to = b.document().append(from.lastChild).append(from);
  expect([shape(from), shape(to)]).toEqual(['document()', 'document(paragraph(p),heading(h))']);
});

test('unwrap and extractChildren keep the children', () => {
  const paragraph = b.paragraph('a', b.strong('b', 'c'), 'd');
  paragraph.find('strong').unwrap();
  expect(shape(paragraph.extractChildren())).toBe('fragment(a,b,c,d)');
  expect(paragraph.firstChild).toBeNull();
});

test.each([
  [(d) => d.append(d.firstChild, 'loose'), /text cannot stand in document.*paragraph/],
  [(d) => d.firstChild.append(d.find('strong'), b.heading(1)), /heading cannot stand in paragraph/],
  [(d) => d.append(d.find('item')), /item cannot stand in document/],
  [(d) => d.find('list').unwrap(), /item cannot stand in document/],
  [(d) => d.find('item').replaceWith(d.firstChild), /holds items/],
  [(d) => d.find('text').append('x'), /holds no children/],
  [(d) => d.find('item').append(d.firstChild, d.find('list')), /inside itself/],
  [(d) => d.find('strong').append(d.find('strong')), /inside itself/],
  [(d) => d.firstChild.after(d), /inside itself/],
  [(d) => d.before(d.firstChild), /needs a parent/],
  [(d) => d.unwrap(), /needs a parent/],
])('a refused edit changes nothing: %s', (edit, message) => {
  const document = b.document(b.paragraph(b.strong('a')), b.list('b'));
  const before = document.clone();
  expectInvalidTree(() => edit(document), message);
  expect(document.equals(before)).toBe(true);
});

test.each([1, null, undefined, { type: 'text' }])('%o is not content', (value) => {
  const paragraph = b.paragraph('a', 'b');
  expect(() => paragraph.append(paragraph.firstChild, value)).toThrow(/Invalid content/);
  expect(shape(paragraph)).toBe('paragraph(a,b)');
});

test('after any edits, links and remembered answers agree with a plain model', () => {
  const place = fc.nat(7);
  const names = ['append', 'prepend', 'before', 'after', 'replaceWith', 'remove', 'unwrap'];
  const step = fc.tuple(fc.constantFrom(...names), place, fc.array(place, { maxLength: 3 }), place);
  const property = fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
    const q = b.blockQuote;
    const nodes = [...asParsed(q(q(q(q()), q()), q(), q(q()))).walk()];
    const model = new Map(nodes.map((node) => [node, [...node]]));
    const parsed = new Map(model);
    const parentOf = (node) => nodes.find((other) => model.get(other).includes(node)) ?? null;
    const lineOf = (node) => (node ? [node, ...lineOf(parentOf(node))] : []);
    const numbers = (list) => list.map((node) => nodes.indexOf(node));
    const check = (node) => {
      const siblings = model.get(parentOf(node)) ?? [];
      const index = siblings.indexOf(node);
      expect([node.index, node.depth]).toEqual([index, lineOf(node).length - 1]);
      expect(
        numbers([node.parent, node.previous, node.next, node.lastChild, ...node.children]),
      ).toEqual(
        numbers([
          parentOf(node),
          siblings[index - 1],
          siblings[index + 1],
          model.get(node).at(-1),
          ...model.get(node),
        ]),
      );
    };
    for (const [name, at, picks, probe] of steps) {
      const node = nodes[at];
      const given =
        { remove: [], unwrap: model.get(node) }[name] ?? picks.map((pick) => nodes[pick]);
      const parent = name.endsWith('pend') ? node : parentOf(node);
      if (name === 'remove' && !parent) continue;
      if (!parent || given.some((one) => lineOf(parent).includes(one))) {
        expect(() => node[name](...given)).toThrow(/needs a parent|inside itself/);
        continue;
      }
      node[name](...given);
      const list = model.get(parent);
      const own = list.indexOf(node);
      const gap = { append: list.length, prepend: 0, after: own + 1 }[name] ?? own;
      model.set(parent, list.toSpliced(gap, names.indexOf(name) > 3 ? 1 : 0, 'gap'));
      const moved = given.filter((one, index) => given.lastIndexOf(one) === index);
      for (const [key, children] of model) {
        model.set(
          key,
          children.flatMap((one) => (one === 'gap' ? moved : given.includes(one) ? [] : one)),
        );
      }
      check(nodes[probe]);
    }
    for (const node of nodes) {
      check(node);
      expect(numbers(originalChildren(node) ?? node.children)).toEqual(numbers(parsed.get(node)));
    }
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test("a column cannot be made of the table's own cells", () => {
  const table = parse('| a | b |\n|-|-:|\n').firstChild;
  expect(() => table.insertColumn(2, [table.firstChild.firstChild])).toThrow('its own table');
  expect([table.firstChild.children.length, table.alignments]).toEqual([2, [null, 'right']]);
});
