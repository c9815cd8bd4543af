// Sizes at which recursion overflows the stack, and at which quadratic work would not finish.

import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import * as b from '../../lib/tools/build/index.ts';
import { fromJSON, Renderer } from '../../lib/tree/index.ts';
import { asParsed } from './support.ts';

const size = 100_000;

function deepTree() {
  let node = b.blockQuote('x');
  for (let level = 1; level < size; level++) node = b.blockQuote(b.thematicBreak(), node);
  return b.document(node);
}

test('a deep tree can be read, copied and stored', () => {
  const document = asParsed(deepTree());
  expect(document.textContent).toBe('x');
  expect(new Renderer().render(document)).toBe('x');
  expect(fromJSON(document.clone().toJSON()).equals(document)).toBe(true);
  expect(document.find('text').closest('document')).toBe(document);
  expect(document.findAll({ depth: { gt: size } })).toHaveLength(2);
  expect(inspect(document)).toMatch(/more nodes$/);
});

test('a deep tree can be built from the top', () => {
  let node = b.document();
  for (let level = 0; level < size; level++) {
    const quote = b.blockQuote('x');
    node.append(quote);
    if (quote.depth !== level + 1) expect.fail(`wrong depth at ${level}`);
    node = quote;
  }
  expect(() => node.append(node.closest({ depth: 1 }))).toThrow(/inside itself/);
});

test('a deep tree can be edited at every level of a walk', () => {
  const document = deepTree();
  for (const node of document.walk()) if (node.type === 'thematicBreak') node.remove();
  for (const node of document.walk()) if (node.type === 'blockQuote') node.unwrap();
  expect(document.equals(b.document('x'))).toBe(true);
});

test('a wide tree can be indexed, also while it is edited', () => {
  const paragraph = b.paragraph(Array.from({ length: size }, (_, index) => `${index}`));
  let right = 0;
  for (let index = 0; index < paragraph.children.length; index++) {
    if (paragraph.children[index].index === index) right++;
  }
  for (const child of paragraph) if (child.index >= size / 2) child.remove();
  expect([right, paragraph.children.length]).toEqual([size, size / 2]);
});

test('every definition can be edited and moved', () => {
  const labels = Array.from({ length: size / 2 }, (_, index) => `${index}`);
  const document = b.document(
    labels.map((label) => [b.link({ url: '', label }), b.definition(label, '')]),
  );
  for (const definition of document.findAll('definition')) {
    definition.url = `/${definition.label}`;
    definition.label += 'x';
    document.append(definition);
  }
  expect(
    document.findAll((node) => node.type === 'link' && `${node.url}x` === `/${node.label}`),
  ).toHaveLength(size / 2);
});
