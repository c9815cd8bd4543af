import { describe, expect, test } from 'vitest';
import {
  MarkdownError,
  toHtml,
  toHtmlAsync,
  toHtmlBatch,
  toHtmlBuffer,
} from '../../../lib/index.ts';
import { thrownBy } from '../../support.ts';

const calls = {
  toHtml: async (text, options) => toHtml(text, options),
  toHtmlBuffer: async (text, options) => toHtmlBuffer(text, options).toString(),
  toHtmlAsync,
  toHtmlBatch: async (text, options) => (await toHtmlBatch([text], options))[0],
};

describe.each([
  ['maxInputBytes', 10, 'a'.repeat(11)],
  ['maxMemoryBytes', 2 ** 20, '*a* '.repeat(1e5)],
  ['maxDepth', 10, `${'> '.repeat(20)}a`],
  ['maxOutputBytes', 100, '"'.repeat(50)],
])('%s', (limit, most, text) => {
  test.each(Object.entries(calls))('stops %s, and the next call works', async (_name, call) => {
    const error = await call(text, { [limit]: most }).catch((reason) => reason);
    expect(error).toBeInstanceOf(MarkdownError);
    expect(error).toMatchObject({ name: 'MarkdownError', code: 'LIMIT_EXCEEDED', limit });
    expect(error.message).toMatch(new RegExp(` ${most} .*${limit}`));
    expect(await call('*a*', { [limit]: most })).toBe('<p><em>a</em></p>\n');
  });

  test.each([Number.POSITIVE_INFINITY, 1e30, 2 ** 32, 2 ** 32 + 1])('can be %d', (huge) => {
    expect(toHtml(text, { [limit]: huge })).toBe(toHtml(text));
  });

  test('can be 0, which is not "no limit"', () => {
    expect(thrownBy(() => toHtml(text, { [limit]: 0 })).limit).toBe(limit);
  });
});

test('maxInputBytes counts UTF-8, to the byte', () => {
  for (const input of ['é€😀', Buffer.from('é€😀')]) {
    expect(toHtml(input, { maxInputBytes: 9 })).toBe('<p>é€😀</p>\n');
    expect(() => toHtml(input, { maxInputBytes: 8 })).toThrow(/maxInputBytes/);
  }
});

test('maxInputBytes applies before bytes are decoded', () => {
  const oddUtf16 = Uint8Array.of(0xff, 0xfe, 0x61, 0, 0x62);
  expect(thrownBy(() => toHtml(oddUtf16, { maxInputBytes: 4 })).code).toBe('LIMIT_EXCEEDED');
});

test('maxOutputBytes counts UTF-8, to the byte', () => {
  expect(toHtml('€', { maxOutputBytes: 11 })).toBe('<p>€</p>\n');
  expect(() => toHtml('€', { maxOutputBytes: 10 })).toThrow(/maxOutputBytes/);
});

test('limits hold together', () => {
  const options = { maxOutputBytes: 20, maxInputBytes: 15 };
  expect(thrownBy(() => toHtml('a'.repeat(16), options)).limit).toBe('maxInputBytes');
  expect(thrownBy(() => toHtml('a'.repeat(15), options)).limit).toBe('maxOutputBytes');
});

describe('by default', () => {
  test('the input may not pass 64 MiB', () => {
    const size = 64 * 2 ** 20 + 1;
    expect(thrownBy(() => toHtml('a'.repeat(size))).limit).toBe('maxInputBytes');
    expect(thrownBy(() => toHtml(Buffer.alloc(size))).limit).toBe('maxInputBytes');
  });

  test.each([
    ['quotes', (depth) => `${'>'.repeat(depth)}a`],
    ['lists', (depth) => `${'- '.repeat(depth)}a`],
    ['emphasis', (depth) => `${'*a '.repeat(depth)}b${' a*'.repeat(depth)}`],
    ['images', (depth) => `${'!['.repeat(depth)}a${'](b)'.repeat(depth)}`],
  ])('%s may not nest without end', (_name, nest) => {
    expect(toHtml(nest(400))).toContain('a');
    expect(thrownBy(() => toHtml(nest(5000))).limit).toBe('maxDepth');
  });

  test('a small document may not give a huge output', () => {
    const table = `${'|a'.repeat(600)}\n${'|:-:'.repeat(600)}\n${'b\n'.repeat(600)}`;
    expect(thrownBy(() => toHtml(table)).limit).toBe('maxOutputBytes');
  });
});

test('deep nesting without a limit does not overflow the stack', async () => {
  const text = `${'>'.repeat(2e5)}a`;
  const html = `${'<blockquote>\n'.repeat(2e5)}<p>a</p>\n${'</blockquote>\n'.repeat(2e5)}`;
  const options = { maxDepth: Number.POSITIVE_INFINITY };
  expect(toHtml(text, options) === html).toBe(true);
  expect((await toHtmlAsync(text, options)) === html).toBe(true);
});
