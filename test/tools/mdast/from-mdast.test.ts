import fc from 'fast-check';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { expect, test } from 'vitest';
import { parse, toHtml } from '../../../lib/index.ts';
import { list } from '../../../lib/tools/build/index.ts';
import { fromMdast, toMdast } from '../../../lib/tools/mdast/index.ts';
import { specExamples } from '../../../spec/examples.ts';
import { generatedDocuments, gfmFragments } from '../../../spec/generated.ts';

const root = (...children) => ({ type: 'root', children });
const paragraph = (...children) => ({ type: 'paragraph', children });
const text = (value) => ({ type: 'text', value });

function expectRoundTrip(markdown, options) {
  const stored = JSON.parse(JSON.stringify(toMdast(markdown, options)));
  expect(toHtml(fromMdast(stored), options), markdown).toBe(toHtml(markdown, options));
}

/** `alt` is a string, which cannot hold these. */
function hasRichAlt(markdown, options) {
  const lost = ['footnoteReference', { type: ['htmlInline', 'math'], literal: /\n/ }];
  return parse(markdown, options)
    .findAll('image')
    .some((image) => image.find(lost));
}

test('the spec examples render the same after a round trip', () => {
  for (const { markdown, options } of specExamples()) expectRoundTrip(markdown, options);
});

const githubFragments = {
  linePrefixes: ['> [!NOTE]\n> '],
  wholeLines: ['$$', '```math', '+++', '# a {#b}'],
  inlines: ['$', '$x$', '$$y$$', ':smile:', ':own:', ' @a', ' @a/b', ' #1', ' a/b#2', ' abcdef12'],
};
const github = {
  preset: 'github-file',
  emoji: { own: '/own.png' },
  headingIds: { explicit: true },
  references: { baseUrl: 'https://example.com', repository: 'o/p' },
};

test.each([
  ['GFM', { unsafe: true }, [gfmFragments]],
  ["GitHub's syntax", github, [gfmFragments, githubFragments]],
])(
  'generated documents with %s render the same after a round trip',
  (_, options, fragments) => {
    const property = fc.property(generatedDocuments(...fragments), (markdown) => {
      fc.pre(!hasRichAlt(markdown, options));
      expectRoundTrip(markdown, options);
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 1000) });
  },
  60_000,
);

test("GitHub's types come back as they were", () => {
  const markdown = '---\na: 1\n---\n# a {#b}\n> [!TIP]\n> :own: :+1: @a/b GH-1 a/b@abcdef1 $$x$$\n';
  expect(fromMdast(toMdast(markdown, github)).equals(parse(markdown, github))).toBe(true);
});

test("math keeps its dollars in an image's description", () => {
  expectRoundTrip('![a $x$ $$y$$ $`z`$](/u)', github);
});

test('a mention whose text a plugin has changed is text', () => {
  const tree = toMdast('@a', github);
  tree.children[0].children[0].value = 'someone';
  expect(toHtml(fromMdast(tree), github)).toBe('<p>someone</p>\n');
});

test("remark's own tree is read, with its positions", () => {
  const document = fromMdast(fromMarkdown('a\r\n[B] `c\r\nd`\r\n\r\n[b]: /u "t"\r\n[b]: /v'));
  expect(toHtml(document)).toBe('<p>a\n<a href="/u" title="t">B</a> <code>c d</code></p>\n');
  expect(document.find('link').position.start).toEqual({ line: 2, column: 1, offset: 3 });
});

test('a built loose list stays loose', () => {
  expect(fromMdast(toMdast(list({ tight: false }, 'a'))).tight).toBe(false);
});

test('a reference with no definition is text, and inlines in the root get a paragraph', () => {
  const link = {
    type: 'linkReference',
    identifier: 'x',
    referenceType: 'full',
    children: [text('a')],
  };
  const image = { type: 'imageReference', identifier: 'b', referenceType: 'collapsed', alt: 'b' };
  expect(toHtml(fromMdast(root(link, image)))).toBe('<p>[a][x]![b][]</p>\n');
});

test('a row is cut to the width of its table', () => {
  const row = (...cells) => ({
    type: 'tableRow',
    children: cells.map((value) => ({ type: 'tableCell', children: [text(value)] })),
  });
  const table = { type: 'table', align: ['left'], children: [row('a'), row('b', 'c')] };
  expect(toHtml(fromMdast(table))).toBe(toHtml('|a|\n|:-|\n|b|c|'));
});

test('nothing in mdast becomes trusted output', () => {
  const data = { cmarkly: { type: 'customInline', onEnter: '<script>' }, hName: 'script' };
  const tree = root(paragraph({ ...text('a'), data }, { type: 'html', value: '<script>' }));
  expect(toHtml(fromMdast(tree))).toBe('<p>a<!-- raw HTML omitted --></p>\n');
});

const cycle = { type: 'blockquote', children: [] };
cycle.children.push(cycle);

test.each([
  [null, /at \$: Invalid node: received null/],
  [{ type: 'root' }, /at \$: Invalid root.children/],
  [root(paragraph(), { type: 'mdxJsxFlowElement' }), /at \$\.children\[1\]: Invalid type/],
  [root(paragraph(text(1))), /at \$\.children\[0\]\.children\[0\]: Invalid text.value/],
  [root(paragraph(paragraph())), /paragraph cannot stand in paragraph/],
  [root({ type: 'heading', depth: 7, children: [] }), /heading.depth: received 7/],
  [root({ type: 'list', ordered: true, start: -1, children: [] }), /list.start/],
  [root({ type: 'list', children: [null] }), /children\[0\]\.children\[0\]: Invalid node/],
  [root({ type: 'table', align: ['top'], children: [] }), /alignments/],
  [root({ type: 'link', children: [] }), /link.url/],
  [root({ type: 'footnoteReference' }), /footnoteReference.identifier/],
  [root(cycle), /contains itself/],
  [{ type: 'imageReference', identifier: 'a', referenceType: 'full' }, /No definition has/],
])('a wrong tree is refused with its path: %#', (tree, message) => {
  expect(() => fromMdast(tree)).toThrow(message);
  expect(() => fromMdast(tree)).toThrow(expect.objectContaining({ code: 'INVALID_TREE' }));
});

test('depth is no obstacle in either direction', () => {
  const document = parse(`${'>'.repeat(50_000)} a`, { maxDepth: 60_000 });
  expect(fromMdast(toMdast(document)).equals(document)).toBe(true);
});
