// The options `links` and `images`, and the answers of `rewriteUrl`.
import fc from 'fast-check';
import { toHtml as serialize } from 'hast-util-to-html';
import { describe, expect, test } from 'vitest';
import { parse, toHtml, toHtmlAsync, toHtmlBatch } from '../../../lib/index.ts';
import { toHast } from '../../../lib/tools/hast/index.ts';
import { IncrementalRenderer } from '../../../lib/tools/incremental/index.ts';
import { paddedForPool } from '../../support.ts';
import { attributeOf, elementsOf } from './page.ts';

const inline = (text, options) => toHtml(text, options).replace(/^<p>|(<\/p>)?\n?$/g, '');
const sanitized = (text, options) => inline(text, { rawHtml: 'sanitize', ...options });
const external = { target: '_blank', rel: 'noopener' };
const marked = { links: { internal: ['ours.example', '*.ours.example'], external } };
const quoted = (url) => `"${url.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
const runs = { numRuns: 2000, seed: 26 };

describe('links.external', () => {
  test.each([
    ['https://other.example/', true],
    ['//other.example', true],
    ['/\\other.example', true],
    ['\\\\other.example', true],
    ['https://ours.example@other.example', true],
    ['https://ours.example.other.example', true],
    ['https://notours.example', true],
    ['ftp://other.example/a', true],
    [`https://ours.example${'a'.repeat(2000)}@other.example`, true],
    ['https://ours.example/a', false],
    ['HTTPS://OURS.example:8080', false],
    ['https://%6Furs.example', false],
    ['https://other.example@a.b.ours.example', false],
    ['/a', false],
    ['a/b', false],
    ['#a', false],
    ['mailto:a@other.example', false],
  ])('%.40s is outside: %s', (url, isOutside) => {
    const options = { ...marked, sanitize: { schemes: ['ftp'] } };
    for (const text of [`[a](${url.replaceAll('\\', '\\\\')})`, `<a href="${url}">a</a>`]) {
      expect(sanitized(text, options).includes('target="_blank"'), text).toBe(isOutside);
    }
  });

  test('a backslash ends a host only where a browser will see one', () => {
    const url = 'https://ours.example\\@other.example';
    expect(sanitized(`<a href="${url}">a</a>`, marked)).not.toContain('target');
    expect(inline(`[a](${url.replace('\\', '\\\\')})`, marked)).toContain('target');
  });

  const urls = fc
    .tuple(
      fc.constantFrom('', '', 'https:', 'http:', 'HTTPS:', ' https:', 'ht\ttps:'),
      fc.constantFrom('//', '//', '//', '/', '', '\\\\', '/\\', '///', '/\t/'),
      fc.array(
        fc.constantFrom(
          ...[
            'ours.example',
            'ours.example',
            'OURS.example',
            'other.example',
            'a.',
            '%6Furs.example',
          ],
          ...['@', ':', ':80', '/', '\\', '?', '#', '.', '%2F', '%40', '\t', 'é', '。', '[::1]'],
        ),
        { minLength: 1, maxLength: 4 },
      ),
    )
    .map((parts) => parts.flat().join(''));

  test('a link is marked if and only if URL says that it leads to another host', () => {
    const isOurs = (host) => host === 'ours.example' || /^.+\.ours\.example$/.test(host);
    const counts = { inside: 0, outside: 0 };
    const property = fc.property(urls, fc.boolean(), (url, isRaw) => {
      const text = isRaw
        ? `<a href=${quoted(url)}>a</a>`
        : `[a](<${url.replaceAll('\\', '\\\\')}>)`;
      const [link] = elementsOf(sanitized(text, marked), 'a');
      const href = link && attributeOf(link, 'href');
      const pages = ['https://ours.example/', 'http://ours.example/'];
      if (!href || !pages.every((page) => URL.canParse(href, page))) return;
      const isOutside = pages.some((page) => !isOurs(new URL(href, page).hostname));
      const isMarked = attributeOf(link, 'target') !== undefined;
      counts[isOutside ? 'outside' : 'inside']++;
      // In doubt, a link is marked: for a full stop that IDNA maps, and for an encoded backslash.
      if (isOutside || !/。|%E3%80%82|%5C/.test(href)) expect(isMarked, href).toBe(isOutside);
    });
    fc.assert(property, runs);
    expect(Math.min(counts.inside, counts.outside)).toBeGreaterThan(200);
  });

  test('a port counts if it is listed, and a Unicode host in both its spellings', () => {
    const links = { internal: ['localhost:3000', 'Bücher.example', '[::1]'], external };
    const isMarked = (url) => inline(`[a](${url})`, { links }).includes('target');
    const inside = ['//localhost:3000', '//bücher.example', '//xn--bcher-kva.example', '//[::1]:1'];
    expect(inside.filter(isMarked)).toEqual([]);
    expect(['//localhost:3001', 'http://localhost'].every(isMarked)).toBe(true);
  });

  test('rel joins nofollow, which the internal hosts are spared', () => {
    const options = { ...marked, preset: 'github-comment' };
    expect(inline('[a](//x.example "t") [b](//ours.example)', options)).toBe(
      '<a href="//x.example" title="t" rel="nofollow noopener" target="_blank">a</a> <a href="//ours.example">b</a>',
    );
  });

  test("the site's value replaces the author's, and is escaped", () => {
    const links = { external: { title: '"><b', 'data-n': 1, download: true, hidden: false } };
    expect(sanitized('<a title="mine" href="//x.example">a</a>', { links })).toBe(
      '<a title="&quot;&gt;&lt;b" href="//x.example" data-n="1" download="">a</a>',
    );
  });
});

