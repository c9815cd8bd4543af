import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { MarkdownError, toHtml, toHtmlBatch } from '../../lib/index.ts';
import { bytesOf, thrownBy } from '../support.ts';

const text = '# Café €\n\na  \nb 😀\n\n```\nc\n```\n\n| d |\n|---|\n';
const html = toHtml(text);

const utf16le = (string) => Buffer.from(string, 'utf16le');
const utf16be = (string) => utf16le(string).swap16();
const utf32le = (string) => Buffer.from(Uint32Array.from(string, (c) => c.codePointAt(0)).buffer);
const utf32be = (string) => utf32le(string).swap32();

function expectRefusal(bytes, options, offset, message) {
  const error = thrownBy(() => toHtml(bytes, options));
  expect(error).toBeInstanceOf(MarkdownError);
  expect(error).toMatchObject({ code: 'INVALID_ENCODING', offset });
  expect(error.message).toContain(`byte offset ${offset}`);
  expect(error.message).toContain(message);
}

describe.each([
  ['a string', (string) => string],
  ['UTF-8', (string) => Buffer.from(string)],
  ['UTF-8 with a mark', (string) => Buffer.from(`\ufeff${string}`)],
  ['UTF-16LE', (string) => utf16le(`\ufeff${string}`)],
  ['UTF-16BE', (string) => utf16be(`\ufeff${string}`)],
])('%s', (_name, save) => {
  test.each(['\n', '\r\n', '\r'])('gives the same HTML with %j', (lineEnd) => {
    expect(toHtml(save(text.replaceAll('\n', lineEnd)))).toBe(html);
  });
  test('may be empty', () => expect(toHtml(save(''))).toBe(''));
  test('keeps U+FEFF inside', () => expect(toHtml(save('a\ufeffb'))).toBe('<p>a\ufeffb</p>\n'));
});

describe('malformed UTF-8', () => {
  test.each([
    ['a Latin-1 letter', 'caf\xe9 x', 3],
    ['a stray continuation', 'a\x80', 1],
    ['a cut sequence', 'ab\xe2\x82', 2],
    ['an overlong form', '\xc0\xaf', 0],
    ['a surrogate', 'a\xed\xa0\x80', 1],
    ['a code point past the last', '\xf4\x90\x80\x80', 0],
    ['a byte after the mark', '\xef\xbb\xbfa\xff', 4],
    ['a byte far in', `${'a'.repeat(1e5)}\xff`, 1e5],
  ])('%s is refused or replaced', (_name, raw, offset) => {
    const bytes = bytesOf(raw);
    expectRefusal(bytes, undefined, offset, "invalidUtf8: 'replace'");
    expect(toHtml(bytes, { invalidUtf8: 'replace' })).toBe(toHtml(bytes.toString()));
  });

  test('replace leaves valid bytes alone', () => {
    expect(toHtml(Buffer.from(text), { invalidUtf8: 'replace' })).toBe(html);
  });
});

describe('UTF-16 and UTF-32', () => {
  test('an odd length is refused or replaced', () => {
    const bytes = bytesOf('\xff\xfea\0b');
    expectRefusal(bytes, undefined, 4, 'UTF-16LE');
    expect(toHtml(bytes, { invalidUtf8: 'replace' })).toBe('<p>a\ufffd</p>\n');
  });

  test('lone surrogates and NUL become U+FFFD', () => {
    expect(toHtml(utf16le('\ufeffa\ud800b\0\ud800'))).toBe('<p>a\ufffdb\ufffd\ufffd</p>\n');
    expect(toHtml(utf16le('\ufeff\0abc\n'))).toBe('<p>\ufffdabc</p>\n');
  });

  test.each([text, '# Hi', '# Привет, мир\n'])('without a mark, %j needs encoding', (string) => {
    expectRefusal(utf16le(string), undefined, 0, "encoding: 'utf-16le'");
    expectRefusal(utf16be(string), undefined, 0, "encoding: 'utf-16be'");
    expect(toHtml(utf16le(string), { encoding: 'utf16le' })).toBe(toHtml(string));
    expect(toHtml(utf16be(string), { encoding: 'utf-16be' })).toBe(toHtml(string));
  });

  test.each([text, `\ufeff${text}`, '\ufeff'])('UTF-32 is refused by name: %j', (string) => {
    expectRefusal(utf32le(string), undefined, 0, 'UTF-32');
    expectRefusal(utf32be(string), undefined, 0, 'UTF-32');
  });

  test.each(['\0', 'a\0', 'a\0b\0', '\0'.repeat(32), 'one\0two\0six\0ten\0', 'text\0\0\0\0\0\0'])(
    'UTF-8 that merely has NULs is read: %j',
    (string) => expect(toHtml(bytesOf(string))).toBe(toHtml(string)),
  );

  test("encoding: 'utf-8' overrules the guess", () => {
    expect(toHtml(utf16le('abcd'), { encoding: 'utf-8' })).toBe(toHtml('a\0b\0c\0d\0'));
  });
});

