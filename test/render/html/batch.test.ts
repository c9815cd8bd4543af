import { expect, test, vi } from 'vitest';
import { MarkdownError, toHtml, toHtmlBatch } from '../../../lib/index.ts';
import { bytesOf } from '../../support.ts';

const many = Array.from({ length: 5000 }, (_, index) => `*${index}* ${'é '.repeat(index % 200)}`);
const tooDeep = '>'.repeat(2000);
const oddUtf16 = bytesOf('\xff\xfea');

test('gives what a loop gives, in order', async () => {
  const inputs = many.with(7, 'a\n\n'.repeat(3e5));
  const options = { sourcePositions: true };
  expect(await toHtmlBatch(inputs, options)).toEqual(inputs.map((text) => toHtml(text, options)));
});

test('takes no documents, or empty ones', async () => {
  expect(await toHtmlBatch([])).toEqual([]);
  expect(await toHtmlBatch(['', Buffer.alloc(0)])).toEqual(['', '']);
});

test('takes strings and bytes in several encodings together', async () => {
  const inputs = ['é', Buffer.from('\ufeffé'), Buffer.from('\ufeffé', 'utf16le'), bytesOf('\xe9')];
  expect(await toHtmlBatch(inputs, { encoding: 'latin1' })).toEqual(Array(4).fill('<p>é</p>\n'));
});

test('documents do not share definitions', async () => {
  expect(await toHtmlBatch(['[a]: /b', '[a]'])).toEqual(['', '<p>[a]</p>\n']);
});

test('ignores later changes to the array, its Buffers and the options', async () => {
  const inputs = many.map((text) => Buffer.from(text));
  const options = { sourcePositions: false };
  const pending = toHtmlBatch(inputs, options);
  for (const bytes of inputs) bytes.fill('x');
  inputs.length = 1;
  options.sourcePositions = true;
  expect(await pending).toEqual(many.map((text) => toHtml(text)));
});

test('rejects a wrong argument by name, without asking onError', async () => {
  const onError = vi.fn();
  await expect(toHtmlBatch('a')).rejects.toThrow(
    'Invalid inputs: received "a". Expected an array.',
  );
  await expect(toHtmlBatch(['a', 2], { onError })).rejects.toThrow('Invalid inputs[1]: received 2');
  await expect(toHtmlBatch(Array(1))).rejects.toThrow('Invalid inputs[0]: received undefined');
  expect(onError).not.toHaveBeenCalled();
});

test('rejects with the lowest failing index, though a later one fails sooner', async () => {
  const slowFailure = `${'*a*\n\n'.repeat(2e5)}${tooDeep}`;
  const inputs = many.with(3, slowFailure).with(4, oddUtf16).with(4000, tooDeep);
  const error = await toHtmlBatch(inputs).catch((reason) => reason);
  expect(error).toBeInstanceOf(MarkdownError);
  expect(error).toMatchObject({ code: 'LIMIT_EXCEEDED', index: 3 });
  expect(await toHtmlBatch(['a'])).toEqual(['<p>a</p>\n']);
});

test('onError replaces each failure, in order', async () => {
  const faults = { 0: tooDeep, 1500: oddUtf16, 1501: bytesOf('\xe9'), 4999: Buffer.alloc(3001) };
  const onError = vi.fn((error) => `${error.index} ${error.limit ?? error.code}`);
  const pages = await toHtmlBatch(Object.assign([...many], faults), {
    onError,
    maxInputBytes: 3e3,
  });
  expect(onError.mock.calls.map(([, index]) => index)).toEqual([0, 1500, 1501, 4999]);
  expect(pages).toEqual(
    Object.assign(await toHtmlBatch(many), {
      0: '0 maxDepth',
      1500: '1500 INVALID_ENCODING',
      1501: '1501 INVALID_ENCODING',
      4999: '4999 maxInputBytes',
    }),
  );
});

test('onError may return an empty string, decline or throw', async () => {
  const run = (onError) => toHtmlBatch(['a', tooDeep], { onError });
  expect(await run(() => '')).toEqual(['<p>a</p>\n', '']);
  await expect(run(() => undefined)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED', index: 1 });
  await expect(run(() => JSON.parse('{'))).rejects.toThrow(SyntaxError);
  await expect(run(async () => '')).rejects.toThrow(
    'Invalid result of onError: received an instance of Promise.',
  );
});

test('many batches at once keep their own results', async () => {
  const batches = Array.from({ length: 2000 }, (_, index) => toHtmlBatch([`${index}`]));
  expect(await Promise.all(batches)).toEqual(batches.map((_, index) => [`<p>${index}</p>\n`]));
});
