import { expect, test } from 'vitest';
import * as b from '../../lib/tools/build/index.ts';
import { shape } from './support.ts';

const sample = () => b.paragraph(b.link('/', 'a', b.strong('b', 'c'), 'd'), 'e');
const name = (node) => node.literal ?? node.type;

test.each([
  ['no edit', () => {}, 'b c d e'],
  ['skip', (_, walk) => walk.skip(), 'd e'],
  ['remove', (node) => node.remove(), 'd e'],
  ['replaceWith', (node) => node.replaceWith(b.strong('x')), 'd e'],
  ['replaceWith, keeping the children', (n) => n.replaceWith(b.strong(n.children)), 'b c d e'],
  ['unwrap', (node) => node.unwrap(), 'b c d e'],
  ['inserting', (node) => node.append('x').after(b.strong()), 'b c d e'],
  ['moving to the end', (node) => node.closest('paragraph').append(node), 'b c d e'],
  ['removing the next sibling too', (node) => [node.next.remove(), node.remove()], 'e'],
  ['removing the parent', (node) => node.parent.remove(), 'e'],
  ['unwrapping the parent', (node) => node.parent.unwrap(), 'b c d e'],
  ['moving out of the walk', (n) => n.closest('paragraph').after(b.paragraph(n.parent)), 'e'],
])('what a walk visits after %s', (_, edit, rest) => {
  const paragraph = sample();
  b.document(paragraph, 'outside');
  const visited = [];
  const walk = paragraph.walk();
  for (const node of walk) {
    visited.push(name(node));
    if (node.type === 'strong') edit(node, walk);
  }
  expect(visited.join(' ')).toBe(`paragraph link a strong ${rest}`);
});

test.each([
  ['no edit', () => {}, '+b -b +c -c '],
  ['skip', (_, events) => events.skip(), ''],
  ['remove', (node) => node.remove(), ''],
  ['unwrap', (node) => node.unwrap(), '+b -b +c -c '],
])('events stay balanced after %s', (_, edit, inner) => {
  const steps = [];
  const events = sample().firstChild.events();
  for (const { node, entering } of events) {
    steps.push((entering ? '+' : '-') + name(node));
    if (entering && node.type === 'strong') edit(node, events);
    if (!entering) events.skip();
  }
  expect(steps.join(' ')).toBe(`+link +a -a +strong ${inner}-strong +d -d -link`);
});

test('children can be moved and removed while they are iterated', () => {
  const paragraph = b.paragraph('a', 'b', 'c');
  for (const child of paragraph) {
    if (child.literal === 'a') child.next.remove();
    paragraph.append(child, '!');
  }
  expect(shape(paragraph)).toBe('paragraph(a,!,c,!)');
});
