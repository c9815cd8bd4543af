import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import { Markdown, toHtml, toHtmlAsync, toHtmlBatch } from '../../lib/index.ts';
import { thrownBy } from '../support.ts';

test.each([
  [{ smart: 'yes' }, 'Invalid option smart: received "yes". Expected true or false.'],
  [{ unsafe: 1 }, 'Invalid option unsafe: received 1. Expected true or false.'],
  [{ table: null }, 'Invalid option table: received null.'],
  [{ table: () => {} }, 'received a function.'],
  [{ table: Symbol('s') }, 'received Symbol(s).'],
  [{ table: Object.create(null) }, 'received an object.'],
  [{ preset: 'GFM' }, 'Did you mean "gfm"? Expected one of "gfm", "commonmark", '],
  [{ preset: 'constructor' }, 'received "constructor". Expected one of'],
  [
    { rawHtml: true },
    'Invalid option rawHtml: received true. Expected one of "omit", "escape", "sanitize".',
  ],
  [{ invalidUtf8: 'ignore' }, 'Expected one of "error", "replace".'],
  [{ encoding: 'klingon' }, 'Invalid option encoding: received "klingon". Expected an encoding'],
  [{ encoding: 8 }, 'Invalid option encoding: received 8.'],
  [{ width: -1 }, 'Invalid option width: received -1. Expected an integer from 0 up.'],
  [{ width: Number.POSITIVE_INFINITY }, 'received Infinity.'],
  [{ maxDepth: 1.5 }, 'received 1.5. Expected an integer from 0 up, or Infinity.'],
  [{ maxInputBytes: Number.NaN }, 'Invalid option maxInputBytes: received NaN.'],
  [{ maxMemoryBytes: '10' }, 'Invalid option maxMemoryBytes: received "10".'],
  [{ maxOutputBytes: 10n }, 'Invalid option maxOutputBytes: received 10n.'],
  [{ hardbreaks: true }, 'Invalid option name: received "hardbreaks". Did you mean "hardBreaks"?'],
  [{ tables: true }, 'Did you mean "table"?'],
  [{ usnafe: undefined }, 'Did you mean "unsafe"?'],
  [{ colour: true }, 'received "colour". Expected one of "preset", "table"'],
  [{ strictCommonmark: true }, 'Invalid option name'],
  [{ toString: true }, 'Invalid option name'],
  [JSON.parse('{"__proto__":{"unsafe":true}}'), 'Invalid option name'],
  [{ signal: AbortSignal.abort() }, 'Invalid option name: received "signal".'],
  [null, 'Invalid options: received null. Expected a plain object.'],
  ['gfm', 'Invalid options: received "gfm".'],
  [0, 'Invalid options: received 0.'],
  [[], 'received an instance of Array.'],
  [new Map([['smart', true]]), 'received an instance of Map.'],
])('refuses wrong options %#', (options, message) => {
  const error = thrownBy(() => toHtml('a', options));
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toContain(message);
});

test('checks the options of async calls', async () => {
  await expect(toHtmlAsync('a', { signal: new AbortController() })).rejects.toThrow(
    'received an instance of AbortController. Expected an AbortSignal.',
  );
  await expect(toHtmlAsync('a', { signal: null })).rejects.toThrow('Invalid option signal');
  await expect(toHtmlAsync('a', { onError() {} })).rejects.toThrow('Invalid option name');
  await expect(toHtmlBatch([], { onError: '' })).rejects.toThrow('Expected a function.');
});

test('quotes only the start of a long value', () => {
  const error = thrownBy(() => toHtml('a', { preset: 'x'.repeat(1e6) }));
  expect(error.message.length).toBeLessThan(200);
});

test('undefined means not set', () => {
  const options = { preset: undefined, strikethrough: undefined, maxDepth: undefined };
  expect(toHtml('~a~', options)).toBe('<p><del>a</del></p>\n');
});

test('reads each getter once', () => {
  const get = vi.fn(() => true);
  const options = Object.defineProperty({}, 'smart', { get, enumerable: true });
  expect(toHtml('"a"', options)).toBe('<p>“a”</p>\n');
  expect(get).toHaveBeenCalledTimes(1);
});

test('takes objects that are frozen, bare or from another realm', () => {
  const bare = Object.assign(Object.create(null), { smart: true });
  for (const options of [Object.freeze({ smart: true }), bare, runInNewContext('({smart:true})')]) {
    expect(toHtml('"a"', options)).toBe('<p>“a”</p>\n');
  }
});

test('a prototype cannot turn unsafe on', () => {
  expect(toHtml('<hr>', Object.create({ unsafe: true }))).toBe('<!-- raw HTML omitted -->\n');
});

test('sees a change to an options object between calls', () => {
  const options = { unsafe: true };
  expect(toHtml('<hr>', options)).toBe('<hr>\n');
  options.unsafe = false;
  expect(toHtml('<hr>', options)).toBe('<!-- raw HTML omitted -->\n');
});

test('tells options from those of the call before', async () => {
  const omitted = '<!-- raw HTML omitted -->\n';
  const others = [{}, { smart: true }, { unsafe: undefined }, Object.create({ unsafe: true })];
  for (const other of others) {
    expect(toHtml('<hr>', { unsafe: true })).toBe('<hr>\n');
    expect(toHtml('<hr>', other)).toBe(omitted);
  }
  expect(toHtml('<hr>', { smart: true })).toBe(omitted);
  expect(toHtml('<hr>', { smart: true, unsafe: true })).toBe('<hr>\n');
  expect(toHtml('<hr>', { smart: true })).toBe(omitted);
  expect(new Markdown({ unsafe: true }).toHtml('<hr>', { smart: true })).toBe('<hr>\n');
  expect(toHtml('<hr>', { smart: true })).toBe(omitted);

  const onlyAsync: object = { signal: undefined };
  await toHtmlAsync('', onlyAsync);
  expect(() => toHtml('', onlyAsync)).toThrow('Invalid option name');
});

test('sees a change inside an option between calls', () => {
  const options = { headingIds: { prefix: 'a-' } };
  expect(toHtml('# x', options)).toContain('id="a-x"');
  options.headingIds.prefix = 'b-';
  expect(toHtml('# x', options)).toContain('id="b-x"');
});