describe('base', () => {
  const bases = ['https://a.example/x/y/z?q', 'https://a.example', 'http://a.example:81/x/'];
  const parts = ['a', 'b.md', '/', '/', '..', '.', '%2e', '%2E.', '?q=/../', '#f/../', '\\', '...'];
  const relative = fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 6 });

  test('a relative URL is resolved as URL does', () => {
    const property = fc.property(fc.constantFrom(...bases), relative, (base, segments) => {
      const url = segments.join('');
      if (/^#|^[/\\]{2}/.test(url)) return;
      const html = sanitized(`<a href="${url}">a</a><img src="${url}">`, {
        links: { base },
        images: { base },
      });
      const expected = new URL(url, base).href;
      expect(attributeOf(elementsOf(html, 'a')[0], 'href'), url).toBe(expected);
      expect(attributeOf(elementsOf(html, 'img')[0], 'src'), url).toBe(expected);
    });
    fc.assert(property, runs);
  });

  test.each([
    ['/docs/', 'a.md#b', '/docs/a.md#b'],
    ['/docs/page', '../../a', '/a'],
    ['/docs/', '#top', '#top'],
    ['/docs/', 'mailto:a@b.c', 'mailto:a@b.c'],
    ['/docs/', '..//other.example', '/.//other.example'],
    ['https://a.example/', '//b.example/c', 'https://b.example/c'],
  ])('%s and %s give %s', (base, url, expected) => {
    expect(inline(`[a](${url})`, { links: { base } })).toBe(`<a href="${expected}">a</a>`);
  });

  test("links and images each have their own, and the site's URLs have none", () => {
    const options = {
      links: { base: 'https://a.example/blob/' },
      images: { base: 'https://raw.example/' },
      references: { baseUrl: '/', repository: 'o/r' },
      emoji: { own: '/own.png' },
    };
    const html = inline('[![a](b.png)](c) @d :own:', options);
    expect(Array.from(html.matchAll(/(?:href|src)="(.*?)"/g), ([, url]) => url)).toEqual([
      'https://a.example/blob/c',
      'https://raw.example/b.png',
      '/d',
      '/own.png',
    ]);
  });
});

