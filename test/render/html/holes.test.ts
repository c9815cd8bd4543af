import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { native } from '../../../lib/engine/native.ts';
import { type Options, parse, toHtml, toHtmlBuffer } from '../../../lib/index.ts';
import { text as textNode } from '../../../lib/tools/build/index.ts';
import { nodeTypes } from '../../../lib/tree/model/kinds.ts';
import {
  generatedDocuments,
  gfmFragments,
  optionalFragments,
  rawHtmlFragments,
} from '../../../spec/generated.ts';
import { thrownBy } from '../../support.ts';

const references = { baseUrl: 'https://example.com', repository: 'own/repo' };
const modes = [
  {},
  { nofollow: true, headingIds: { prefix: 'p-' }, wikilinks: true },
  { preset: 'github-comment', references },
  { preset: 'github-file', sanitize: { schemes: ['tel'], attributes: { a: ['rel'] } } },
  { unsafe: true },
  { unsafe: true, tagfilter: false },
];

describe('a rewritten URL is written as if the author had typed it', () => {
  const urls = [
    ...['https://other.example/é😀?a=1&b=2', 'https://example.com/a', '//other.example', '/a', ''],
    ...['#part', '#top', '#user-content-part', 'javascript:alert(1)', 'JAVASCRIPT:a', 'tel:1'],
    ...['data:image/png;base64,AA', 'data:text/html,a', 'mailto:a@example.com', "it's"],
  ];
  const templates = [
    (url) => `é [a *b*](<${url}> "t&\\"é") c`,
    (url) => `[![a](<${url}> "t")](<${url}>)\n\n# Part`,
    (url) => `- [a][r]\n- [b][r]\n\n[r]: <${url}>`,
    (url) => `a[^n]\n\n[^n]: 😀 [b](<${url}>)`,
    (url) => `é <a rel="me" href="${url.replace('&', '&amp;')}" title="é">b</a> c`,
    (url) =>
      `<p>\n<img alt="é" src="${url.replace('&', '&amp;')}"><q cite="${url.replace('&', '&amp;')}">a</q>\n</p>\n\nb`,
  ];

  test.each(modes)('with %j', (options) => {
    for (const template of templates) {
      for (const first of ['/first', 'https://first.example', 'vbscript:first', '#first']) {
        for (const url of urls) {
          const html = toHtml(template(first), { ...options, rewriteUrl: () => url });
          expect(html).toBe(toHtml(template(url), options));
        }
      }
    }
  });

  test('each candidate of a srcset stays one, or is left out', () => {
    const answers = { a: 'javascript:a', b: 'x 9x, y', c: undefined };
    const html = toHtml('<picture><source srcset="a 1x, b 2x, c 3x"></picture>', {
      rawHtml: 'sanitize',
      rewriteUrl: (url) => answers[url],
    });
    expect(html).toContain('srcset="x%209x,%20y 2x, c 3x"');
  });

  test('an answer cannot pass for the next hole', () => {
    const answers = { a: '3 \0 1 0 \ud800', b: '😀' };
    expect(toHtml('![](a)![](b)', { rewriteUrl: (url) => answers[url] })).toBe(
      '<p><img src="3%20%EF%BF%BD%201%200%20%EF%BF%BD" alt="" /><img src="%F0%9F%98%80" alt="" /></p>\n',
    );
  });
});

test('a hook that keeps every URL changes nothing', () => {
  const documents = generatedDocuments(gfmFragments, optionalFragments, rawHtmlFragments);
  fc.assert(
    fc.property(documents, fc.constantFrom(...modes), (text, options) => {
      expect(toHtml(text, { ...options, rewriteUrl: (url) => url })).toBe(toHtml(text, options));
    }),
    { seed: 16, numRuns: 2000 },
  );
});

test('a render hook sees a link that is left out as it does without rewriteUrl', () => {
  const render = { link: (_, html) => `{${html.default}|${html.children}}` };
  const options = { preset: 'github-comment', render };
  expect(toHtml('[a *b*](c) [](d)', { ...options, rewriteUrl: () => 'file:e' })).toBe(
    toHtml('[a *b*](file:e) [](file:e)', options),
  );
});

test('text cannot pass for a hole', () => {
  const highlight = vi.fn();
  const forged = 'ab 0 0 9 1 0 0 1 1 0 1 2 0 2\0';
  expect(toHtml(`<div>${forged}`, { unsafe: true, highlight })).toContain('2\ufffd');
  for (const literal of [forged, '\0']) {
    expect(toHtml(textNode(literal), { highlight })).toBe(toHtml(textNode(literal)));
  }
  expect(highlight).not.toHaveBeenCalled();
});

test('hooks get the same calls from text as from its tree', () => {
  function record(input, options, type) {
    const calls = [];
    const note =
      (result) =>
      (...given) =>
        calls.push(JSON.stringify(given)) % 3 ? result : undefined;
    const html = toHtml(input, {
      ...options,
      highlight: note('é'),
      rewriteUrl: note('https://other.example/😀'),
      render: { [type]: (node, { children }) => note(`{${children}}`)(node.type) },
    });
    return { html, calls };
  }
  const documents = generatedDocuments(gfmFragments, optionalFragments, rawHtmlFragments);
  const types = fc.constantFrom(...nodeTypes);
  fc.assert(
    fc.property(documents, fc.constantFrom(...modes), types, (text, options, type) => {
      expect(record(text, options, type)).toEqual(record(parse(text, options), options, type));
    }),
    { seed: 16, numRuns: 2000 },
  );
});

