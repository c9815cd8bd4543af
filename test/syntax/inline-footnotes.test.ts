import { expect, test } from 'vitest';
import {
  parse,
  tableOfContents,
  toHtml,
  toHtmlAsync,
  toLatex,
  toMan,
  toMarkdown,
  toText,
  toXml,
} from '../../lib/index.ts';
import * as b from '../../lib/tools/build/index.ts';

const options = { inlineFootnotes: true, footnotes: true };

test.each([toText, toLatex, toMan])('a note is written as any other footnote is: %o', (write) => {
  const inline = 'a^[*b* c] d[^e]\n\n[^e]: f';
  const usual = 'a[^1] d[^e]\n\n[^e]: f\n\n[^1]: *b* c';
  expect(write(inline, options)).toBe(write(usual, options));
  expect(write(parse(inline, options))).toBe(write(usual, options));
});

test('XML keeps it in its place', () => {
  expect(toXml('a^[b]', options)).toMatch(/<inline_footnote>\s*<text[^>]*>b<\/text>/);
});

test('a part of a document keeps its number', () => {
  const html = toHtml(parse('a^[b]\n\nc^[d]', options).lastChild);
  expect(html).toMatch(/^<p>c<sup.*#fn-inline-2.*>2<\/a><\/sup><\/p>\n$/);
});

test("it is no part of a heading's id, whoever makes that", () => {
  for (const headingIds of [true, { slug: () => undefined }]) {
    expect(toHtml('# a^[b] c', { ...options, headingIds })).toContain('<h1 id="a-c">');
  }
});

test('hooks see its mark and what it holds', () => {
  const render = {
    inlineFootnote: (node, { children }) => `<span title="${node.textContent}">${children}</span>`,
    emphasis: (_, { children }) => `<i>${children}</i>`,
  };
  expect(toHtml('a^[*b*]', { ...options, render })).toMatch(
    /^<p>a<span title="b"><sup.*<\/sup><\/span><\/p>.*<p><i>b<\/i> <a /s,
  );
});

test('hooks reach into it in the async call too', async () => {
  const hooked = { ...options, rewriteUrl: (url) => `/base${url}` };
  const html = await toHtmlAsync('a^[[b](/u)]', hooked);
  expect(html).toContain('<p><a href="/base/u">b</a>');
  expect(html).toBe(toHtml('a^[[b](/u)]', hooked));
});

test('a table of contents leaves it out', () => {
  const contents = tableOfContents('# a^[b] c', { ...options, headingIds: true });
  expect(toMarkdown(contents)).toBe('- [a c](#a-c)\n');
});

test('a built note is read back', () => {
  const built = b.paragraph('a^', b.inlineFootnote('b] ', b.inlineFootnote(b.code('['))), '(c)');
  expect(parse(toMarkdown(built, options), options).firstChild.equals(built)).toBe(true);
});
