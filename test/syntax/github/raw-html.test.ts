import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { describe, expect, test } from 'vitest';
import {
  excerpt,
  headings,
  parse,
  Slugger,
  tableOfContents,
  toHtml,
  toHtmlBatch,
  toText,
} from '../../../lib/index.ts';
import { documents } from '../../render/sanitize/generate.ts';
import { elementsOf } from '../../render/sanitize/violations.ts';
import { comment, file } from './support.ts';

const sanitized = { rawHtml: 'sanitize' };
const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join('');
const issue = (number) =>
  `<a class="issue-link" href="https://example.com/own/repo/issues/${number}">#${number}</a>`;

/** The HTML without its line ends, which has to be the same from a tree. */
function html(markdown, options) {
  const result = toHtml(markdown, options);
  expect(toHtml(parse(markdown, options), options)).toBe(result);
  return result.replaceAll('\n', '');
}

const idsIn = (page) =>
  elementsOf(parseFragment(page))
    .filter(({ tagName }) => /^h\d$/.test(tagName))
    .map(({ attrs }) => attrs.find(({ name }) => name === 'id')?.value ?? '');

describe('no words vanish', () => {
  const filtered = 'iframe noembed noframes plaintext script style textarea title xmp'.split(' ');

  test.each(filtered)('the presets show <%s> as text', (tag) => {
    for (const options of [comment, file]) {
      expect(html(`a <${tag} x="1"> b </${tag.toUpperCase()}> c`, options)).toBe(
        `<p>a &lt;${tag} x=&quot;1&quot;&gt; b &lt;/${tag.toUpperCase()}&gt; c</p>`,
      );
    }
  });

  test('a script that is shown is not read as HTML', () => {
    expect(html('<script>if (a<b && c>d) f(":tada:")</script>', file)).toBe(
      '&lt;script&gt;if (a&lt;b &amp;&amp; c&gt;d) f(&quot;:tada:&quot;)&lt;/script&gt;',
    );
  });

  test.each([
    ['a <script>b</script> c', '<p>a  c</p>'],
    ['a <script> b', '<p>a &lt;script&gt; b</p>'],
    ['a <script> b `</script>`', '<p>a &lt;script&gt; b <code>&lt;/script&gt;</code></p>'],
    ['a <script> b\n\nc </script>', '<p>a &lt;script&gt; b</p><p>c </p>'],
    ['<div><style>\n\na\n\nb </style> c', '<div><p> c</p></div>'],
    [
      '<div><style>\n\na `</style>`',
      '<div>&lt;style&gt;<p>a <code>&lt;/style&gt;</code></p></div>',
    ],
    ['> <div><style>\n\n</style>', '<blockquote><div>&lt;style&gt;</div></blockquote>'],
    ['<div><style> <script>a</script> b', '<div>&lt;style&gt;  b</div>'],
  ])('with sanitize alone, %j', (markdown, expected) => {
    expect(html(markdown, sanitized)).toBe(expected);
    expect(html(markdown, { ...file, tagfilter: false })).toBe(expected);
  });

  // No fences: the next word would be an info string.
  const markup = (tags) =>
    fc.constantFrom(
      ...[' ', ' ', '\n', '\n\n', '\n\n', '\n> ', '\n- ', '\n# ', '\n    ', '*', '**', '`', '$'],
      ...['$$', '~~', '<br>', '<h2>', '</h2>', '<a>', '</a>', '<a href="tel:1">', '<img src=x>'],
      ...['<details>', '</details>', '<summary>', '<table>', '<td>', '<li>', '<pre>', '</pre>'],
      ...['<div>', '</div>', '<foo>', '<svg>', '<select>', '<template>', '<!-- -->', ':tada:'],
      ...tags,
    );
  const opening = filtered.map((tag) => `<${tag}>`);
  const closing = filtered.map((tag) => `</${tag}>`);

  test.each([
    ['github-comment', comment, [...opening, ...closing]],
    ['github-file', file, [...opening, ...closing]],
    ['sanitize alone', sanitized, opening],
  ])('each word is in the HTML, the text and the excerpt: %s', (_name, options, tags) => {
    const holds = (pieces) => {
      const markdown = pieces
        .map((piece, index) => `${piece}${index % 3 ? '' : ' '}w${index}z`)
        .join('');
      const words = markdown.match(/w\d+z/g) ?? [];
      const outputs = [
        textOf(parseFragment(html(markdown, options))),
        toText(markdown, options),
        excerpt(markdown, { ...options, maxLength: Infinity }),
      ];
      for (const output of outputs) expect(output.match(/w\d+z/g) ?? []).toEqual(words);
    };
    fc.assert(fc.property(fc.array(markup(tags), { maxLength: 30, size: 'max' }), holds), {
      seed: 5,
      numRuns: 600,
    });
  });
});