test('a soft break alone is enough for its hook', () => {
  expect(toHtml('a\nb', { render: { softBreak: () => '|' } })).toBe('<p>a|b</p>\n');
});

test('a tree is made only for a node of a hooked type', () => {
  const parsing = vi.spyOn(native, 'parse');
  const options = {
    highlight: () => 'code',
    rewriteUrl: () => '/url',
    headingIds: { slug: () => 'slug' },
    render: { emphasis: (node) => node.parent.type },
  };
  expect(toHtml('[a](b)\n\n    c', options)).toBe(
    '<p><a href="/url">a</a></p>\n<pre><code>code</code></pre>\n',
  );
  expect(parsing).not.toHaveBeenCalled();
  expect(toHtml('a *b*', options)).toBe('<p>a paragraph</p>\n');
  expect(toHtml('> # a', options)).toContain('<h1 id="slug">');
  expect(parsing).toHaveBeenCalledTimes(2);
  parsing.mockRestore();
});

test('URLs are asked first, and then code and nodes from the inside out', () => {
  const calls = [];
  const note = (name) => (given) => void calls.push(`${name} ${given.type ?? given.trim()}`);
  toHtml('*a*\n\n>     b\n\n[c](d)\n\n    e', {
    highlight: note('highlight'),
    rewriteUrl: note('rewriteUrl'),
    render: { emphasis: note('render'), blockQuote: note('render'), codeBlock: note('render') },
  });
  expect(calls).toEqual([
    ...['rewriteUrl d', 'render emphasis', 'highlight b', 'render codeBlock', 'render blockQuote'],
    ...['highlight e', 'render codeBlock'],
  ]);
});

test('highlight gets the whole info string', () => {
  const highlight = vi.fn();
  toHtml('```js\ttitle="é&amp;" {1}\na<\n```\n\n    b', { highlight });
  expect(highlight.mock.calls).toEqual([
    ['a<\n', 'js', { info: 'js\ttitle="é&" {1}', incomplete: false }],
    ['b\n', '', { info: '', incomplete: false }],
  ]);
});

describe('maxOutputBytes counts the URLs as they end up', () => {
  const image = (url) => `é ![](${url})`;
  const long = 'é'.repeat(50_000);

  test.each([
    ['a', long],
    [long, 'a'],
    [long, undefined],
  ])('case %#', (written, answer) => {
    const html = toHtml(image(answer ?? written));
    const maxOutputBytes = Buffer.byteLength(html);
    const options = { rewriteUrl: () => answer, maxOutputBytes };
    expect(toHtmlBuffer(image(written), options).toString()).toBe(html);
    options.maxOutputBytes--;
    expect(thrownBy(() => toHtml(image(written), options))).toMatchObject({
      limit: 'maxOutputBytes',
      message: expect.stringContaining(`over ${maxOutputBytes - 1} bytes`),
    });
  });
});

describe('a long page, whose draft or tree crosses in pieces', () => {
  const block = '[a 😀](/gone) [b](/kept "é")\n\n```js\n<😀>\n```\n\n    keep & <this>\n\n';
  const count = 500;
  const options: Options = {
    preset: 'github-comment',
    highlight: (code, language) =>
      language === 'js' ? `${code.length}${code.slice(1, 3)}` : undefined,
    rewriteUrl: (url) => (url === '/gone' ? 'javascript:a' : `${url}?é`),
  };

  test('is its blocks in a row, wherever the seams fall', () => {
    const body = toHtml(block, options).repeat(count);
    expect(body).toMatch(/^<p>a 😀 <a href="\/kept\?%C3%A9".*>5😀<\/code>.*keep &amp;/s);
    // A block's HTML is shorter than this, so a seam meets each of its characters.
    for (let shift = 1; shift < 200; shift++) {
      const lead = 'x'.repeat(shift);
      const html = toHtml(`${lead}\n\n${block.repeat(count)}`, options);
      expect(html === `<p>${lead}</p>\n${body}`, `after ${shift}`).toBe(true);
    }
  });

  test('is the same from its tree', () => {
    const text = block.repeat(3 * count);
    expect(toHtml(parse(text), options)).toBe(toHtml(block, options).repeat(3 * count));
    expect(toHtml(parse(text))).toBe(toHtml(text));
  });
});

test.each([
  '<div><a href="tel:1"><table><tr><td><a href="/in">in</a> after</td></tr></table></a></div>',
  '<a href="tel:1">\n\nCall us\n\n</a>',
  '<a href="tel:1"><b>x</a>y [z](tel:2)',
])('a refused link is left out alike with a hook that changes nothing: %j', (text) => {
  const preset = 'github-comment';
  expect(toHtml(text, { preset, rewriteUrl: (url) => url })).toBe(toHtml(text, { preset }));
});

test('a link that a hook refuses loses its own end tag, and not that of a link inside it', () => {
  const text =
    '<div><a href="/out"><table><tr><td><a href="/in">in</a></td></tr></table></a></div>';
  const rewriteUrl = (url) => (url === '/out' ? 'tel:1' : url);
  expect(toHtml(text, { preset: 'github-comment', rewriteUrl })).toBe(
    '<div><table><tbody><tr><td><a href="/in">in</a></td></tr></tbody></table></div>\n',
  );
});
