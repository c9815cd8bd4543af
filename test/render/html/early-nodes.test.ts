// For text, `render` hooks get their nodes before there is a tree. They must not be able to tell.
import assert from 'node:assert/strict';
import { expect, test } from 'vitest';
import { parse, toHtml, toHtmlBatch } from '../../../lib/index.ts';
import { dependencyCorpus } from '../../../spec/corpus.ts';

const types = [
  'blockQuote',
  'code',
  'codeBlock',
  'emphasis',
  'heading',
  'image',
  'item',
  'link',
  'list',
  'paragraph',
  'strikethrough',
  'strong',
  'table',
  'thematicBreak',
];
const fields = [
  'url',
  'title',
  'label',
  'referenceType',
  'level',
  'id',
  'info',
  'literal',
  'checked',
  'ordered',
  'start',
  'tight',
  'delimiter',
  'alignments',
];

const hooksThat = (hook) => Object.fromEntries(types.map((type) => [type, hook]));

/** The page, the fields that each hook saw, and what its node turns out to be afterwards. */
function seenBy(input, options) {
  const seen = [];
  const render = hooksThat((node, html) => {
    seen.push([node, fields.map((name) => node[name])]);
    return `{${node.type} ${html.children.length} ${html.default}}`;
  });
  const page = toHtml(input, { ...options, render });
  const nodes = seen.map(([node, values]) => [values, node.position, node.parent.type, node.index]);
  return JSON.stringify([page, nodes], null, 1);
}

const samples = [
  '# a {#b}\n\n![*x* [in alt](/1) ![y](/2)](/3) [after](/4) *z* a@b.example www.c.example\n',
  '[a] [b][a] [a][]\n\n[a]: /url "t"\n\n3) x\n4) - [x] ~~y~~\n\n***\n\n    code\n',
  '| a | `b` |\n|:-|-:|\n| [c](/c) |\n| 1 | 2 | [dropped](/d) |\n\n[e](/e)\n',
  '<script>\n\n[hidden](/1)\n\n</script>\n\n[shown](/2) <style>*a*</style> *b*\n',
  '[a](/1)[^n]\n\n[^n]: [b](/2)\n\n[^unused]: [c](/3)\n\n[d](/4)\n',
  '---\na: b\n---\n> [!NOTE]\n> [a](/1) @user #1 :smile: $x$\n\n```math\nx\n```\n\n```js\ny\n```\n',
  `${'[a] '.repeat(40)}\n\n[a]: /${'long'.repeat(100)}\n`,
  '\ufeff# é\0\r\n\r\n~~~ \ud800\r\nx\r\n',
];
const readmes = dependencyCorpus().documents.filter(
  (text, at) => at % 40 === 0 && text.length < 2e4,
);

test.each([
  {},
  { unsafe: true, sourcePositions: true },
  { preset: 'github-file' },
  { preset: 'github-comment', references: { baseUrl: 'https://a.example', repository: 'a/b' } },
])(
  'hooks see the nodes of the tree, with %j',
  (options) => {
    for (const text of [...samples, ...readmes]) {
      expect(seenBy(text, options)).toBe(seenBy(parse(text, options), options));
    }
  },
  60_000,
);

test('the text is parsed only when a hook looks beyond its node', () => {
  const nodes = [];
  toHtml(Buffer.from(samples[0]), { render: hooksThat((node) => void nodes.push(node)) });
  expect(nodes.map(({ pending }) => pending)).not.toContain(null);
  const link = nodes.find(({ type }) => type === 'link');
  link.url = '/edited';
  const document = link.closest('document');
  for (const node of nodes) expect(document.findAll(node.type)).toContain(node);
  expect(toHtml(document)).toContain('<a href="/edited">after</a>');
});

test('a node that is kept equals that of the tree, in a batch too', async () => {
  const kept = [];
  await toHtmlBatch(samples.slice(0, 3), { render: { link: (node) => void kept.push(node) } });
  assert.deepEqual(kept[0], parse(samples[0]).findAll('link')[1]);
  expect(kept.at(-1).source).toBe('[e](/e)');
});