describe('links.schemes', () => {
  const links = { schemes: ['https', 'TEL'] };
  test.each([
    { rawHtml: 'omit' },
    { rawHtml: 'escape' },
    { rawHtml: 'sanitize' },
    { unsafe: true },
  ])('are the only ones with %o', (options) => {
    const text = '[a](ms-msdt:x) [b](mailto:x) <http://x> [c](tel:1) [d](HTTPS://x) [e](/f:g)';
    const urls = elementsOf(toHtml(text, { ...options, links }), 'a').map((a) =>
      attributeOf(a, 'href'),
    );
    expect(urls).toEqual(['', '', '', 'tel:1', 'HTTPS://x', '/f:g']);
  });

  test('hold for raw HTML and for what a hook gives', () => {
    const text = '<a href="mailto:x">a</a><a href=tel:1>b</a>';
    expect(sanitized(text, { links })).toBe('<a>a</a><a href="tel:1">b</a>');
    expect(inline(text, { links, unsafe: true })).toBe('<a >a</a><a href=tel:1>b</a>');
    expect(inline('[a](/b)', { links, rewriteUrl: () => 'http://x' })).toBe('<a href="">a</a>');
  });
});

describe('images', () => {
  const images = { hosts: ['cdn.example'], attributes: { loading: 'lazy' } };

  test.each([
    ['![*a* <b](//evil.example/x "t")', 'a &lt;b'],
    ['![a](data:image/png;base64,AA)', 'a'],
    ['![a](/\\\\evil.example)', 'a'],
    ['![a](https://cdn.example@evil.example)', 'a'],
    ['![a](x.png)', '<img src="x.png" alt="a" loading="lazy" />'],
    ['![a](//cdn.example/x)', '<img src="//cdn.example/x" alt="a" loading="lazy" />'],
    ['x <img alt="a&lt;" src=" //evil.example">', 'x a&lt;'],
    ['x <img src=y>', 'x <img src="y" loading="lazy" />'],
    [
      'x <source srcset="//evil.example/a 1x, //cdn.example/b 2x">',
      'x <source srcset="//cdn.example/b 2x" />',
    ],
  ])('%s', (text, expected) => {
    expect(sanitized(text, { images })).toBe(expected);
  });

  test('an empty list leaves relative images, and the host of base is allowed', () => {
    const options = { images: { hosts: [], base: 'https://raw.example/a/' } };
    expect(inline('![a](b) ![c](https://d.example)', options)).toBe(
      '<img src="https://raw.example/a/b" alt="a" /> c',
    );
  });

  test('under unsafe, only the attributes that a rule changes are written again', () => {
    const options = { ...marked, images, unsafe: true, tagfilter: false };
    const text =
      "x <A HREF='//x.example' rel=me onclick=a>b</A> <img src=c /> <img src=//e.example alt=d> <script src=//f.example></script>";
    expect(inline(text, options)).toBe(
      `x <A HREF='//x.example' rel="me noopener" onclick=a target="_blank">b</A> <img src=c loading="lazy" /> d <script src=//f.example></script>`,
    );
  });
});

