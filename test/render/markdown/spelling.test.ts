import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSection, fromJSON, parse, toHtml, toMarkdown } from '../../../lib/index.ts';
import { matchWords } from '../../../lib/render/markdown/source/word-diff.ts';
import * as b from '../../../lib/tools/build/index.ts';
import { htmlOf } from './support.ts';

const preserve = { preserve: true };

test.each([
  ['[a]({{ site.url }}/b) and {% include _parts/a_.md %}\n'],
  ['{{ a | replace: "_x_", "**" }} {{ __init__ }}\n'],
  ['{% include a.html\n   b="c" %}\n'],
  ['{% highlight py %}\ndef f():\n  pass\n# end\n\n* a\n{% endhighlight %}\n'],
  ['{{< tab lang="yaml" >}}\na:\n    - b\n{{< /tab >}}\n'],
  ['![[a.png]] [[a|b]] [[ c ]]\n', { wikilinks: true }],
  ['{% include "a" -- b %}\n', { smart: true }],
  ['[a](/{{x}} \'{{ "b" }}\') [b](&#123;&#123;)\n\n[c]: {{y}} \'{{ "d" }}\'\n'],
  ['&#123;&#123; x }} \\{\\{ y }} &lt;T&gt; &amp;amp; 10&nbsp;kg\n'],
  ['---\ntitle: _a_\ntags:\n  - b\n---\n\nc\n'],
  ['+++\na = "b"\nc = 1\n+++\n', { width: 80 }],
  ['---\n# only a comment\n---\n\nx\n', { frontMatter: true }],
  ['> [!NOTE]\n> a\n\n> [!faq]- A title of some length\n> b\n', { width: 20 }],
  ['::: tip A title of some length\na\n:::\n', { width: 20 }],
  ['::: tip\n\n> a\n:::\n\n- b\n{: .note}\n'],
  ['!!! note\n    a\n    b\n', { width: 80 }],
  ["import A from 'a';\nimport B from 'b';\n", { width: 80 }],
  ['[a]: {{ site.url }}/a\n[b]: {{ site.url }}/b\n', { width: 80 }],
  ['第一行，\n第二行 很长\n**第三行**\n', { width: 4 }],
  ['[_a_][]\n\n[_a_]: /u\n'],
  ['[_a.html] and b_\n\n[_a.html]: /u\n'],
  ['| a | b |\n| --- | --- |\n{% for c in d %}\n| 1 | {{ x|upcase }} |\n| [[e|f]] |\n'],
  ['- - [x] \n  ]\n', { preset: 'github-comment' }],
])('%j comes back as it was written', (markdown, options = {}) => {
  expect(toMarkdown(markdown, options)).toBe(markdown);
});

test.each([
  ['one {{ a b }} two\nsix', { width: 5 }, 'one\n{{ a b }}\ntwo\nsix\n'],
  ['{% if a %}\none\ntwo\n{% endif %}', { width: 80 }, '{% if a %}\none two\n{% endif %}\n'],
  ['e\u0301e\u0301 👩‍💻 語 a', { width: 5 }, 'e\u0301e\u0301 👩‍💻\n語 a\n'],
  ['|abcd|\n|-|\n|⚠️|\n|🇫🇷|', { alignTables: true }, '| abcd |\n| ---- |\n| ⚠️   |\n| 🇫🇷   |\n'],
  ['---\nProse _here_\n\n---', {}, '***\n\nProse *here*\n\n---\n'],
])('%j with %o', (markdown, options, expected) => {
  expect(toMarkdown(markdown, options)).toBe(expected);
});

test('text without a source is escaped only where it would be markup', () => {
  const restored = fromJSON(parse('[a]({{ b }}/c) d[0][1] &nbsp;&#8203;').toJSON());
  expect(toMarkdown(restored)).toBe('[a]({{ b }}/c) d[0][1] &nbsp;&#8203;\n');
  expect(toMarkdown(b.document('*a* {{ _b }}'))).toBe('\\*a\\* {{ _b }}\n');
});

test.each([preserve, {}])('the pieces of a split text keep their spelling (%j)', (options) => {
  const document = parse('&copy; #1 and [a]({{ b }}/c) \\_ &#123;\n');
  const text = document.find('text');
  const [before, after] = text.literal.split('#1');
  text.replaceWith(before, b.link('/1', '#1'), after);
  expect(toMarkdown(document, options)).toBe('&copy; [#1](/1) and [a]({{ b }}/c) \\_ &#123;\n');
});

test('a tag keeps what looks like Markdown when the words around it change', () => {
  const document = parse('old {{ _a_\n   b }} old\n').replaceText('old', 'new');
  expect(toMarkdown(document)).toBe('new {{ _a_\n   b }} new\n');
});

test('a lone fence is not left for a later one to close', () => {
  const document = parse('a\n$$\n', { math: true });
  document.append(document.firstChild.clone());
  expect(htmlOf(toMarkdown(document), { math: true })).toBe(htmlOf(document));
});

test('a new definition does not capture text that was plain', () => {
  const document = parse('[a] {{ _b }}\n').append(b.definition('a', '/u'));
  expect(toMarkdown(document)).toBe('\\[a] {{ _b }}\n\n[a]: /u\n');
});

test('a thousand changes in one text leave what is between them', () => {
  const markdown = `${'old &amp; '.repeat(1000)}end\n`;
  const document = parse(markdown).replaceText('old', 'quite new');
  expect(toMarkdown(document, preserve)).toBe(markdown.replaceAll('old', 'quite new'));
});

