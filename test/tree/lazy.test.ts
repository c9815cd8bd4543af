// A large tree's nodes are made as they are reached. Nothing but speed may depend on when that is.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { headings, parse, toHtml, toMarkdown, toXml } from '../../lib/index.ts';
import { RecordTable } from '../../lib/tree/transfer/decode.ts';

const part = (n) => `# Tïtle ${n} 😀

A [link](/a${n} "t&amp;") with *[more][shared]* and ![an *image*](/i)[^${n}].

> - [x] an [item](</b c>)
>   \`\`\`js
>   code
>   \`\`\`

| a | [b] |
|---|--:|
| \`c\\|\` |

[^${n}]: A [note](/n).

---
`;
const text = `${[1, 2, 3, 4].map(part).join('\n')}\n[shared]: /${'long'.repeat(40)}\n[b]: /b\n`;

function whole(markdown) {
  const document = parse(markdown);
  for (const _ of document.walk());
  return document;
}

function madeCount(table) {
  return Array.from({ length: table.count }, (_, at) => table.madeAt(at)).filter(Boolean).length;
}

test('an edit of every link makes only the links', () => {
  const document = parse(text);
  const { table } = document.pending;
  expect(table).toBeInstanceOf(RecordTable);
  const links = document.findAll('link');
  for (const link of links) link.url += '?x';
  expect(toHtml(document)).toContain('href="/a3?x"');
  expect(document.find({ type: ['link', 'image'], url: /^\/a2/ }).url).toBe('/a2?x');
  // The root, the links, and the one image that the last search passed.
  expect(madeCount(table)).toBe(links.length + 2);
  expect(links[0].parent.type).toBe('paragraph');
  expect(madeCount(table)).toBeLessThan(table.count / 2);
});

describe('deep equality sees what has not been reached', () => {
  const other = text.replace('an *image*](/i)[^4]', 'an *other*](/i)[^4]');
  test.each([
    ['node:assert', assert.deepEqual],
    ['Vitest', (a, b) => expect(a).toEqual(b)],
  ])('in %s', (_, same) => {
    same(parse(text), whole(text));
    same(parse(text).find('link'), whole(text).find('link'));
    expect(() => same(parse(text), parse(other))).toThrow();
    const lastImage = (markdown) => parse(markdown).findAll('image').at(-1);
    expect(() => same(lastImage(text), lastImage(other))).toThrow();
  });
});

test("a tree keeps its records when the parser's are reused", () => {
  const document = parse(text);
  parse(text.toUpperCase());
  expect(document.toJSON()).toEqual(whole(text).toJSON());
});

test('a predicate may edit the tree while it searches', () => {
  const search = (document) =>
    document.findAll({ type: 'link', parent: (parent) => parent.remove() }).map(({ url }) => url);
  expect(search(parse(text))).toEqual(search(whole(text)));
});

const types = [
  'link',
  'image',
  'text',
  'heading',
  'item',
  'table',
  'codeBlock',
  'definition',
  'thematicBreak',
  'paragraph',
];
const steps = {
  read: (node) => [node.source, node.position],
  parent: (node) => node.parent?.source,
  neighbours: (node) => [node.previous?.source, node.next?.source],
  children: (node) => [node.lastChild?.source, node.children.length],
  ancestry: (node) => [node.index, node.depth],
  inside: (node) => node.findAll(['text', 'link']).map(({ source }) => source),
  field(node) {
    if (node.url !== undefined) node.url += '!';
    else if (node.literal !== undefined) node.literal += 'é\n';
    else if (node.level !== undefined) node.level = 3;
  },
  remove: (node) => void node.remove(),
  replace: (node, other) => void node.replaceWith(other),
  append: (node, other) => void node.append(other),
  after: (node, other) => void node.after(other),
  clone: (node, other) => void node.before(other.clone()),
  render: (node) => toHtml(node),
};

/** What some steps give on two documents, and what those are afterwards. */
function outcomeOf(script, make) {
  const documents = [make(text), make(text.replaceAll('link', 'other'))];
  const pick = ([document, type, index]) => {
    const found = documents[document].findAll(type);
    return found[index % found.length];
  };
  const results = script.map(([step, ...choices]) => {
    const [node, other] = choices.map(pick);
    try {
      return node && other && steps[step](node, other);
    } catch (error) {
      if (error.code !== 'INVALID_TREE') throw error;
      return error.message;
    }
  });
  const render = { link: ({ url }, { children }) => `[${url} ${children}]` };
  const outputs = documents.map((document) => [
    toHtml(document),
    toXml(document),
    toHtml(document, { render }),
    headings(document).map(({ id, node }) => [id, node.source]),
    toMarkdown(document, { preserve: true }),
    document.toJSON(),
  ]);
  return JSON.stringify([results, outputs], null, 1);
}

test('any steps give what they give on a tree that was made whole', () => {
  const choice = fc.tuple(fc.nat(1), fc.constantFrom(...types), fc.nat(40));
  const step = fc.tuple(fc.constantFrom(...Object.keys(steps)), choice, choice);
  const holds = (script) => {
    expect(outcomeOf(script, parse)).toBe(outcomeOf(script, whole));
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 6 }), holds), { seed: 29, numRuns: 80 });
}, 60_000);