describe('the text of raw HTML', () => {
  test.each([
    ['<summary>:rocket: #1&amp;</summary>', `<summary>🚀 ${issue(1)}&amp;</summary>`],
    ['<p>&#35;1 &#123; &colon;tada:</p>', '<p>#1 { :tada:</p>'],
    ['<p title=":tada: #1">a</p>', '<p title=":tada: #1">a</p>'],
    ['<pre><b>:tada: #1</b></pre>', '<pre><b>:tada: #1</b></pre>'],
    [
      '<p><code>#1</code><tt>:tada:</tt> #2</p>',
      `<p><code>#1</code><tt>:tada:</tt> ${issue(2)}</p>`,
    ],
    ['<p><a href="/">:tada: #1</a></p>', '<p><a href="/">🎉 #1</a></p>'],
    ['<a href="/">\n\n<div>#1</div>', '<a href="/"><div>#1</div></a>'],
  ])('%j', async (markdown, expected) => {
    expect(html(markdown, comment)).toBe(expected);
    expect(await toHtmlBatch([markdown], comment)).toEqual([toHtml(markdown, comment)]);
  });

  test('is left alone under unsafe', () => {
    expect(html('<h2>:tada: #1</h2>', { ...file, unsafe: true })).toBe('<h2>:tada: #1</h2>');
  });

  test("an image of a shortcode goes through rewriteUrl, and a render hook's nodes stay its own", () => {
    const options = { ...comment, emoji: { me: '/me.png' }, rewriteUrl: (url) => `/p${url}` };
    expect(html('<p>:me:</p>', options)).toContain('src="/p/me.png"');
    expect(html('<p>:tada:</p>\n\n:tada:', { ...comment, render: { emoji: () => 'E' } })).toBe(
      '<p>🎉</p><p>E</p>',
    );
  });
});

describe('links and images in the presets', () => {
  test.each([
    ['[a *b*](tel:1) [c](/)', '<p>a <em>b</em> <a href="/">c</a></p>'],
    ['<a>a</a> <a href="tel:1" title="t">b</a>', '<p>a b</p>'],
    ['<a name="n"></a><a href="">a</a>', '<p><a name="user-content-n"></a><a href="">a</a></p>'],
    ['![a](tel:1)', '<p><img alt="a" /></p>'],
    ['<img src="a">\n\n<img src="b">', '<p><img src="a" /></p><p><img src="b" /></p>'],
    [
      '<div></div>\n<img src="a"> <img src="b"><hr>',
      '<div></div><p><img src="a" /> <img src="b" /></p><hr />',
    ],
    ['<img src="a">\nwords', '<img src="a" />words'],
    ['<div>\n\n<img src="a">\n\n</div>', '<div><img src="a" /></div>'],
    ['a <mark>b</mark>', '<p>a <mark>b</mark></p>'],
  ])('%j', (markdown, expected) => {
    expect(html(markdown, file)).toBe(expected);
  });

  test('rewriteUrl can still save a link that would be refused', () => {
    expect(html('[a](tel:1) <a href="tel:2">b</a>', { ...file, rewriteUrl: () => '/call' })).toBe(
      '<p><a href="/call">a</a> <a href="/call">b</a></p>',
    );
  });

  test.each([
    ['[a](#Usage)\n\n# Usage', 'usage'],
    ['<a href="#Über">a</a>', 'über'],
    ['[a](#%C3%9Cber)', '%C3%BCber'],
    ['[a](#Foo)\n\nb <a name="Foo"></a>', 'Foo'],
    ['[a](#Foo)\n\n<div ID = Foo>', 'Foo'],
    ['[a](#Foo)\n\n# b {#Foo}', 'Foo'],
    ['[a](#%FFFoo)', '%FFFoo'],
  ])('a fragment with capitals: %j', (markdown, fragment) => {
    for (const options of [file, { ...file, rewriteUrl: (url) => url }]) {
      expect(html(markdown, options)).toContain(`href="#user-content-${fragment}"`);
    }
  });
});

