// A program may freeze a node before its relatives have been made, and still read the whole tree.
import assert from 'node:assert/strict';
import { describe, expect, test } from 'vitest';
import { parse, toHtml, toMarkdown } from '../../lib/index.ts';

const part = (n) => `# Title ${n}\n\nA [*link* ${n}](/${n}) and \`code\`.\n\n> - an item\n\n---\n`;
const text = [1, 2, 3, 4, 5, 6].map(part).join('\n');

const objectsIn = (value) =>
  Reflect.ownKeys(value)
    .map((key) => value[key])
    .filter((inner) => typeof inner === 'object' && inner !== null);

function freezeDownwards(value) {
  objectsIn(Object.freeze(value)).forEach(freezeDownwards);
  return value;
}

function freezeUpwards(value) {
  objectsIn(value).forEach(freezeUpwards);
  return Object.freeze(value);
}

const relativesOf = (node) =>
  [node, node.next, node.previous, node.parent, node.firstChild, node.lastChild].map(
    (relative) => relative?.source,
  );

const readers = [
  (document) => toHtml(document),
  (document) => toMarkdown(document, { preserve: true }),
  (document) => document.findAll('link').map(relativesOf),
  (document) => [...document.walk()].map(relativesOf),
  (document) => document.clone().toJSON(),
];

const targets = {
  'the root': (document) => [document],
  'the blocks': (document) => document.children,
  'found blocks': (document) => document.findAll(['heading', 'thematicBreak']),
  'found inlines': (document) => document.findAll(['link', 'text']),
};

describe.each([
  ['Object.freeze', Object.freeze],
  ['a deep freeze, parents first', freezeDownwards],
  ['a deep freeze, children first', freezeUpwards],
])('after %s', (_, freeze) => {
  test.each(Object.keys(targets))('of %s, the tree reads as before', (target) => {
    for (const first of readers) {
      const document = parse(text);
      expect(document.pending).not.toBeNull();
      for (const node of targets[target](document)) freeze(node);
      for (const read of [first, ...readers]) expect(read(document)).toEqual(read(parse(text)));
    }
  });

  test.each([part(1), text])("a hook's node has its relatives (%#)", (markdown) => {
    const render = (prepare) => {
      const hook = (node) => JSON.stringify(relativesOf(prepare(node)));
      return toHtml(markdown, { render: { link: hook, code: hook, heading: hook } });
    };
    expect(render(freeze)).toBe(render((node) => node));
  });

  test('an edit below the frozen nodes is seen, by deep equality too', () => {
    const edited = (prepare) => {
      const document = parse(text);
      prepare(document.find('paragraph'));
      prepare(document);
      document.find('emphasis').remove();
      return document;
    };
    for (const read of readers) expect(read(edited(freeze))).toEqual(read(edited(() => {})));
    assert.deepEqual(edited(freeze), edited(freeze));
  });

  test.each([
    ['node:assert', assert.deepEqual],
    ['Vitest', (a, b) => expect(a).toEqual(b)],
  ])('%s compares the content', (_, same) => {
    same(freeze(parse(text)), freeze(parse(text)));
    const edited = parse(text);
    edited.findAll('link').at(-1).url = '/other';
    expect(() => same(freeze(edited), freeze(parse(text)))).toThrow();
    const walked = parse(text);
    Array.from(walked.walk());
    same(freeze(walked), parse(text));
  });
});
