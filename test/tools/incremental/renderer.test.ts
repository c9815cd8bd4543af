import { expect, test, vi } from 'vitest';
import { reply } from '../../../bench/reply.ts';
import { parse, Slugger, toHtml } from '../../../lib/index.ts';
import { IncrementalRenderer } from '../../../lib/tools/incremental/index.ts';
import { thrownBy } from '../../support.ts';
import { checkStream, Page } from './support.ts';

const github = { preset: 'github-file' };

function stream(text, options) {
  const page = new Page(options);
  for (let at = 0; at < text.length; at += 4) page.feed(text.slice(at, at + 4));
  page.finish();
  return page;
}

test('an update has only what changed', () => {
  const renderer = new IncrementalRenderer();
  expect(renderer.feed('# Hi\n\n**bo')).toEqual({
    from: 0,
    blocks: ['<h1>Hi</h1>\n', '<p><strong>bo</strong></p>\n'],
  });
  expect(renderer.feed('ld')).toEqual({ from: 1, blocks: ['<p><strong>bold</strong></p>\n'] });
  expect(renderer.feed(' ')).toEqual({ from: 2, blocks: [] });
  expect(renderer.finish()).toEqual({ from: 1, blocks: ['<p>**bold</p>\n'] });
  expect(renderer.feed('next')).toEqual({ from: 0, blocks: ['<p>next</p>\n'] });
});

test('a late definition renders again only what used its label', () => {
  const rewriteUrl = vi.fn((url) => url);
  const page = new Page({ rewriteUrl });
  page.feed('[one](1)\n\n[a]\n\n[two](2)\n\nend\n\n');
  rewriteUrl.mockClear();
  expect(page.feed('[A]: /a\n').from).toBe(1);
  expect(rewriteUrl.mock.calls).toEqual([['/a', 'link']]);
});

test('sanitized HTML around several blocks is one block', () => {
  const { blocks } = checkStream('a\n\n<details>\n\nb\n\nc\n\n</details>\n\nd\n', [1], github);
  expect(blocks).toHaveLength(3);
});

test('a reply has a block for each of its own, and one for the footnotes', () => {
  const text = reply(5000);
  const shown = parse(text, github).children.filter(({ type }) => !/definition/i.test(type));
  expect(checkStream(text, [4], github).blocks).toHaveLength(shown.length + 1);
});

test('a finished code block is highlighted once', () => {
  const highlight = vi.fn(() => 'x');
  stream(
    '```js\nfirst()\n```\n\n- [a]\n  ```\n  second()\n  ```\n- more and more\n\nend\n\n[a]: b\n',
    { highlight },
  );
  const codes = highlight.mock.calls.map(([code]) => code);
  expect(codes.filter((code) => code.includes('()'))).toEqual(['first()\n', 'second()\n']);
});

test('a hook that reads `incomplete` is asked again when the fence closes', () => {
  const highlight = (code, _, { incomplete }) => (incomplete ? 'wait' : code);
  checkStream('```\na\n```\n\n```\na\n```\n\n```\na\n', [1], { highlight });
});

test('a long chain of taken ids is followed', () => {
  const text = `${Array.from({ length: 30 }, (_, at) => `# a-${at}\n`).join('')}# a\n# a\n`;
  expect(checkStream(text, [3], github).html).toContain('a-30');
});

test('hooks that need the whole text get it', () => {
  const text = '# a\n\n# a\n\n[b]';
  checkStream(text, [2], { headingIds: { slug: (title) => `s-${title}` } });
  checkStream(text, [2], { render: { document: (_, { children }) => `<main>${children}</main>` } });
  checkStream(text, [2], { context: parse('[b]: c') });
  const slugger = new Slugger();
  slugger.slug('a');
  expect(stream(text, { headingIds: { slugger } }).html).toMatch(/a-1".*a-2"/s);
  expect(slugger.slug('a')).toBe('a-3');
});

