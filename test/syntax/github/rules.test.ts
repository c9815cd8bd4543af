import { describe, expect, test } from 'vitest';
import {
  Markdown,
  parse,
  toHtml,
  toHtmlAsync,
  toHtmlBatch,
  toMarkdown,
} from '../../../lib/index.ts';
import * as build from '../../../lib/tools/build/index.ts';
import { normalizeLabel } from '../../../lib/tree/storage/labels.ts';
import { comment, file, references, sourcesOf } from './support.ts';

/** The HTML, which a tree and its Markdown have to give too. */
function html(markdown, options) {
  const result = toHtml(markdown, options);
  const tree = parse(markdown, options);
  expect(toHtml(tree, options)).toBe(result);
  expect(toHtml(toMarkdown(tree, { ...options, preserve: false }), options)).toBe(result);
  return result.replaceAll('\n', '');
}

describe("math: 'github'", () => {
  test.each([
    ['$a$ ($b$), $c$-d\n$e$です', ['$a$', '$b$', '$c$', '$e$']],
    ['**$a$** _$b$_ ~~$c$~~ <b>$d$</b> [$e$](x)', ['$a$', '$b$', '$c$', '$d$', '$e$']],
    [
      '$a*b*c$ $a<b$ $c>d$ $x[i][j]$ $[0,1)$ $\\{a\\}$',
      ['$a*b*c$', '$a<b$', '$c>d$', '$x[i][j]$', '$[0,1)$', '$\\{a\\}$'],
    ],
    ['a$`b`$c and $$d$$', ['$`b`$', '$$d$$']],
    ['$$f[x](y)$$', ['$$f[x](y)$$']],
    ['Add $HOME/bin:$PATH', []],
    ['US$20 or 18$, は$a$, [$b$], *$c$ and $d$_e', []],
    ['Outer$$Inner$$Lambda', []],
    ['Set $top, see [docs](/q?$skip=1)', []],
    ['[costs $5](x) or 6$.', []],
    ['$5 [or 6$](x)', []],
    ['$a [docs] b$\n\n[docs]: /x', []],
    ['$5 at https://x.test/a$', []],
    ['**$5** or **6$**', []],
    ['<code>$a</code> or <code>b$</code>, <code>$c$</code>', []],
  ])('%j', (markdown, formulas) => {
    expect(sourcesOf('math', markdown, file)).toEqual(formulas);
    expect(sourcesOf('math', markdown, { math: 'github' })).toEqual(formulas);
    expect(html(markdown, file).split('<math-renderer')).toHaveLength(formulas.length + 1);
  });

  test("true is pandoc's rule, in a preset too", () => {
    expect(sourcesOf('math', 'は$a$です', { ...file, math: true })).toEqual(['$a$']);
    expect(new Markdown({ math: true }).parse('a$b$', { math: 'github' }).find('math')).toBeNull();
    expect(() => toHtml('', { math: 'pandoc' })).toThrow("true, false or 'github'");
  });

  test.each([
    [['a', build.math('x'), 'b'], 'a$`x`$b\n'],
    [['a (', build.math('x'), ').'], 'a ($x$).\n'],
    [[build.math('[a](b)')], '$`[a](b)`$\n'],
    [['a', build.math('x', true), 'b'], 'a<!---->$$x$$<!---->b\n'],
  ])('the Markdown writer keeps a formula one: %#', (children, expected) => {
    expect(toMarkdown(build.document([build.paragraph(children)]), file)).toBe(expected);
  });
});

