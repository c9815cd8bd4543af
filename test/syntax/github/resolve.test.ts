import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { Markdown, parse, toHtml, toHtmlAsync, toHtmlBatch } from '../../../lib/index.ts';
import { thrownBy } from '../../support.ts';
import { comment, forDocuments, references } from './support.ts';

const resolving = (resolve, more) => ({
  ...comment,
  references: { ...references, resolve },
  ...more,
});
const each = (decide) => vi.fn((found) => found.map(decide));
const link = (attributes, text) => `<a class="user-mention" ${attributes}>${text}</a>`;

test('gets the distinct references once, those in raw HTML too', () => {
  const text =
    '@ann GH-1 @org/team a/b#1 #1 own/repo#1 abc1234def `@code` [@link](x) @ann\n\n<p>@raw a/b@abc1234 @ann</p>';
  for (const input of [text, parse(text, comment)]) {
    const resolve = each(() => true);
    expect(toHtml(input, resolving(resolve))).toBe(toHtml(text, comment));
    expect(resolve.mock.calls).toEqual([
      [
        [
          { type: 'mention', name: 'ann', team: null },
          { type: 'issueReference', repository: 'own/repo', number: 1, prefix: 'GH-' },
          { type: 'mention', name: 'org', team: 'team' },
          { type: 'issueReference', repository: 'a/b', number: 1, prefix: '#' },
          { type: 'commitReference', repository: 'own/repo', hash: 'abc1234def' },
          { type: 'mention', name: 'raw', team: null },
          { type: 'commitReference', repository: 'a/b', hash: 'abc1234' },
        ],
      ],
    ]);
  }
});

test('is not called without a reference', async () => {
  const resolve = vi.fn();
  const options = resolving(resolve, { highlight: () => '' });
  toHtml('`@a`\n\n    @b', options);
  await toHtmlAsync('    @b', options);
  await toHtmlBatch(['a', '    @b'], options);
  expect(resolve).not.toHaveBeenCalled();
});

test('false leaves the text as it was written', () => {
  expect(toHtml('é @a GH-1 abc1234def <b>#2</b>', resolving(each(() => false)))).toBe(
    '<p>é @a GH-1 abc1234def <b>#2</b></p>\n',
  );
});

test('a url is checked and a title is escaped', () => {
  const answers = {
    a: { url: '/é"', title: '"><é' },
    b: { url: ' javascript:b' },
    c: { title: 'C' },
    d: {},
  };
  const links = [
    link('href="/%C3%A9%22" title="&quot;&gt;&lt;é"', '@a'),
    link('href=""', '@b'),
    link('href="https://example.com/c" title="C"', '@c'),
    link('href="https://example.com/d"', '@d'),
  ];
  expect(toHtml('@a @b @c @d', resolving(each(({ name }) => answers[name])))).toBe(
    `<p>${links.join(' ')}</p>\n`,
  );
});

test('rewriteUrl and render hooks see what it has decided', async () => {
  const rewriteUrl = vi.fn((url) => (url === '/kept' ? undefined : `${url}?x`));
  const answers = { a: { url: '/a' }, b: false, c: true, d: { url: '/kept' } };
  const render = { mention: (_, html) => `{${html.default}}` };
  const options = resolving(
    each(({ name }) => answers[name]),
    { rewriteUrl, render },
  );
  const expected = `<p>{${link('href="/a?x"', '@a')}} {@b} {${link('href="https://example.com/c?x"', '@c')}} {${link('href="/kept"', '@d')}}</p>\n`;
  expect(toHtml('@a @b @c @d', options)).toBe(expected);
  expect(rewriteUrl.mock.calls.map(([url]) => url)).toEqual([
    '/a',
    'https://example.com/c',
    '/kept',
  ]);
  expect(await toHtmlAsync('@a @b @c @d', options)).toBe(expected);
});

test('agreeing changes nothing in generated text', () => {
  forDocuments((text) => {
    expect(
      toHtml(
        text,
        resolving((found) => found.map(() => ({}))),
      ),
    ).toBe(toHtml(text, comment));
  }, 500);
});

test('what it returns counts against maxOutputBytes', () => {
  const options = resolving(
    each(() => ({ title: 'a'.repeat(600) })),
    { maxOutputBytes: 1000 },
  );
  expect(toHtml('@a', options)).toContain('title');
  expect(thrownBy(() => toHtml('@a @a', options))).toMatchObject({ limit: 'maxOutputBytes' });
  expect(
    toHtml(
      '@a',
      resolving(
        each(() => false),
        { maxOutputBytes: 10 },
      ),
    ),
  ).toBe('<p>@a</p>\n');
});

test.each([
  [undefined, 'result of references.resolve: received undefined'],
  [[], 'length of the result of references.resolve: received 0. Expected 1'],
  [[null], 'item 0 of the result of references.resolve: received null'],
  [['/a'], 'Expected true, false or { url, title, text, className }'],
  [[{ title: 1 }], 'title in item 0'],
  [Promise.resolve([true]), 'Use toHtmlAsync'],
])('the result %o is a TypeError', (result, message) => {
  const error = thrownBy(() =>
    toHtml(
      '@a',
      resolving(() => result),
    ),
  );
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toContain(message);
});

test('is replaced with the rest of references', () => {
  expect(() => toHtml('', resolving(1))).toThrow('option references.resolve');
  expect(new Markdown(resolving(each(() => false))).toHtml('@a', { references })).toBe(
    toHtml('@a', comment),
  );
});

describe('in a batch', () => {
  const comments = Array.from(
    { length: 4000 },
    (_, index) => `${'é '.repeat(50)} ${index % 4 ? `@u${index % 7}` : ''}`,
  );
  const exists = ({ name }) => name !== 'u3' && { title: name };

  test('is called once', async () => {
    const resolve = vi.fn((found) => nextTurn(found.map(exists)));
    expect(await toHtmlBatch(comments, resolving(resolve))).toEqual(
      comments.map((text) =>
        toHtml(
          text,
          resolving((found) => found.map(exists)),
        ),
      ),
    );
    expect(resolve.mock.calls.map(([found]) => found.length)).toEqual([7]);
  });

  test('runs together with the other hooks', async () => {
    const waiting = [];
    const wait = () => new Promise((resolve) => waiting.push(resolve));
    const options = resolving(() => wait().then(() => [false]), {
      highlight: wait,
      rewriteUrl: wait,
    });
    const pages = toHtmlBatch(['@a [b](c)', '    d'], options);
    await vi.waitFor(() => expect(waiting.length).toBe(3), 30_000);
    for (const resolve of waiting) resolve();
    expect(await pages).toEqual(['<p>@a <a href="c">b</a></p>\n', toHtml('    d')]);
  });

  test('its rejection fails the documents that have references', async () => {
    const error = new Error('no database');
    const options = resolving(() => Promise.reject(error));
    await expect(toHtmlAsync('@a', options)).rejects.toBe(error);
    await expect(toHtmlBatch(['a', '@b', '@c'], options)).rejects.toBe(error);
    const onError = ({ cause }, index) => `${index} ${cause.message}`;
    expect(await toHtmlBatch(['@a', 'b', '#1'], { ...options, onError })).toEqual([
      '0 no database',
      '<p>b</p>\n',
      '2 no database',
    ]);
  });

  test('an abort does not wait for it', async () => {
    const controller = new AbortController();
    const resolve = () => new Promise(() => controller.abort('stop'));
    await expect(
      toHtmlBatch(['@a'], resolving(resolve, { signal: controller.signal })),
    ).rejects.toBe('stop');
  });
});