test('bytes are read in their encoding, and mix with strings', () => {
  checkStream(Buffer.from('\ufeff# é\n\n😀 *a*', 'utf16le'), [1], {});
  checkStream(Buffer.from('\ufeff# é\n\n😀'), [1], {});
  checkStream(Buffer.from([0x80, 0x20, 0xe9]), [1], { encoding: 'windows-1252' });
  checkStream(Buffer.from([0x61, 0xff, 0x62, 0xe2, 0x82]), [1], { invalidUtf8: 'replace' });
  const page = new Page();
  for (const chunk of ['\ud83d', '\ude00', Buffer.from([0xc3]), '', Buffer.from([0xa9]), '!'])
    page.feed(chunk);
  expect(page.html).toBe('<p>😀é!</p>\n');
});

test('bad bytes are named by their offset in the stream', () => {
  const page = new Page();
  page.feed(Buffer.from('abc'));
  expect(thrownBy(() => page.feed(Buffer.from([0x64, 0xff])))).toMatchObject({ offset: 4 });
  expect(page.finish).toThrow('not valid UTF-8');
  page.feed(Buffer.from([0xc3]));
  expect(page.finish).toThrow('not valid UTF-8 at byte offset 0');
  expect(() => page.feed(1)).toThrow(TypeError);
  expect(() => new IncrementalRenderer({ partal: true })).toThrow('option name');
});

test('limits apply to the whole text', () => {
  const text = `${'é[^a]\n\n'.repeat(20)}[^a]: b\n`;
  const sizes = { maxInputBytes: text, maxOutputBytes: toHtml(text, github) };
  for (const [limit, measured] of Object.entries(sizes)) {
    const size = Buffer.byteLength(measured);
    expect(stream(text, { ...github, [limit]: size }).html).toBe(toHtml(text, github));
    expect(thrownBy(() => stream(text, { ...github, [limit]: size - 1 }))).toMatchObject({ limit });
  }
  const bomb = `[a]: ${'x'.repeat(20_000)}\n\n${'[a]\n\n'.repeat(1000)}`;
  expect(thrownBy(() => stream(bomb, {}))).toMatchObject({ limit: 'maxOutputBytes' });
});

test('what rewriteUrl returns counts against maxOutputBytes, and what highlight returns does not', () => {
  const text = `${'![](a) [é](b)\n\n'.repeat(20)}\`\`\`\nc\n\`\`\`\n`;
  for (const rewriteUrl of [(url) => `/é${'0'.repeat(50)}${url}`, () => '']) {
    const size = Buffer.byteLength(toHtml(text, { rewriteUrl }));
    const options = { rewriteUrl, highlight: () => 'x'.repeat(5000), maxOutputBytes: size };
    expect(stream(text, options).html).toBe(toHtml(text, options));
    for (const render of [toHtml, stream]) {
      const error = thrownBy(() => render(text, { ...options, maxOutputBytes: size - 1 }));
      expect(error).toMatchObject({ limit: 'maxOutputBytes' });
    }
  }
});

test('what a stream keeps counts against maxMemoryBytes', () => {
  const page = new Page({ maxMemoryBytes: 2 ** 20 });
  const feedAll = (count) => Array.from({ length: count }, () => page.feed('#\n'.repeat(100)));
  feedAll(20);
  expect(thrownBy(() => feedAll(80))).toMatchObject({ limit: 'maxMemoryBytes' });
  expect(() => feedAll(1)).toThrow('maxMemoryBytes');
});

test('a refused link that a hook mends holds the blocks inside it', () => {
  const options = { preset: 'github-comment', rewriteUrl: (url) => `/out?${url}` };
  checkStream('<a href="tel:1">\n\nCall us\n\n</a>', [1], options);
});

test('a fragment that is not UTF-8, or an empty URL, crosses between segments', () => {
  checkStream('[a]: <>\n\n[b](#A%FF) [a]\n\n<a name="Ä">c</a> [d](#%C3%84)', [3], github);
});

test('nothing is lost when a hook throws', () => {
  const highlight = vi.fn(() => 'x').mockImplementationOnce(() => expect.fail('busy'));
  const page = new Page({ highlight });
  expect(() => page.feed('a\n\n```\nb\n```\n\nc')).toThrow('busy');
  page.feed('d');
  expect(page.html).toBe('<p>a</p>\n<pre><code>x</code></pre>\n<p>cd</p>\n');
});
