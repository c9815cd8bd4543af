// What other runtimes do differently from Node.js, simulated here.
import { expect, onTestFinished, test, vi } from 'vitest';
import { excerpt, parse, parseStream, toMarkdown } from '../../lib/index.ts';
import { thrownBy } from '../support.ts';

/** Safari's streams cannot be iterated. */
const asInSafari = (source) =>
  Object.defineProperty(new ReadableStream(source), Symbol.asyncIterator, { value: undefined });

test('a web stream without an async iterator is read to its end, and unlocked', async () => {
  const stream = asInSafari({
    start(controller) {
      for (const byte of Buffer.from('# é')) controller.enqueue(Uint8Array.of(byte));
      controller.close();
    },
  });
  expect((await parseStream(stream)).textContent).toBe('é');
  expect(stream.locked).toBe(false);
});

test('such a stream is cancelled once it is past the limit', async () => {
  const cancel = vi.fn();
  const stream = asInSafari({ pull: (controller) => controller.enqueue('more'), cancel });
  await expect(parseStream(stream, { maxInputBytes: 10 })).rejects.toMatchObject({
    limit: 'maxInputBytes',
  });
  expect(cancel).toHaveBeenCalledOnce();
});

test("such a stream's error is the call's", async () => {
  const error = new Error('lost');
  const stream = asInSafari({ pull: (controller) => controller.error(error) });
  await expect(parseStream(stream)).rejects.toBe(error);
});

/** Has Node.js's decoder behave as another runtime's does. */
function wrapDecode(wrapper) {
  const { decode } = TextDecoder.prototype;
  const spy = vi.spyOn(TextDecoder.prototype, 'decode').mockImplementation(function (...given) {
    return wrapper(() => decode.apply(this, given), given[0]);
  });
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test("bytes in a resizable buffer are read, though Chromium's decoder refuses one", () => {
  const spy = wrapDecode((decode, bytes) => {
    if (bytes?.buffer.resizable) throw new TypeError('It must not be resizable');
    return decode();
  });
  const bytes = new Uint8Array(new ArrayBuffer(1, { maxByteLength: 8 })).fill(0x61);
  expect(parse(bytes).textContent).toBe('a');
  expect(spy).toHaveBeenCalled();
});

test("malformed bytes are located, though the error of Deno's decoder has no code", () => {
  wrapDecode((decode) => {
    try {
      return decode();
    } catch {
      throw new TypeError('The encoded data is not valid');
    }
  });
  expect(thrownBy(() => parse(Uint8Array.of(0x61, 0xff)))).toMatchObject({
    code: 'INVALID_ENCODING',
    offset: 1,
  });
});

test('text is cut and measured without Intl.Segmenter, which Firefox 115 lacks', () => {
  vi.stubGlobal('Intl', {});
  onTestFinished(vi.unstubAllGlobals);
  expect(excerpt('😀'.repeat(20), { maxLength: 6 })).toBe('😀😀…');
  expect(toMarkdown('|e\u0301|\n|-|\n|abcd|', { alignTables: true })).toBe(
    '| e\u0301    |\n| ---- |\n| abcd |\n',
  );
});