describe('references', () => {
  const types = ['mention', 'issueReference', 'commitReference'];

  test.each([
    ['@ann_corp, @a_b/team and my_org/x#1', ['@ann_corp', '@a_b/team', 'my_org/x#1']],
    ['_@ann_ and @bob_ and @a__b', ['@ann']],
    ['#11/#12/#13 @a/@b', ['#11', '#12', '#13', '@a', '@b']],
    ['/#1 docs/#2 *a*/#3', []],
  ])('%j', (markdown, found) => {
    expect(sourcesOf(types, markdown)).toEqual(found);
    html(markdown, comment);
  });

  test('one is found wherever it stands in a long text', () => {
    for (const word of ['abcdef1', 'GH-1', '#1', '@a', 'a/b@abcdef1']) {
      for (let before = 495; before < 525; before++) {
        expect(sourcesOf(types, `${'x'.repeat(before)} ${word} y`)).toEqual([word]);
      }
    }
  });

  const hash = '0123456789abcdef0123456789abcdef01234567';
  const site = references.baseUrl;

  test.each([
    ['own/repo/issues/41', 'issue', '#41'],
    ['OWN/Repo/pull/41/', 'issue', '#41'],
    ['a/b.js/pull/41?x=1', 'issue', 'a/b.js#41'],
    ['own/repo/issues/41#issuecomment-7', 'issue', '#41 (comment)'],
    ['own/repo/pull/41#pullrequestreview-7', 'issue', '#41 (review)'],
    ['own/repo/pull/41/files', 'issue', '#41 (files)'],
    [`own/repo/commit/${hash}`, 'commit', '<tt>0123456</tt>'],
    [`a/b/pull/1/commits/${hash}`, 'commit', 'a/b@<tt>0123456</tt>'],
    ['own/repo/compare/v1.0...v2.0', 'commit', '<tt>v1.0...v2.0</tt>'],
    [`a/b/compare/${hash}...main`, 'commit', 'a/b@<tt>0123456...main</tt>'],
  ])('the URL of %s is shortened in a comment', (path, kind, text) => {
    const url = `${site}/${path}`;
    for (const markdown of [url, `<${url}>`, `[${url}](${url})`]) {
      expect(html(markdown, comment)).toBe(
        `<p><a class="${kind}-link" href="${url}">${text}</a></p>`,
      );
    }
    expect(html(url, file)).toBe(`<p><a href="${url}">${url}</a></p>`);
  });

  test.each([
    `${site}/own/repo/issues`,
    `${site}/own/repo/issues/new`,
    `${site}/own/repo/pull/41.patch`,
    `${site}/own/repo/commit/main`,
    `${site}.evil.test/own/repo/issues/1`,
    `[the bug](${site}/own/repo/issues/1)`,
  ])('%s stays a link', (markdown) => {
    expect(html(markdown, comment)).not.toContain('-link');
  });

  test('a shortened URL is a link to hooks', () => {
    const url = `${site}/own/repo/pull/1`;
    const render = { link: (node, { children }) => `[${children} ${node.url}]` };
    expect(toHtml(url, { ...comment, render })).toBe(`<p>[#1 ${url}]</p>\n`);
    expect(toHtml(url, { ...comment, rewriteUrl: () => '/x' })).toContain('href="/x">#1<');
  });
});

describe('alerts and tasks', () => {
  test.each(['<br>', ' <BR /> ', '<br/>\n> ', '\\\n> '])('a marker ends at %j', (lineBreak) => {
    const markdown = `> [!TIP]${lineBreak}Save *it*.`;
    expect(html(markdown, file)).toBe(html('> [!TIP]\n> Save *it*.', file));
    const tree = parse(markdown, file);
    expect(tree.find('paragraph').source).toBe('Save *it*.');
    tree.find('alert').variant = 'note';
    tree.find('emphasis').textContent = 'all';
    expect(toHtml(toMarkdown(tree, { ...file, preserve: true }), file)).toBe(
      toHtml('> [!NOTE]\n> Save *all*.', file),
    );
  });

  test.each(['> [!TIP]<br>', '> [!TIP]\\', '> [!TIP]<b>a'])('%j is a quote', (markdown) => {
    expect(html(markdown, file)).toContain('<blockquote>');
  });

  test("a task's text may start on the next line", () => {
    expect(html('- [x]\n  Water', file)).toBe(html('- [x] Water', file));
    expect(html('- [x]\n  Water', { ...file, tasklist: false })).not.toContain('checkbox');
    expect(html('- \\[x]\n  Water', file)).not.toContain('checkbox');
    const tree = parse('- [ ]\n  Water\n', file);
    tree.find('item').checked = true;
    expect(toMarkdown(tree, { ...file, preserve: true })).toBe('- [x]\n  Water\n');
  });

  test.each([
    ['- [x] Ship *it*\n  ===', '[x] Ship it'],
    ['> - [ ]  Ship\r\n>   *it*\r\n>   ---', '[ ]  Ship\nit'],
  ])('an underline makes the marker a part of the heading: %j', (markdown, text) => {
    expect(html(markdown, file)).not.toContain('checkbox');
    expect(parse(markdown, file).find('heading').textContent).toBe(text);
    expect(sourcesOf('emphasis', markdown, file)).toEqual(['*it*']);
  });
});

