import { expect, test } from 'vitest';
import { Markdown, toHtml } from '../lib/index.ts';

test('every method uses the options', async () => {
  const markdown = new Markdown({ smart: true });
  const html = '<p>“a”</p>\n';
  expect(markdown.toHtml('"a"')).toBe(html);
  expect(markdown.toHtmlBuffer('"a"')).toEqual(Buffer.from(html));
  expect(await markdown.toHtmlAsync('"a"')).toBe(html);
  expect(await markdown.toHtmlBatch(['"a"', '"a"'])).toEqual([html, html]);
});

test('has the defaults without options', () => {
  expect(new Markdown().toHtml('~a~ <b>')).toBe(toHtml('~a~ <b>'));
});

test('checks the options when it is made', () => {
  expect(() => new Markdown({ smart: 1 })).toThrow(TypeError);
  expect(() => new Markdown({ signal: AbortSignal.abort() })).toThrow(TypeError);
});

test('ignores later changes to the options', () => {
  const options = { unsafe: false };
  const markdown = new Markdown(options);
  options.unsafe = true;
  expect(markdown.toHtml('<hr>')).toBe('<!-- raw HTML omitted -->\n');
});

test("lays a call's options over its own, for that call only", () => {
  const markdown = new Markdown({ smart: true, unsafe: true, rawHtml: 'escape', maxDepth: 5 });
  expect(markdown.toHtml('"a" <b>', { unsafe: false })).toBe('<p>“a” &lt;b&gt;</p>\n');
  expect(markdown.toHtml('"a" ~b~', { preset: 'commonmark' })).toBe('<p>“a” ~b~</p>\n');
  expect(() => markdown.toHtml('>>>>>>>>a', { maxInputBytes: 9 })).toThrow(/maxDepth/);
  expect(markdown.toHtml('"a" <b> ~b~')).toBe('<p>“a” <b> <del>b</del></p>\n');
  expect(markdown.toHtml('long enough', { maxDepth: 6 })).toBe('<p>long enough</p>\n');
});

test('async methods take a signal and onError for each call', async () => {
  const markdown = new Markdown({ maxInputBytes: 3 });
  const signal = AbortSignal.abort('stop');
  await expect(markdown.toHtmlAsync('a', { signal })).rejects.toBe('stop');
  await expect(markdown.toHtmlBatch(['a'], { signal })).rejects.toBe('stop');
  expect(await markdown.toHtmlBatch(['long'], { onError: () => '?' })).toEqual(['?']);
  await expect(markdown.toHtmlBatch(['long'])).rejects.toMatchObject({ index: 0 });
});

test('async methods reject rather than throw', async () => {
  await expect(new Markdown().toHtmlAsync('a', { nope: 1 })).rejects.toThrow(TypeError);
  await expect(new Markdown().toHtmlBatch(['a'], { nope: 1 })).rejects.toThrow(TypeError);
});

test.each(['toHtml', 'toMarkdown', 'toText', 'headings'])(
  '%s says that it takes a node',
  (name) => {
    const markdown = new Markdown({ highlight: () => undefined });
    expect(() => markdown[name](5)).toThrow('Expected a string, Buffer, Uint8Array or node.');
  },
);
