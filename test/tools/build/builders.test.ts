import { expect, test } from 'vitest';
import * as b from '../../../lib/tools/build/index.ts';
import { nodeTypes } from '../../../lib/tree/model/kinds.ts';
import { expectInvalidTree, shape } from '../../tree/support.ts';

test('there is a builder for each node type, and nothing else', () => {
  expect(Object.keys(b).sort()).toEqual(nodeTypes.toSorted());
});

test.each([
  [b.paragraph('a', [b.emphasis('b'), [['c']]]), 'paragraph(a,emphasis(b),c)'],
  [
    b.document('a', b.strong('b'), b.thematicBreak(), 'c'),
    'document(paragraph(a,strong(b)),thematicBreak(),paragraph(c))',
  ],
  [b.blockQuote(b.document('a'), b.fragment('b', 'c')), 'blockQuote(paragraph(a),paragraph(b,c))'],
  [b.list(['a', 'b'], b.item()), 'list(item(paragraph(a)),item(paragraph(b)),item())'],
  [b.list(b.fragment('a', 'b'), b.heading(1)), 'list(item(paragraph(a,b)),item(heading()))'],
  [b.list(b.list('a', 'b').extractChildren()), 'list(item(paragraph(a)),item(paragraph(b)))'],
  [b.tableRow('a', b.tableCell('b', 'c')), 'tableRow(tableCell(a),tableCell(b,c))'],
  [b.fragment('a', b.item()), 'fragment(a,item())'],
])('content is wrapped as needed: %#', (node, expected) => {
  expect(shape(node)).toBe(expected);
});

test.each([
  [b.list(), { ordered: false, start: 1, delimiter: null, tight: true }],
  [b.list({ start: 0 }), { ordered: true, start: 0, delimiter: '.' }],
  [b.list({ delimiter: ')', tight: false }), { ordered: true, delimiter: ')', tight: false }],
  [b.item('a'), { checked: null }],
  [b.item({ checked: false }), { checked: false }],
  [b.link('/u'), { url: '/u', title: '', label: null, referenceType: null }],
  [b.image({ url: '/u', title: 't', label: 'l' }), { title: 't', referenceType: 'full' }],
  [b.codeBlock('x'), { literal: 'x', info: '' }],
  [b.definition('l', '/u'), { label: 'l', url: '/u', title: '' }],
])('fields get their values and defaults: %#', (node, fields) => {
  expect(node.toJSON()).toMatchObject(fields);
});

test('a table fits its rows and alignments to the header', () => {
  const rows = () => [
    ['a', ['b', b.code('c')]],
    [b.tableCell('d')],
    ['e', 'f', 'g'],
    b.tableRow('h', 'i', 'j'),
  ];
  const table = b.table(rows(), { alignments: ['right'] });
  const cells = table.children.map((row) => row.children.map((cell) => cell.textContent));
  expect(cells).toEqual([
    ['a', 'bc'],
    ['d', ''],
    ['e', 'f'],
    ['h', 'i'],
  ]);
  expect(table.alignments).toEqual(['right', null]);
  expect(b.table({ alignments: ['right', null, 'left'] }, rows()).equals(table)).toBe(true);
});

test.each([
  [() => b.heading('Title'), /heading\.level/],
  [() => b.text(), /text\.literal/],
  [() => b.link({ href: '/' }), /"href"/],
  [() => b.link(b.text('a')), /link\.url/],
  [() => b.list({ orderd: true }), /Did you mean "ordered"/],
  [() => b.paragraph(1), /Invalid content/],
  [() => b.table('a'), /Invalid rows/],
  [() => b.table(['a']), /rows\[0\]/],
  [() => b.table([]), /at least one cell/],
  [() => b.table([['a']], 'left'), /Invalid options/],
])('%s is a TypeError', (build, message) => {
  expect(build).toThrow(TypeError);
  expect(build).toThrow(message);
});

test.each([
  (node) => b.emphasis(node, b.paragraph()),
  (node) => b.document(node, b.item()),
  (node) => b.list(node, b.tableRow()),
  (node) => b.table([[node], [b.heading(1)]]),
])('%s is refused and moves nothing', (build) => {
  const paragraph = b.paragraph('a');
  expectInvalidTree(() => build(paragraph.firstChild), /cannot stand/);
  expect(shape(paragraph)).toBe('paragraph(a)');
});
