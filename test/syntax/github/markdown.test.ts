import { expect, test } from 'vitest';
import { parse, toHtml } from '../../../lib/index.ts';
import { toMarkdown } from '../../../lib/render/markdown/index.ts';
import * as build from '../../../lib/tools/build/index.ts';
import { thrownBy } from '../../support.ts';
import { comment, file, forDocuments } from './support.ts';

const words = ['emoji', 'mention', 'issueReference', 'commitReference'];

test.each([
  '---\na: 1\n---\n\n# b {#c}\n',
  '+++\na = 1\n+++\n',
  '> [!NOTE]\n> a\n\n> [!TIP]\n>\n> 2. a\n',
  ':tada::+1: @a @a/b #1 GH-2 a/b#3 abc1234 a/b@abc1234\n',
  '$a_1$ $`$`$ $$b$$\n\n$$\nc\n$$\n\n```math\nd\n```\n',
  'From $5 to $10 at 10:30:45, :nothing: defaced abc1234.png in C#1 {#a}\n',
  '> \\[!NOTE]\n> \\:tada: \\@a \\#1 GH\\-2 a/b\\#3 &#97;bc1234 \\$a\\$\n\n# a \\{#b}\n',
  '\\+++\na\n+++\n',
])('%j is written as it was', (text) => {
  expect(toMarkdown(text, file)).toBe(text);
});

test.each(['> [!NOTE]\n> <img src="a">\n> b\n', '- [ ] <a>\n  a\n'])(
  'the line end after the lone tag of %j is kept',
  (text) => {
    expect(toMarkdown(text, comment)).toBe(text);
    expect(toMarkdown(text, file)).toBe(text);
  },
);

test.each([comment, file])('generated documents keep their meaning in $preset', (options) => {
  forDocuments((text) => {
    const written = toMarkdown(text, options);
    expect(toHtml(written, options), JSON.stringify(written)).toBe(toHtml(text, options));
    expect(toMarkdown(text, { ...options, preserve: true })).toBe(text);
  });
});

test.each([false, true])('what is made text stays text, with preserve: %s', (preserve) => {
  forDocuments((text) => {
    const tree = parse(text, file);
    for (const [index, node] of tree.findAll([...words, 'math']).entries()) {
      // A new e-mail address is meant to become a link.
      if (index % 2 === 0 && !/\S@\S+\./.test(node.source))
        node.replaceWith(node.source.replace(/\s+/g, ' '));
    }
    const written = toMarkdown(tree, { ...file, preserve });
    expect(toHtml(written, file), JSON.stringify(written)).toBe(toHtml(tree, file));
  });
});

test('an unlinked mention changes by one backslash', () => {
  const tree = parse('* _hi_  @ann and @ghost\n', comment);
  tree.findAll('mention')[1].replaceWith('@ghost');
  expect(toMarkdown(tree, { preserve: true })).toBe('* _hi_  @ann and \\@ghost\n');
});

test.each([
  [['a', build.emoji('tada'), 'b'], 'a<!---->:tada:<!---->b'],
  [[build.mention('a'), '-b'], '@a<!---->-b'],
  [[build.math('a'), '1'], '$`a`$1'],
  [[build.math(' a$')], '$` a$`$'],
  [[build.math('a\n\nb', true)], '$$a\nb$$'],
])('built inlines are kept apart: %#', (content, expected) => {
  expect(toMarkdown(build.paragraph(...content), file)).toBe(`${expected}\n`);
});

test('built nodes are written without their options too', () => {
  const tip = build.alert('tip', build.emoji('tada'), build.math('a'), build.mention('b'));
  expect(toMarkdown(build.document(build.frontMatter('a: 1'), tip, build.mathBlock('$$')))).toBe(
    '---\na: 1\n---\n\n> [!TIP]\n> 🎉$a$@b\n\n```math\n$$\n```\n',
  );
});

test('front matter that would become content is refused', () => {
  for (const blocks of [['a', build.frontMatter('a: 1')], [build.frontMatter('a: 1\n---\nb')]]) {
    expect(thrownBy(() => toMarkdown(build.document(...blocks))).code).toBe('INVALID_TREE');
  }
});

test('a word of many references and emoji is parsed once, not once for each', () => {
  const markdown = `${'@a,:+1:,'.repeat(50_000)}\n`;
  const references = { baseUrl: '/', repository: 'a/b' };
  expect(toMarkdown(markdown, { emoji: true, references }) === markdown).toBe(true);
});
