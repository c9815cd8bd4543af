import { describe, expect, test } from 'vitest';
import { parse } from '../../lib/index.ts';
import * as b from '../../lib/tools/build/index.ts';
import { everyType, shape } from './support.ts';

test.each([
  ['heading', 'level', 7],
  ['heading', 'level', '2'],
  ['text', 'literal', null],
  ['list', 'start', -1],
  ['list', 'start', 1.5],
  ['list', 'start', 1e9],
  ['list', 'delimiter', null],
  ['item', 'checked', undefined],
  ['link', 'label', ' '],
  ['link', 'referenceType', null],
  ['image', 'referenceType', 'full'],
  ['definition', 'label', null],
  ['definition', 'url', 1],
  ['table', 'alignments', ['middle']],
  ['table', 'alignments', new Array(1)],
  ['paragraph', 'level', 1],
  ['paragraph', 'type', 'heading'],
  ['paragraph', 'next', null],
  ['paragraph', 'textContent', 1],
  ['list', 'textContent', 'x'],
])('%s.%s refuses %o', (type, name, value) => {
  const document = everyType();
  const assign = () => Object.assign(document.find(type), { [name]: value });
  expect(assign).toThrow(TypeError);
  expect(assign).toThrow(name);
  expect(document.equals(everyType())).toBe(true);
});

test("a list's delimiter and start follow ordered", () => {
  const list = b.list('a');
  list.ordered = true;
  expect([list.start, list.delimiter, list.tight]).toEqual([1, '.', true]);
  Object.assign(list, { start: 999_999_999, delimiter: ')', ordered: true });
  expect([list.start, list.delimiter]).toEqual([999_999_999, ')']);
  list.ordered = false;
  expect(list.equals(b.list('a'))).toBe(true);
});

test("a link's referenceType follows its label", () => {
  const link = b.link({ url: '/', label: 'a', referenceType: 'shortcut' }, 'a');
  const forms = ['A', 'b', null].map((label) => Object.assign(link, { label }).referenceType);
  expect(forms).toEqual(['shortcut', 'full', null]);
  expect(link.label).toBeNull();
});

test('alignments are frozen and replaceable', () => {
  const table = b.table([['a', 'b']]);
  expect(() => table.alignments.push('left')).toThrow(TypeError);
  table.alignments = ['right', 'left'];
  expect(table.alignments).toEqual(['right', 'left']);
});

describe('a definition', () => {
  const reference = (label) => b.link({ url: '/old', label }, 'x');

  test('updates the links and images that refer to it', () => {
    const nodes = [reference('Straße  1'), b.image({ url: '/old', label: 'STRASSE\n1' })];
    const others = [reference('other'), b.link('/old')];
    const definition = b.definition('strasse 1', '/old');
    b.document(nodes, others, definition);
    Object.assign(definition, { label: 'new', url: '/new', title: 'T' });
    for (const node of nodes)
      expect([node.label, node.url, node.title]).toEqual(['new', '/new', 'T']);
    expect(others.map((node) => node.url)).toEqual(['/old', '/old']);
  });

  test('follows links that come, go and change their label', () => {
    const links = ['a', 'a', 'b', 'a', 'a'].map(reference);
    const [leaving, dropping, joining, coming, returning] = links;
    const definition = b.definition('a', '/old');
    const document = b.document(leaving, dropping, joining, returning, definition);
    definition.url = '/1';
    leaving.remove();
    dropping.label = null;
    joining.label = 'A';
    const other = b.document(returning, b.definition('a', '/x'));
    other.lastChild.url = '/y';
    document.append(b.blockQuote(coming), other.firstChild);
    definition.url = '/2';
    expect(links.map((link) => link.url)).toEqual(['/1', '/1', '/2', '/2', '/2']);
  });

  test('counts only while it is the first with its label', () => {
    const [link, first, second] = [
      reference('a'),
      b.definition('a', '/old'),
      b.definition('A', ''),
    ];
    const document = b.document(link, b.blockQuote(first), second);
    second.url = '/shadowed';
    expect(link.url).toBe('/old');
    document.prepend(second);
    second.url = '/second';
    first.url = '/first';
    expect(link.url).toBe('/second');
  });
});

describe('textContent', () => {
  test('has text, code and line ends, and no markup', () => {
    expect(everyType().textContent).toBe('Title x\né😀\nref\nalt\ndone\n1\na\nb\nnote');
    expect(b.fragment('a', b.paragraph('b'), 'c', b.strong('d'), 'e').textContent).toBe(
      'a\nb\ncde',
    );
  });

  test.each([
    [b.heading(1, b.strong('a'), 'b'), '*x*', 'heading(*x*)'],
    [b.item('a', b.list('b')), 'x', 'item(paragraph(x))'],
    [b.paragraph('a'), '', 'paragraph()'],
    [b.codeBlock('a'), 'x', 'codeBlock()'],
  ])('can be assigned: %#', (node, text, expected) => {
    node.textContent = text;
    expect([shape(node), node.textContent]).toEqual([expected, text]);
  });
});

test('renaming a footnote renames its references, and no link with that label', () => {
  const document = parse('[^a] [^A] [^b] [a]\n\n[^a]: one[^a]\n\n[^a]: two\n\n[^b]: x\n\n[a]: /u');
  const labels = () => document.findAll(['footnoteReference', 'link']).map((node) => node.label);
  const [first, second] = document.findAll('footnoteDefinition');
  second.label = 'unused';
  expect(labels()).toEqual(['a', 'A', 'b', 'a', 'a']);
  first.label = 'note';
  expect(labels()).toEqual(['note', 'note', 'b', 'a', 'note']);
});
