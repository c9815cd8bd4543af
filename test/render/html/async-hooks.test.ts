import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { native } from '../../../lib/engine/native.ts';
import {
  Markdown,
  MarkdownError,
  parse,
  Slugger,
  toHtml,
  toHtmlAsync,
  toHtmlBatch,
  toHtmlBuffer,
} from '../../../lib/index.ts';

const short = '# é\n\n[a](b) ![c](d) <img src="e"> *f*[^n]\n\n```js\ng\n```\n\n[^n]: h\n';
const long = `${short}\n${'word '.repeat(4000)}`;
const later =
  (hook) =>
  async (...given) =>
    nextTurn(hook(...given));
const highlight = (code, language) => `${language}:${code}`;
const rewriteUrl = (url, kind) =>
  url === 'd' ? 'javascript:d' : `https://example.com/${kind}/${url}`;
const base = { preset: 'github-comment' };
const render = { emphasis: (node, html) => `{${node.parent.type} ${html.children}}` };
const withNodes = { ...base, render, headingIds: { slug: (text) => `${text}!` } };

const calls = [
  ['a short text', (options) => toHtmlAsync(short, options), short],
  ['a long text', (options) => toHtmlAsync(long, options), long],
  ['a node', (options) => toHtmlAsync(parse(short, base), options), short],
  ['a batch', async (options) => (await toHtmlBatch(['a', long, short], options))[1], long],
  ['an instance', ({ signal, ...rest }) => new Markdown(rest).toHtmlAsync(long, { signal }), long],
];

describe.each(calls)('%s', (_, call, text) => {
  test.each([base, withNodes])('gives what toHtml gives, case %#', async (options) => {
    const expected = toHtml(text, { ...options, highlight, rewriteUrl });
    expect(expected).toContain('js:g');
    expect(expected).not.toContain('javascript');
    expect(await call({ ...options, highlight, rewriteUrl })).toBe(expected);
    expect(
      await call({ ...options, highlight: later(highlight), rewriteUrl: later(rewriteUrl) }),
    ).toBe(expected);
    expect(await call({ ...options, highlight: async () => undefined })).toBe(
      toHtml(text, options),
    );
  });

  test('asks every hook before it waits for any', async () => {
    const waiting = [];
    const wait = () => new Promise((resolve) => waiting.push(resolve));
    const page = call({ ...base, highlight: wait, rewriteUrl: wait });
    await vi.waitFor(() => expect(waiting.length).toBe(_ === 'a batch' ? 8 : 4), 30_000);
    for (const resolve of waiting.reverse()) resolve();
    expect(await page).toBe(toHtml(text, base));
  });

  test('rejects with what a hook throws, and leaves no rejection unhandled', async () => {
    const error = new Error('mine');
    const reject = () => Promise.reject(error);
    const fail = () => {
      throw error;
    };
    await expect(call({ highlight: reject, rewriteUrl: reject })).rejects.toBe(error);
    await expect(call({ highlight: fail, rewriteUrl: reject })).rejects.toBe(error);
    await expect(call({ render: { emphasis: fail } })).rejects.toBe(error);
    await expect(call({ highlight: async () => 1 })).rejects.toThrow('result of highlight');
    await expect(call({ render: { emphasis: async () => 1 } })).rejects.toThrow('render.emphasis');
    await nextTurn();
  });

  test('is aborted while a hook is pending, and then runs no other', async () => {
    const controller = new AbortController();
    const emphasis = vi.fn();
    const abort = later(() => void nextTurn().then(() => controller.abort('stop')));
    const stall = async () => {
      await abort();
      await nextTurn();
    };
    const options = { highlight: stall, render: { emphasis }, signal: controller.signal };
    await expect(call(options)).rejects.toBe('stop');
    for (let turn = 0; turn < 3; turn++) await nextTurn();
    expect(emphasis).not.toHaveBeenCalled();
  });
});

