// The plugin among other syntax plugins, and under remark-cli. That loads the built package.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import remarkDirective from 'remark-directive';
import remarkFrontmatter from 'remark-frontmatter';
import remarkGfm from 'remark-gfm';
import remarkMath from 'remark-math';
import remarkMdx from 'remark-mdx';
import remarkParse from 'remark-parse';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { describe, expect, test } from 'vitest';
import remarkCmarkly, { toMdast } from '../../../lib/tools/mdast/index.ts';

const sample = `---
- a list, which is data too
---

:::note[A *label*]{#a}
| a |
| - |
| b |

::video{src="c"}
:::

::: tip Not a directive to remark
:::

* [x] ~~d~~[^e] :kbd[f] www.g.hi

$ a_1 * b_1 $ and $$c$$ and $\`d\`$

$$ meta
e_1
$$

\`\`\`math
f
\`\`\`

[^e]: j
`;

const plugins = [remarkFrontmatter, remarkGfm, remarkMath, remarkDirective];
const run = (list, text) => unified().use(list).use(remarkStringify).processSync(text);
const reasonsOf = (file) => file.messages.map(({ reason }) => reason);

describe.each([
  ['before', (others, ours = remarkCmarkly) => [...others, ours]],
  ['after', (others, ours = remarkCmarkly) => [ours, ...others]],
])('with the other plugins %s ours', (_, arrange) => {
  test.each([
    [plugins, sample],
    [[[remarkMath, { singleDollarTextMath: false }]], '$a *b*$ and $$c_1$$\n'],
    [[[remarkFrontmatter, ['yaml', 'toml']]], '+++\nnot * toml\n+++\n\na\n'],
    [[remarkFrontmatter], '---\n# a comment\n...\n---\n\na\n'],
  ])('a file is written as remark writes it: %#', (others, text) => {
    const file = run(arrange(others, [remarkCmarkly, { preset: 'commonmark' }]), text);
    expect(String(file)).toBe(String(run([remarkParse, ...others], text)));
    expect(file.messages).toEqual([]);
  });

  test.each([
    [remarkMdx, /syntax of MDX was not read/],
    [[remarkFrontmatter, { type: 'json', fence: { open: '{', close: '}' } }], /"json"/],
    [[remarkFrontmatter, { type: 'yaml', marker: '?' }], /own fences for yaml/],
    [
      function disableCode() {
        this.data().micromarkExtensions ??= [];
        this.data().micromarkExtensions.push({ disable: { null: ['codeIndented'] } });
      },
      /"disable"/,
    ],
  ])('each file is warned of syntax that we lack: %#', (plugin, reason) => {
    const processor = unified()
      .use(arrange([remarkGfm, plugin]))
      .use(remarkStringify);
    for (const text of ['a', 'b']) {
      const file = processor.processSync(text);
      expect(reasonsOf(file)).toEqual([expect.stringMatching(reason)]);
      expect(file.messages[0]).toMatchObject({ source: 'cmarkly', ruleId: 'unread-syntax' });
    }
  });

  test('a file is warned of syntax that an option turns off', () => {
    const file = run(arrange([remarkMath], [remarkCmarkly, { math: false }]), '$a$');
    expect(reasonsOf(file)).toEqual([expect.stringMatching(/option math is false/)]);
  });
});

test("dollars are read by remark-math's rules", () => {
  const [ours, theirs] = [remarkCmarkly, remarkParse].map((it) =>
    unified().use(it).use(remarkMath),
  );
  const pieces = ['$', '$', '$$', '$$$', 'a', ' b ', '5', '\\$', '`c`', '\n$$\n', '\nd', '\n\n'];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 10 });
  const mathOf = (node) =>
    /math/i.test(node.type)
      ? [[node.type, node.value.trim()]]
      : (node.children ?? []).flatMap(mathOf);
  const check = (parts) => {
    const text = parts.join('').replace(/^ +| +$/gm, '');
    expect(mathOf(ours.parse(text))).toEqual(mathOf(theirs.parse(text)));
  };
  fc.assert(fc.property(texts, check), { seed: 1, numRuns: 500 });
});

test.each([
  '~~~\r\na\nb\n~~~\r\n',
  '~~~\na\r\nb\nc\rd\n~~~\n',
  '>     a\r\n>\n>     b\r\n',
  '<div>\r\na\nb\r\nc\n',
  'a `b\r\nc\nd` <e\nf\r\ng> ![h\ni\r\nj](k)\n',
  '---\r\na: b\nc: d\r\ne: f\n---\n',
  '$$\r\na\nb\r\nc\n$$\n',
])('each line end in a value is its own: %j', (text) => {
  const remark = unified().use([remarkParse, remarkFrontmatter, remarkMath]);
  expect(toMdast(text, { frontMatter: true, math: true })).toEqual(remark.parse(text));
});

describe('remark-cli', () => {
  const root = fileURLToPath(new URL('../../../', import.meta.url));
  const remark = (names, input) =>
    spawnSync(
      process.execPath,
      ['node_modules/remark-cli/cli.js', '--frail', ...names.flatMap((name) => ['--use', name])],
      { cwd: root, input, encoding: 'utf8' },
    );
  const names = ['frontmatter', 'gfm', 'math', 'directive'];

  test('writes what it does without us', () => {
    const { status, stdout, stderr } = remark(['cmarkly/mdast', ...names], sample);
    expect(status, stderr).toBe(0);
    expect(stdout).toBe(remark(names, sample).stdout);
  });

  test('reports MDX', () => {
    const { status, stderr } = remark(['mdx', 'cmarkly/mdast'], '<A b={c} />\n');
    expect(status).toBe(1);
    expect(stderr).toContain('unread-syntax');
  });
});
