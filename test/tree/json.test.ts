import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import * as b from '../../lib/tools/build/index.ts';
import { fromJSON } from '../../lib/tree/index.ts';
import { asParsed, everyType, expectInvalidTree } from './support.ts';

test('a stored tree of version 1 opens', () => {
  const document = fromJSON(readFileSync(new URL('version-1.json', import.meta.url), 'utf8'));
  expect(document.equals(everyType())).toBe(true);
  expect(document.position.end).toEqual({ line: 3, column: 2, offset: 5 });
});

test('every node survives JSON, with its position', () => {
  for (const node of [b.fragment('a'), ...asParsed(everyType(), 'a\nb').walk()]) {
    const copy = fromJSON(JSON.parse(JSON.stringify(node)));
    expect(copy.equals(node)).toBe(true);
    expect(copy.clone().toJSON()).toStrictEqual(node.toJSON());
    expect(copy.source).toBeUndefined();
  }
});

test('the JSON holds the fields and nothing else', () => {
  expect(JSON.stringify(b.heading(2, 'a'))).toBe(
    '{"version":1,"type":"heading","id":null,"level":2,"children":[{"type":"text","literal":"a"}]}',
  );
});

test('fields with a default may be left out', () => {
  expect(fromJSON({ type: 'link', url: '/' }).equals(b.link('/'))).toBe(true);
});

const cyclic = { type: 'blockQuote', children: [] };
cyclic.children.push(cyclic);
const point = (offset) => ({ line: 1, column: 1, offset });
const inside = (child) => ({ type: 'document', children: [{ type: 'paragraph' }, child] });

test.each([
  ['{', /at \$:/],
  [null, /Invalid node/],
  [{ version: 2, type: 'document' }, /Invalid version/],
  [inside({ type: 'toString' }), /\$\.children\[1\]: Invalid type/],
  [inside({ type: 'heading' }), /heading\.level/],
  [
    inside({ type: 'heading', level: 1, children: [{ type: 'text', value: 'a' }] }),
    /\[1\]\.children\[0\].*"value"/,
  ],
  [inside({ type: 'list', delimiter: '.' }), /list\.delimiter/],
  [inside({ type: 'item' }), /item cannot stand in document/],
  [inside({ type: 'document' }), /document cannot stand/],
  [inside({ type: 'paragraph', children: 'a' }), /Invalid children/],
  [inside(undefined), /Invalid node/],
  [{ type: 'document', position: { start: point(0) } }, /position\.end/],
  [{ type: 'document', position: { start: point(2), end: point(1) } }, /position\.end\.offset/],
  ['{"type":"document","__proto__":{}}', /__proto__/],
  [cyclic, /contains itself/],
])('bad JSON is refused with its path: %#', (json, message) => {
  expectInvalidTree(() => fromJSON(json), message);
});

test.each([
  [b.paragraph('a', 'b'), b.paragraph('a', 'c')],
  [b.paragraph('a'), b.paragraph('a', 'a')],
  [b.paragraph(b.strong('a'), 'b'), b.paragraph(b.strong('a', 'b'))],
  [b.heading(1), b.heading(2)],
  [b.list({ start: 1 }), b.list({ start: 2 })],
  [b.link({ url: '', title: 'a' }), b.link('')],
])('different trees are equal to nobody: %#', (one, other) => {
  expect([one.equals(other), other.equals(one)]).toEqual([false, false]);
  expect(one).not.toEqual(other);
  assert.notDeepEqual(one, other);
  expect(asParsed(one, 'x').equals(one)).toBe(true);
  expect(one.clone()).toEqual(one);
  assert.deepStrictEqual(one.clone(), one);
});

test('console.log shows an outline', () => {
  const tree = asParsed(b.heading(2, b.link('/u', 'a\n'), 'b'), 'ab');
  expect(inspect(tree, { maxArrayLength: 3 }).split('\n')).toEqual([
    'heading level=2 (1:1-1:3)',
    "  link url='/u' (1:1-1:3)",
    "    text 'a\\n' (1:1-1:3)",
    '... 1 more node',
  ]);
  expect(inspect([tree], { depth: 0 })).toBe('[ [heading] ]');
});
