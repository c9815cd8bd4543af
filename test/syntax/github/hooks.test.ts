import { createHighlighter } from 'shiki';
import { describe, expect, test } from 'vitest';
import { parse, toHtml, toHtmlBuffer } from '../../../lib/index.ts';
import { comment } from './support.ts';

describe('highlight', () => {
  test('takes what shiki gives, and leaves other languages alone', async () => {
    const shiki = await createHighlighter({ langs: ['js'], themes: ['github-light'] });
    const highlight = (code, lang) =>
      shiki.getLoadedLanguages().includes(lang)
        ? shiki.codeToHtml(code.trimEnd(), { lang, theme: 'github-light', tokenizeTimeLimit: 0 })
        : undefined;
    expect(toHtml('```js title\na < 1\n```\n```other\n<\n```', { ...comment, highlight })).toBe(
      `${highlight('a < 1', 'js')}\n<pre><code class="language-other">&lt;\n</code></pre>\n`,
    );
    shiki.dispose();
  });

  test('puts other HTML inside the block, and does not see math', () => {
    const highlight = (code, language) => `<b>${language.length}${code}</b>`;
    expect(toHtml('```a>\nb\n```\n\n    c\n```math\nd\n```', { math: true, highlight })).toBe(
      '<pre><code class="language-a&gt;"><b>2b\n</b></code></pre>\n<pre><code><b>0c\n</b></code></pre>\n' +
        '<math-renderer class="js-display-math">$$d$$</math-renderer>\n',
    );
  });

  test('cannot be asynchronous', () => {
    expect(() => toHtml('    a', { highlight: async () => '' })).toThrow(/highlight/);
  });
});

describe('rewriteUrl', () => {
  const text = '[a](a?b&c) ![d](d) <a href="e?f&amp;g">h</a> <img src=i>';

  test.each([{ rawHtml: 'sanitize' }, { unsafe: true }])(
    'sees every URL, decoded, with %j',
    (mode) => {
      const seen = [];
      const rewriteUrl = (url, kind) => {
        seen.push(`${kind} ${url}`);
        return `/${kind}/"${url}`;
      };
      const options = { ...mode, rewriteUrl };
      const html = toHtml(text, options);
      expect(seen).toEqual(['link a?b&c', 'image d', 'link e?f&g', 'image i']);
      expect(html.replaceAll('&quot;', '%22').match(/(?<=(href|src)=")[^"]*/g)).toEqual([
        '/link/%22a?b&amp;c',
        '/image/%22d',
        '/link/%22e?f&amp;g',
        '/image/%22i',
      ]);
      expect(toHtml(parse(text), options)).toBe(html);
      expect(toHtmlBuffer(text, options).toString()).toBe(html);
      expect(toHtml(text, { ...options, render: { text: () => undefined } })).toBe(html);
    },
  );

  test('sees each candidate of a srcset', () => {
    const picture = '<picture><source srcset="a.png 1x, b.png 2x"></picture>';
    expect(toHtml(picture, { ...comment, rewriteUrl: (url) => `/p/${url}` })).toContain(
      'srcset="/p/a.png 1x, /p/b.png 2x"',
    );
  });

  test.each(['omit', 'sanitize'])('has its result checked with %s', (rawHtml) => {
    expect(toHtml(text, { rawHtml, rewriteUrl: () => ' JavaScript:a' })).not.toMatch(/script/i);
  });

  test('can keep a URL, throw, and render', () => {
    expect(toHtml(text, { ...comment, rewriteUrl: () => undefined })).toBe(toHtml(text, comment));
    const error = new Error('mine');
    const fail = () => {
      throw error;
    };
    expect(() => toHtml(text, { rewriteUrl: fail })).toThrow(error);
    expect(() => toHtml(text, { rewriteUrl: () => 1 })).toThrow(/rewriteUrl/);
    const rewriteUrl = (url) => toHtml(`${url} ${'*é* '.repeat(20_000)}`, comment) && url;
    expect(toHtml(text, { ...comment, rewriteUrl })).toBe(toHtml(text, comment));
  });
});