test('matched words are equal and in order', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'b', ' ', '.', '😀'),
    maxLength: 600,
    size: 'max',
  });
  const property = fc.property(text, text, (old, now) => {
    let [read, written] = [0, 0];
    for (const { from, to, length } of matchWords(old, now)) {
      expect(from >= read && to >= written).toBe(true);
      expect(now.slice(to, to + length)).toBe(old.slice(from, from + length));
      [read, written] = [from + length, to + length];
    }
    expect(matchWords(old, old).reduce((sum, { length }) => sum + length, 0)).toBe(old.length);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

const tags = [
  '{{ site.old_url }}',
  '{{ old | replace: "_a_", "*" }}',
  '{% include_relative _parts/old.md %}',
  '{{< figure src="https://a.b/old_" >}}',
  '{{% note title="an old [one]" %}}',
  '{# old #}',
  '<%= old * 2 %>',
  '[[old page|a title]]',
  '![[old_a.png]]',
];
const words = [
  ...['old', 'old', 'old,', 'word', '_old_', '**old**', '`old`', '[old](/old)', '[old]', '語。'],
  ...['[a]({{ site.old_url }}/old)', 'https://a.b/old', '&#123;&#123;', '&nbsp;', '\\*', 'a_', '*'],
  ...['&lt;T&gt;', '[sic]', '<b>', '"old"'],
];
const line = fc
  .array(fc.oneof(fc.constantFrom(...words), fc.constantFrom(...tags)), {
    minLength: 1,
    maxLength: 6,
  })
  .map((parts) => parts.join(' '));
const shapes = [
  (x, y) => `${x}\n${y}`,
  (x, y) => `${x}  \n   ${y}`,
  (x, y) => `## ${x} #\n${y}`,
  (x, y) => `> [!NOTE]\n> ${x}\n${y}`,
  (x, y) => `*   ${x}\n    1) ${y}`,
  (x, y) => `::: tip\n${x}\n\n+ ${y}\n:::`,
  (x, y) => `a | b\n--|--\n| ${x} | ${y} |`,
];
const block = fc.tuple(fc.constantFrom(...shapes), line, line).map(([shape, x, y]) => shape(x, y));
const pages = fc
  .tuple(
    fc.constantFrom('', '---\ntitle: _a_\n---\n'),
    fc.array(block, { minLength: 1, maxLength: 3 }),
  )
  .map(([top, blocks]) => `${top}${blocks.join('\n\n')}\n\n[old]: /u\n`);
const runs = { seed: 1, numRuns: Number(process.env.RUNS ?? 300) };
const countTags = (text) => tags.map((tag) => text.split(tag).length);

test('replacing a word and replacing it back gives the original bytes', () => {
  const property = fc.property(pages, fc.boolean(), (page, smart) => {
    const document = parse(page, { smart }).replaceText('old', 'novel');
    const replaced = toMarkdown(document, preserve);
    expect(countTags(replaced)).toEqual(countTags(page));
    expect(toMarkdown(document.replaceText('novel', 'old'), preserve)).toBe(page);
    expect(toMarkdown(parse(replaced, { smart }).replaceText('novel', 'old'), preserve)).toBe(page);
  });
  fc.assert(property, runs);
});

test.each([
  {},
  { width: 30, alignTables: true, emphasisMarker: '_' },
  { wikilinks: true, width: 50 },
])('formatting with %o changes no tag, loses no word and is idempotent', (options) => {
  const wordsOf = (text) => text.match(/\p{L}+/gu);
  const meaningOf = (text) => htmlOf(text, options).replace(/\s+/g, ' ');
  const property = fc.property(pages, (page) => {
    const formatted = toMarkdown(page, options);
    expect(countTags(formatted), formatted).toEqual(countTags(page));
    expect(wordsOf(formatted)).toEqual(wordsOf(page));
    expect(meaningOf(formatted)).toBe(meaningOf(page));
    expect(toMarkdown(formatted, options)).toBe(formatted);
  });
  fc.assert(property, runs);
});

const withTags =
  '| a | b |\n|-|-|\n| 1 | {{ x|upcase }} |\n\n{% highlight py %}\nf(__a__)\n\n* f\n{% endhighlight %}\n';

test.each([{ preset: 'gfm', width: 80 }, { unsafe: true }, { headingIds: true }])(
  'options that leave the tree as it is keep its tags: %o',
  (options) => {
    const markdown = toMarkdown(parse(`---\ntags:\n  - x\n---\n\n${withTags}`), options);
    expect(markdown).toMatch(/^---\ntags:\n {2}- x\n---\n/);
    expect(markdown).toContain('{{ x|upcase }}');
    expect(markdown).toContain('f(__a__)\n\n* f\n');
  },
);

test('a section keeps its tags as its document does', () => {
  const document = parse(`# A\n\n${withTags}`);
  expect(toMarkdown(findSection(document, 'A'))).toBe(toMarkdown(document));
});

test('replaceText skips a tag that runs over several blocks', () => {
  const text = (word) =>
    `${word}\n\n{% highlight py %}\nfoo\n\n- foo\n\nfoo\n{% endhighlight %}\n${word}\n`;
  const document = parse(text('foo'));
  document.replaceText('foo', 'bar');
  expect(toMarkdown(document, preserve)).toBe(text('bar'));
});

test('replaceText puts no link in a link', () => {
  const document = parse('[see #1](/a) #1');
  document.replaceText('#1', () => b.link('/1', 'one'));
  expect(toHtml(document)).toBe('<p><a href="/a">see one</a> <a href="/1">one</a></p>\n');
});
