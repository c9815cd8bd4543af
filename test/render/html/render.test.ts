import { describe, expect, test } from 'vitest';
import { toHtml, toHtmlAsync, toHtmlBuffer, versions } from '../../../lib/index.ts';
import { countingJobs, paddedForPool } from '../../support.ts';

describe.each([
  ['nothing', '', ''],
  ['ASCII', '# a *b*', '<h1>a <em>b</em></h1>\n'],
  ['Latin-1', 'naïve ÿ', '<p>naïve ÿ</p>\n'],
  ['other scripts', 'Привет 世界 😀', '<p>Привет 世界 😀</p>\n'],
  ['entities beyond Latin-1', '&euro;&#x1F600;', '<p>€😀</p>\n'],
  ['NUL', 'a\0b `\0`', '<p>a\ufffdb <code>\ufffd</code></p>\n'],
  ['lone surrogates', '\udc00a\ud800b\ud83d', '<p>\ufffda\ufffdb\ufffd</p>\n'],
  ['a byte order mark', '\ufeff# a', '<h1>a</h1>\n'],
  ['a large document', 'é *a*\n\n'.repeat(5e4), '<p>é <em>a</em></p>\n'.repeat(5e4)],
])('%s', (_name, text, html) => {
  test('as a string', () => expect(toHtml(text)).toBe(html));
  test('as a Buffer', () => expect(toHtmlBuffer(text).equals(Buffer.from(html))).toBe(true));
  test('by a promise', async () => expect(await toHtmlAsync(text)).toBe(html));
  test('on the pool', async () => {
    const { result, jobs } = await countingJobs(() => toHtmlAsync(paddedForPool(text)));
    expect(result).toBe(html);
    // WebAssembly has no pool.
    expect(jobs).toBe(versions.engine === 'native' ? 1 : 0);
  });
  test('from bytes', () => expect(toHtml(Buffer.from(text))).toBe(html));
});

test('a returned Buffer is not reused by the next call', () => {
  const first = toHtmlBuffer('first');
  toHtmlBuffer('other');
  expect(first.toString()).toBe('<p>first</p>\n');
});

test('toHtmlAsync copies its input', async () => {
  const bytes = Buffer.from('a'.repeat(1e6));
  const pending = toHtmlAsync(bytes);
  bytes.fill('b');
  expect(await pending).toBe(`<p>${'a'.repeat(1e6)}</p>\n`);
});

test('toHtmlAsync rejects rather than throws', async () => {
  await expect(toHtmlAsync(1)).rejects.toThrow(TypeError);
  await expect(toHtmlAsync('a', { smart: 1 })).rejects.toThrow(TypeError);
  await expect(toHtmlAsync(Uint8Array.of(0xff))).rejects.toMatchObject({
    code: 'INVALID_ENCODING',
  });
});
