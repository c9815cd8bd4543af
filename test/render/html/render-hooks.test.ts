// What a `render` hook can do without taking strings apart.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHtml, toHtmlAsync, toHtmlBatch } from '../../../lib/index.ts';
import { nodeTypes } from '../../../lib/tree/model/kinds.ts';
import { generatedDocuments, gfmFragments, rawHtmlFragments } from '../../../spec/generated.ts';
import { documents as rawDocuments } from '../sanitize/generate.ts';

describe('html.withAttributes', () => {
  const adding = (type, attributes) => ({ [type]: (_, html) => html.withAttributes(attributes) });

  test.each([
    ['# *a*', 'heading', { 'data-x': '"<' }, '<h1 data-x="&quot;&lt;"><em>a</em></h1>\n'],
    ['![a](b)', 'image', { width: 2, alt: 'c' }, '<p><img src="b" alt="c" width="2" /></p>\n'],
    ['---', 'thematicBreak', { hidden: true, title: undefined }, '<hr hidden="" />\n'],
    ['[a](b ">")', 'link', { rel: 'me' }, '<p><a href="b" title="&gt;" rel="me">a</a></p>\n'],
    ['a', 'text', { class: 'b' }, '<p>a</p>\n'],
  ])('%s', (text, type, attributes, expected) => {
    expect(toHtml(text, { render: adding(type, attributes) })).toBe(expected);
  });

  test("class and rel keep the tag's own words", () => {
    const render = adding('link', { rel: 'me nofollow' });
    expect(toHtml('[a](//b)', { nofollow: true, render })).toContain('rel="nofollow me"');
    const raw = adding('htmlBlock', { class: 'c', open: 'd' });
    expect(toHtml(`<p class='a"b' open>`, { unsafe: true, render: raw })).toBe(
      '<p class="a&quot;b c" open="d">\n',
    );
  });

  test.each(['onclick', 'style', 'a"b'])('%s is refused', (name) => {
    expect(() => toHtml('a', { render: adding('paragraph', { [name]: '' }) })).toThrow(TypeError);
  });
});

describe('promises', () => {
  test('siblings are awaited together, and a parent after its children', async () => {
    const events = [];
    const hook = async ({ type }, { children }) => {
      events.push(`ask ${type}`);
      await new Promise(setImmediate);
      events.push(`answer ${type}`);
      return `[${children}]`;
    };
    const render = { emphasis: hook, heading: hook, text: ({ literal }) => literal.toUpperCase() };
    expect(await toHtmlAsync('# *a* *b*\n\n*c*', { render })).toBe('[[A] [B]]<p>[C]</p>\n');
    expect(events).toEqual([
      ...Array(3).fill('ask emphasis'),
      ...['answer emphasis', 'answer emphasis', 'ask heading', 'answer emphasis', 'answer heading'],
    ]);
  });

  test('undefined keeps the default, and a rejection fails only its document', async () => {
    const code = async ({ literal }) =>
      literal === 'b' ? Promise.reject(new Error('no')) : undefined;
    const options = {
      render: { code, paragraph: (_, html) => html.default },
      onError: ({ cause }) => cause.message,
    };
    expect(await toHtmlBatch(['`a`', '`b` `b`'], options)).toEqual([
      '<p><code>a</code></p>\n',
      'no',
    ]);
  });

  test('a call that cannot wait says so', () => {
    expect(() => toHtml('a', { render: { text: async () => '' } })).toThrow('cannot wait');
  });

  test('no hook runs after an abort', async () => {
    const controller = new AbortController();
    const asked = [];
    const render = {
      text: async () => controller.abort('stop'),
      paragraph: () => void asked.push('paragraph'),
    };
    await expect(toHtmlAsync('a', { render, signal: controller.signal })).rejects.toBe('stop');
    await new Promise(setImmediate);
    expect(asked).toEqual([]);
  });
});

test.each([
  [
    '~~~\na\n~~~',
    { highlight: () => '<pre class="x">a</pre>' },
    '<pre class="x" data-sourcepos="1:1-3:3">a</pre>\n',
  ],
  ['# a', { render: { heading: () => '<h2>b</h2>' } }, '<h2 data-sourcepos="1:1-1:3">b</h2>'],
  [
    '---',
    { render: { thematicBreak: (_, html) => `<div>${html.default}</div>` } },
    '<div><hr data-sourcepos="1:1-1:3" />\n</div>',
  ],
  ['*a*', { render: { paragraph: (_, html) => html.children } }, '<em>a</em>'],
  ['# a', { render: { heading: () => 'b' } }, 'b'],
])('a replaced block keeps its position: %j', (text, hooks, expected) => {
  expect(toHtml(text, { sourcePositions: true, ...hooks })).toBe(expected);
});

test.each([
  {
    preset: 'github-comment',
    images: { hosts: [] },
    links: { base: '/a/', external: { rel: 'b' } },
  },
  { unsafe: true, sourcePositions: true, links: { schemes: ['https'] } },
])('a hook that changes nothing changes nothing, with %o', (given) => {
  const references = { baseUrl: '/', repository: 'o/r' };
  const options = { ...given, references };
  const keeping = [
    { rewriteUrl: (url) => url, highlight: () => undefined },
    { rewriteUrl: () => ({}) },
    { references: { ...references, resolve: (found) => found.map(() => ({})) } },
    {
      render: Object.fromEntries(
        nodeTypes.map((type) => [type, (_, html) => html.withAttributes({})]),
      ),
    },
  ];
  const documents = fc.oneof(rawDocuments, generatedDocuments(gfmFragments, rawHtmlFragments));
  const property = fc.property(documents, (text) => {
    const expected = toHtml(text, options);
    for (const hooks of keeping) expect(toHtml(text, { ...options, ...hooks })).toBe(expected);
  });
  fc.assert(property, { numRuns: 600, seed: 26 });
});