describe('encoding', () => {
  test.each([
    ['windows-1252', '\x80 \x93a\x94 \x91b\x92 \x97 \xe9', '€ “a” ‘b’ — é'],
    ['Latin1', '\x80\xe9', '€é'],
    ['windows-1251', '\xec\xe8\xf0', 'мир'],
    ['shift_jis', '\x93\xfa\x96\x7b', '日本'],
  ])('reads %s', (encoding, raw, decoded) => {
    expect(toHtml(bytesOf(raw), { encoding })).toBe(`<p>${decoded}</p>\n`);
  });

  test.each([0, 2047, 2048, 10_000])('finds a bad byte after %d characters', (count) => {
    const before = `a${'\x93\xfa'.repeat(count)}`;
    for (const fault of ['\x93', '\x93 b']) {
      expectRefusal(bytesOf(before + fault), { encoding: 'shift_jis' }, before.length, 'SHIFT_JIS');
    }
  });

  test('replaces a bad byte on request', () => {
    const options = { encoding: 'shift_jis', invalidUtf8: 'replace' };
    expect(toHtml(bytesOf('a\x93'), options)).toBe('<p>a\ufffd</p>\n');
  });

  test('yields to a byte order mark, and does not apply to strings', () => {
    for (const input of [Buffer.from(`\ufeff${text}`), utf16be(`\ufeff${text}`), text]) {
      expect(toHtml(input, { encoding: 'windows-1252' })).toBe(html);
      expect(toHtml(input, { encoding: 'utf-16le' })).toBe(html);
    }
  });
});

describe('arrays', () => {
  const shared = new Uint8Array(new SharedArrayBuffer(3));
  shared.set(bytesOf('*a*'));

  test.each([
    ['a part of a buffer', bytesOf('x*a*x').subarray(1, 4)],
    ['UTF-16 at an odd address', bytesOf('x\xff\xfe*\0a\0*\0').subarray(1)],
    ['shared memory', shared],
    ['an array from another realm', runInNewContext('Uint8Array.of(42, 97, 42)')],
  ])('reads %s', async (_name, bytes) => {
    expect(toHtml(bytes)).toBe('<p><em>a</em></p>\n');
    expect(await toHtmlBatch([bytes])).toEqual(['<p><em>a</em></p>\n']);
  });

  test("leaves the caller's bytes alone", () => {
    const bytes = utf16be(`\ufeff${text}`);
    toHtml(bytes);
    expect(bytes).toEqual(utf16be(`\ufeff${text}`));
  });

  test('a detached array is an error, not an empty document', () => {
    const bytes = Uint8Array.of(97);
    structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
    expect(() => toHtml(bytes)).toThrow(/detached/);
  });

  test.each([
    [undefined, 'undefined'],
    [null, 'null'],
    [7, '7'],
    [new ArrayBuffer(1), 'an instance of ArrayBuffer'],
    [new Uint16Array(1), 'an instance of Uint16Array'],
    [Object.create(Uint8Array.prototype), 'an instance of Uint8Array'],
    [Promise.resolve('a'), 'an instance of Promise'],
  ])('refuses what is neither text nor bytes %#', (input, received) => {
    expect(() => toHtml(input)).toThrow(
      new TypeError(
        `Invalid input: received ${received}. Expected a string, Buffer, Uint8Array or node.`,
      ),
    );
  });
});