describe('rewriteUrl', () => {
  const text = '[*a*](/b) ![c](/d) <a href="/e">f</a> <img src="/g" alt="h">';

  test('false leaves the text', () => {
    expect(sanitized(text, { rewriteUrl: () => false })).toBe('<em>a</em> c f h');
  });

  test('attributes are added, after those of the options', async () => {
    const answer = (url) => ({ url: `//x.example${url}`, attributes: { rel: 'me', class: '"' } });
    const options = { ...marked, rawHtml: 'sanitize', rewriteUrl: answer };
    expect(inline('[a](/b)', options)).toBe(
      '<a href="//x.example/b" target="_blank" rel="noopener me" class="&quot;">a</a>',
    );
    const later = { ...options, rewriteUrl: async (url) => answer(url) };
    expect(await toHtmlAsync(text, later)).toBe(toHtml(text, options));
    expect(inline('![a](b)', { rewriteUrl: () => ({ attributes: { width: 1 } }) })).toBe(
      '<img src="b" alt="a" width="1" />',
    );
  });

  test('it is asked about the resolved URL, and its answer meets the rules', () => {
    const images = { base: 'https://a.example/', hosts: [] };
    const rewriteUrl = (url) => url.replace('a.example/b', 'evil.example/');
    expect(inline('![a](b)', { images, rewriteUrl })).toBe('a');
  });

  test.each([
    [true, 'result of rewriteUrl'],
    [{ href: 'a' }, 'name in the result of rewriteUrl'],
    [{ url: 1 }, 'url in the result'],
    [{ attributes: { onload: 'a' } }, '"onload"'],
    [{ attributes: { href: 'javascript:a' } }, '"href"'],
  ])('%o is refused', (answer, message) => {
    const call = () => toHtml('[a](b)', { rewriteUrl: () => answer });
    expect(call).toThrow(TypeError);
    expect(call).toThrow(message);
  });
});

test.each([
  [{ links: [] }, 'option links'],
  [{ links: { extern: {} } }, 'Did you mean "external"'],
  [{ links: { base: 'docs/' } }, 'links.base'],
  [{ links: { base: '//a.example' } }, 'links.base'],
  [{ images: { base: 'javascript:a' } }, 'images.base'],
  [{ links: { internal: ['https://a.example'] } }, 'links.internal[0]'],
  [{ images: { hosts: 'a.example' } }, 'images.hosts'],
  [{ images: { hosts: ['a', '*'] } }, 'images.hosts[1]'],
  [{ links: { schemes: ['javascript'] } }, 'links.schemes[0]'],
  [{ links: { external: { onclick: 'a' } } }, 'links.external'],
  [{ links: { external: { 'a b': 'c' } } }, 'links.external'],
  [{ images: { attributes: { style: 'a' } } }, 'images.attributes'],
  [{ images: { attributes: { width: {} } } }, 'images.attributes.width'],
])('%j is a TypeError', (options, message) => {
  expect(() => toHtml('', options)).toThrow(TypeError);
  expect(() => toHtml('', options)).toThrow(message);
});

test.each(['http://[2001:db8::7]:8080/a', '//u@[::ffff:1.2.3.4]'])(
  '%s keeps its brackets',
  (url) => {
    expect(inline(`[a](${url}?[b]) ![c](${url})`)).toBe(
      `<a href="${url}?%5Bb%5D">a</a> <img src="${url}" alt="c" />`,
    );
  },
);

test('every path gives the same page', async () => {
  const text =
    '[a](b) <a href="//x.example">c</a>\n\n![d](//e.example) ![f](g)\n\n- [ ] www.h.example [i](tel:1)\n';
  const options = {
    preset: 'github-comment',
    links: { base: '/docs/', external, schemes: ['http'] },
    images: { base: '/files/', hosts: [], attributes: { loading: 'lazy' } },
    interactiveTasks: true,
  };
  const html = toHtml(text, options);
  expect(toHtml(parse(text, options), options)).toBe(html);
  expect(await toHtmlAsync(paddedForPool(text), options)).toBe(html);
  expect(await toHtmlBatch([text], options)).toEqual([html]);
  expect(
    serialize(toHast(text, options)).match(/ (href|src|target|loading|data-offset)="[^"]*"/g),
  ).toEqual(html.match(/ (href|src|target|loading|data-offset)="[^"]*"/g));
  const renderer = new IncrementalRenderer({ ...options, interactiveTasks: false });
  const blocks = [];
  for (const update of [...[...text].map((each) => renderer.feed(each)), renderer.finish()]) {
    blocks.splice(update.from, Infinity, ...update.blocks);
  }
  expect(blocks.join('')).toBe(toHtml(text, { ...options, interactiveTasks: false }));
});
