import rehypeStringify from 'rehype-stringify';
import remarkFrontmatter from 'remark-frontmatter';
import remarkGfm from 'remark-gfm';
import remarkLint from 'remark-lint';
import listItemIndent from 'remark-lint-list-item-indent';
import noConsecutiveBlankLines from 'remark-lint-no-consecutive-blank-lines';
import remarkMath from 'remark-math';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { toHtml } from '../../../lib/index.ts';
import { remarkCmarkly } from '../../../lib/tools/mdast/index.ts';

const sample = `---
title: a
---

# One ~~two~~ \\~ \\$

- [ ] a[^n]
- [x] *b* $x$


1.   c www.example.com [d]

| left | c | right | \\| |
|:--|:-:|--:|---|
| \`a\\|b\` | wider |
| 1 | 2 | 3 | 4 |

$$
y
$$

[d]: /d "D"

[^n]: One.

    Two.
`;

const ours = (options = { math: true, frontMatter: true }) => unified().use(remarkCmarkly, options);
const theirs = () =>
  unified().use(remarkParse).use(remarkGfm).use(remarkMath).use(remarkFrontmatter);
const html = (processor, text) =>
  String(processor.use(remarkRehype).use(rehypeStringify).processSync(text));
const markdown = (processor, text) => String(processor.use(remarkStringify).processSync(text));

test('remark-rehype gives the HTML that it gives after remark-parse', () => {
  expect(html(ours(), sample)).toContain('<td align="left"><code>a|b</code></td>');
  expect(html(ours(), sample)).toBe(html(theirs(), sample));
});

test('remark-stringify writes what it writes with remark-gfm, with or without that', () => {
  const expected = markdown(theirs(), sample);
  expect(expected).toContain('* [x] *b* $x$');
  expect(markdown(ours(), sample)).toBe(expected);
  expect(markdown(ours().use(remarkGfm), sample)).toBe(expected);
});

test('lint rules report the same places', () => {
  const lint = (processor) =>
    processor
      .use([remarkLint, listItemIndent, noConsecutiveBlankLines, remarkStringify])
      .processSync(sample)
      .messages.map(({ ruleId, line, column }) => `${ruleId} ${line}:${column}`);
  expect(lint(ours())).toEqual(['list-item-indent 11:6', 'no-consecutive-blank-lines 11:1']);
  expect(lint(ours())).toEqual(lint(theirs()));
});

const github = {
  preset: 'github-file',
  emoji: { own: '/own.png' },
  headingIds: { explicit: true },
  references: { baseUrl: 'https://example.com', repository: 'o/p' },
};

test("GitHub's types become GitHub's elements in remark-rehype", () => {
  expect(html(ours(github), '# a {#b}\n> [!TIP]\n> :+1: :own:').split('\n')).toEqual([
    '<h1 id="b">a</h1>',
    '<div class="markdown-alert markdown-alert-tip">',
    '<p class="markdown-alert-title">Tip</p>',
    '<p>👍 <img class="emoji" src="/own.png" alt=":own:" title=":own:" width="20" height="20" align="absmiddle"></p>',
    '</div>',
  ]);
  const links = '@a @a/b #1 a/b#2 abcdef12 a/b@abcdef1 [@a #1](/u)';
  const tags = (text) => text.match(/<a [^>]*>/g);
  expect(tags(html(ours(github), links))).toHaveLength(7);
  expect(tags(html(ours(github), links))).toEqual(tags(toHtml(links, github)));
});

test.each([
  '> [!NOTE]\n> a :own: :smile: @a/b #1 GH-2 a/b@abcdef1',
  '$$x$$ a $`y$z`$ b $`w`$c',
  '```math\na\n\n$$\n```',
  '+++\na = 1\n+++\nb',
  '- [x] a\n\n  b\n- [ ]\n  c',
])('%j means the same after remark-stringify', (text) => {
  expect(toHtml(markdown(ours(github), text), github)).toBe(toHtml(text, github));
});

test('a wrong option or a direct call is an error', () => {
  expect(() => ours({ maths: true }).freeze()).toThrow(/Did you mean "math"/);
  expect(() => remarkCmarkly()).toThrow(/pass it to use\(\)/);
});

const text = (value) => ({ type: 'text', value });

test.each([
  ['delete', 'del', {}],
  ['mark', 'mark', { mark: true }],
  ['insert', 'ins', { insert: true }],
  ['superscript', 'sup', { superscript: true }],
  ['subscript', 'sub', { subscript: true }],
  ['underline', 'u', { underline: true }],
])('the markers of %s flank, whatever stands beside them', (type, tag, options) => {
  const inside = [
    [{ type: 'strong', children: [text('b')] }, '<strong>b</strong>'],
    [text('(b)'), '(b)'],
    [text(' b '), ' b '],
  ];
  for (const [child, shown] of inside) {
    const children = [text('a'), { type, children: [child] }, text('c')];
    const written = ours(options).use(remarkStringify).stringify({ type: 'paragraph', children });
    expect(toHtml(written, options)).toBe(`<p>a<${tag}>${shown}</${tag}>c</p>\n`);
  }
});

test('a row or a cell is written on its own as remark-gfm writes it', () => {
  const [row] = ours().parse('| a\\|b | | *c* |\n|-|-|-|').children[0].children;
  for (const node of [row, row.children[0]]) {
    const written = (processor) => processor.use(remarkStringify).stringify(node);
    expect(written(ours())).toBe(written(theirs()));
  }
});

test.each([undefined, 'toml', ['yaml', 'toml']])(
  'remark-frontmatter with %j reads only that',
  (formats) => {
    for (const document of ['---\na: 1\n---\nb\n', '+++\na = 1\n+++\nb\n', 'b\n']) {
      const [actual, expected] = [remarkCmarkly, remarkParse].map((parser) =>
        unified().use(parser).use(remarkFrontmatter, formats).use(remarkStringify),
      );
      expect(actual.parse(document)).toEqual(expected.parse(document));
      expect(actual.processSync(document).messages).toEqual([]);
    }
  },
);

test.each([
  [{ type: 'yaml', marker: '-', anywhere: true }, /setting anywhere/],
  [{ type: 'yaml', marker: '+' }, /own fences for yaml/],
  [{ type: 'toml', fence: { open: '+++', close: '---' } }, /own fences for toml/],
])('remark-frontmatter with %j gets a warning', (matter, reason) => {
  const processor = ours({}).use(remarkFrontmatter, matter).use(remarkStringify);
  expect(processor.processSync('a').messages).toMatchObject([
    { ruleId: 'unread-syntax', reason: expect.stringMatching(reason) },
  ]);
});

test('an extension that has only transforms is run', () => {
  const transforms = [
    (tree) => void tree.children.pop(),
    (tree) => ({ ...tree, children: [...tree.children, { type: 'thematicBreak' }] }),
  ];
  const processor = ours().data('fromMarkdownExtensions', [{ transforms }]);
  expect(markdown(processor, 'a\n\nb')).toBe('a\n\n***\n');
});