describe('raw headings', () => {
  test.each([
    ['<h2 align="center">Backers</h2>\n\n## Backers', ['backers', 'backers-1']],
    ['<H1>A &amp; <b>B</b> <img alt="c"><!-- d --></H1> e', ['a--b-']],
    ['<h1>:tada: Hi</h1>', ['tada-hi']],
    ['a <h3>*b* `c`</h3> d', ['b-c']],
    ['<h1>\n\n![logo](a) *Tool*\n\n</h1>\n\nrest', ['-tool']],
    ['<div><h2>One</div> rest <h2>Two<h2>Three', ['one', 'two', 'three']],
    ['<h2 id="a">B</h2>\n\n# a', ['a', 'a-1']],
    ['# The <script> tag', ['the-script-tag']],
    ['<!-- <h1>a</h1> -->\n\n`<h1>b</h1>`\n\n# c', ['c']],
  ])('%j', (markdown, slugs) => {
    const ids = slugs.map((slug) => `user-content-${slug}`);
    expect(idsIn(html(markdown, file))).toEqual(ids);
    expect(headings(markdown, { ...file, raw: true }).map(({ id }) => id)).toEqual(ids);
  });

  const readme =
    '<h1>\n  :tada: Tool\n</h1><h2><img src="a"></h2>\n\n## Use [![CI](a)](b)\n\n### A <style>';

  test('headings lists them only when asked, and tableOfContents unless told not to', () => {
    const listed = (options) =>
      headings(readme, options).map(({ text, node }) => [text, node.type]);
    const own = [
      ['Use', 'heading'],
      ['A <style>', 'heading'],
    ];
    expect(listed(file)).toEqual(own);
    expect(listed({ ...file, raw: true })).toEqual([
      ['🎉 Tool', 'htmlBlock'],
      ['', 'htmlBlock'],
      ...own,
    ]);
    const labels = (options) =>
      tableOfContents(readme, options)
        .findAll('link')
        .map((link) => link.textContent.trim());
    expect(labels(file)).toEqual(['🎉 Tool', 'Use', 'A <style>']);
    expect(labels({ ...file, raw: false })).toEqual(['Use', 'A <style>']);
    expect(labels({})).toEqual(['Use', 'A']);
  });

  test('a slug hook and a slugger see them, also in a document with no other heading', async () => {
    const slug = (text, { type, level }) => `${type}${level}-${text}`;
    expect(idsIn(html('<h3>A</h3>', { ...file, headingIds: { slug } }))).toEqual([
      'user-content-heading3-A',
    ]);
    const shared = () => ({ ...file, headingIds: { slugger: new Slugger(), prefix: '' } });
    expect((await toHtmlBatch(['<h1>A</h1>', '<h1>A</h1>'], shared())).flatMap(idsIn)).toEqual([
      'a',
      'a-1',
    ]);
    const [options, tree] = [shared(), parse('<h1>A</h1><h1>A</h1>')];
    expect(headings(tree, { ...options, raw: true }).map(({ id }) => id)).toEqual(['a', 'a-1']);
    expect(idsIn(toHtml(tree, options))).toEqual(['a', 'a-1']);
  });

  test('a part of a document has the ids that it has in the whole', () => {
    const tree = parse('<h1>A</h1>\n\n# A\n\n> <h2>A</h2>');
    expect(Array.from(tree.children, (node) => idsIn(toHtml(node, file))[0])).toEqual(
      ['a', 'a-1', 'a-2'].map((id) => `user-content-${id}`),
    );
  });

  test('a permalink is left out where it would be inside a link', () => {
    const options = { ...file, headingIds: { permalink: true } };
    expect(html('<h1>A</h1>', options)).toContain('<a class="anchor" href="#user-content-a"');
    expect(html('<div><a href="/"><h1>A</h1></a>', options)).not.toContain('anchor');
  });

  test('every way to the ids agrees', () => {
    const holds = (generated) => {
      const markdown = `${generated}\n\n<h2>a</h2>\n\n# a`;
      const page = toHtml(markdown, file);
      expect(toHtml(parse(markdown, file), file)).toBe(page);
      const hooked = { ...file, headingIds: { explicit: true, slug: () => undefined } };
      expect(toHtml(markdown, hooked)).toBe(page);
      expect(headings(markdown, { ...file, raw: true }).map(({ id }) => id)).toEqual(
        idsIn(page.split('<section data-footnotes')[0]),
      );
    };
    fc.assert(fc.property(documents, holds), { seed: 5, numRuns: 500 });
  });
});