describe("frontMatter: 'table'", () => {
  const options = { ...file, frontMatter: 'table' };
  const table = (rows) => `<table><tbody>${rows}</tbody></table>`;
  const row = (key, value) => `<tr><th>${key}</th><td>${value}</td></tr>`;

  test.each([
    ['---\na: <b> & c\n<k>:\n---', table(row('a', '&lt;b&gt; &amp; c') + row('&lt;k&gt;', ''))],
    [
      '---\na: [1, true]\nb: {c: d}\n---',
      table(row('a', table('<tr><td>1</td><td>true</td></tr>')) + row('b', table(row('c', 'd')))),
    ],
    ['+++\non = 2024-01-02\n+++', table(row('on', '2024-01-02'))],
    ['---\n---', ''],
    ['---\na: [<\n---', '<pre><code class="language-yaml">a: [&lt;</code></pre>'],
    ['---\na: &a [*a]\n---', '<pre><code class="language-yaml">a: &amp;a [*a]</code></pre>'],
  ])('%j', (data, expected) => {
    expect(html(`${data}\ntext`, options)).toBe(`${expected}<p>text</p>`);
    expect(html(`${data}\ntext`, file)).toBe('<p>text</p>');
  });

  test('off the event loop, under a hook, and turned off again', async () => {
    const markdown = `---\na: b\n---\n${'text\n\n'.repeat(3000)}`;
    const page = toHtml(markdown, options);
    expect(page).toMatch(/^<table>/);
    expect(await toHtmlAsync(markdown, options)).toBe(page);
    expect(await toHtmlBatch([markdown, 'a'], options)).toEqual([page, '<p>a</p>\n']);
    const instance = new Markdown(options);
    const render = { frontMatter: (_node, context) => `<aside>${context.default}` };
    expect(instance.toHtml(markdown, { render })).toBe(`<aside>${page}`);
    expect(instance.toHtml(markdown, { render: {} })).toBe(page);
    expect(instance.toHtml(markdown, { frontMatter: true })).toMatch(/^<p>/);
  });
});

describe('labels', () => {
  test.each([
    ['ᲡᲐᲮᲚᲘ', 'სახლი', true],
    ['ẞ', 'ss', true],
    ['ΟΔΟΣ', 'οδοσ', true],
    ['ı', 'I', false],
  ])('[%s] and [%s]', (used, defined, match) => {
    expect(toHtml(`[${used}]\n\n[${defined}]: /x`).includes('href')).toBe(match);
    expect(normalizeLabel(used) === normalizeLabel(defined)).toBe(match);
  });

  test('the parser and the tree match the same letters', () => {
    const letters = Array.from({ length: 0x1f000 }, (_, point) =>
      String.fromCodePoint(point),
    ).filter((letter) => /\p{Changes_When_Casemapped}/u.test(letter));
    const labels = letters.flatMap((letter) => [
      letter,
      letter.toLowerCase(),
      letter.toUpperCase(),
    ]);
    const markdown = labels
      .map((label, index) => `[${label}]\n\n[${label}]: ${index}\n`)
      .join('\n');
    const first = new Map(
      labels.map((label, index) => [normalizeLabel(label), `${index}`]).reverse(),
    );
    expect(
      parse(markdown)
        .findAll('link')
        .map(({ url }) => url),
    ).toEqual(labels.map((label) => first.get(normalizeLabel(label))));
  });
});

test("GitHub's rule for dollars leaves LaTeX's marks alone", () => {
  const document = parse('the \\(n\\)th costs $5', { math: 'github', latexMath: true });
  expect(document.find('math').literal).toBe('n');
});

test('a custom element is neither a link nor code', () => {
  const options = { unsafe: true, emoji: true, references: { baseUrl: '/', repository: 'a/b' } };
  const document = parse('a <a-b> @me <code-x> :+1:', options);
  expect([...document.findAll(['mention', 'emoji'])]).toHaveLength(2);
});