test.each(['highlight', 'rewriteUrl'])(
  'a promise from %s in a call that cannot wait',
  async (hook) => {
    const options = { [hook]: () => Promise.reject(new Error('unheard')) };
    for (const call of [toHtml, toHtmlBuffer]) {
      expect(() => call(short, options)).toThrow(TypeError);
      expect(() => call(short, options)).toThrow(new RegExp(`result of ${hook}.*Use toHtmlAsync`));
    }
    await nextTurn();
  },
);

test('only long text goes to the pool, for its tree too', async () => {
  const spies = ['renderAsync', 'parseAsync', 'parse'].map((name) => vi.spyOn(native, name));
  await toHtmlAsync(short, { highlight });
  expect(spies.map(({ mock }) => mock.calls.length)).toEqual([0, 0, 0]);
  await toHtmlAsync(long, { render });
  expect(spies.map(({ mock }) => mock.calls.length)).toEqual([1, 1, 0]);
  vi.restoreAllMocks();
});

test('bytes that change after the call do not reach a hook', async () => {
  const bytes = Buffer.from(long);
  const page = toHtmlAsync(bytes, { render });
  bytes.fill('x');
  expect(await page).toBe(toHtml(long, { render }));
});

describe('a batch', () => {
  const many = Array.from(
    { length: 3000 },
    (_, index) => [short, `# a\n\n    ${index}`, 'b'][index % 3],
  ).with(5, long);

  test('gives each document its suffix, and numbers ids in order', async () => {
    const idSuffixes = many.map((_, index) => `${index}`);
    const options = () => ({ ...base, render, highlight, headingIds: { slugger: new Slugger() } });
    const inLoop = options();
    expect(await toHtmlBatch(many, { ...options(), idSuffixes })).toEqual(
      many.map((text, index) => toHtml(text, { ...inLoop, idSuffix: idSuffixes[index] })),
    );
  });

  test('tells onError of each failure in order, and keeps the other pages', async () => {
    const error = new Error('mine');
    const inputs = ['    late', '>'.repeat(2000), '    a', '    soon', `![](${'a'.repeat(9)})`];
    const options = {
      maxOutputBytes: 1e5,
      rewriteUrl: async (url) => url.repeat(1e5),
      highlight(code) {
        if (code === 'soon\n') throw 'no Error';
        return code === 'late\n' ? nextTurn().then(() => Promise.reject(error)) : 'fine';
      },
    };
    const onError = vi.fn(({ code, limit }) => limit ?? code);
    expect(await toHtmlBatch(inputs, { ...options, onError })).toEqual([
      'HOOK_FAILED',
      'maxDepth',
      '<pre><code>fine</code></pre>\n',
      'HOOK_FAILED',
      'maxOutputBytes',
    ]);
    expect(onError.mock.calls.map(([, index]) => index)).toEqual([0, 1, 3, 4]);
    const [[first]] = onError.mock.calls;
    expect(first).toBeInstanceOf(MarkdownError);
    expect(first).toMatchObject({ message: 'mine', cause: error, index: 0 });
    await expect(toHtmlBatch(inputs, options)).rejects.toBe(error);
    await expect(toHtmlBatch(inputs, { ...options, onError() {} })).rejects.toBe(error);
  });

  test('asks no more hooks once it is sure to fail', async () => {
    const hook = vi.fn();
    const batch = toHtmlBatch(['>'.repeat(2000), ...many], { highlight: hook });
    await expect(batch).rejects.toMatchObject({ limit: 'maxDepth', index: 0 });
    expect(hook).not.toHaveBeenCalled();
  });
});

test('a promise that is refused may reject unheard', async () => {
  const onRejection = vi.fn();
  process.once('unhandledRejection', onRejection);
  const fail = () => Promise.reject(new Error('late'));
  expect(() => toHtml('# a', { render: { heading: fail } })).toThrow(TypeError);
  await expect(toHtmlAsync('# a', { headingIds: { slug: fail } })).rejects.toThrow(TypeError);
  await nextTurn();
  process.off('unhandledRejection', onRejection);
  expect(onRejection).not.toHaveBeenCalled();
});
