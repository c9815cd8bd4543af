import { expect, test } from 'vitest';
import {
  excerpt,
  headings,
  Markdown,
  parse,
  toHtml,
  toHtmlBatch,
  toText,
} from '../../lib/index.ts';
import { toHast } from '../../lib/tools/hast/index.ts';
import { IncrementalRenderer } from '../../lib/tools/incremental/index.ts';
import { toMdast } from '../../lib/tools/mdast/index.ts';
import { merge } from '../../lib/tools/merge/index.ts';

const options = { preset: 'github-comment', emoji: { own: 'O' }, smart: true };
const text = '# :own: "a"\n\n:tada:\n';

test.each([
  ['toHtml', (given) => toHtml(text, given)],
  ['toHtmlBatch', (given) => toHtmlBatch([text], given)],
  ['toText', (given) => toText(text, given)],
  ['excerpt', (given) => excerpt(text, given)],
  ['headings', (given) => headings(text, given).map((entry) => entry.text)],
  ['parse', (given) => parse(text, given).toJSON()],
  ['toHast', (given) => toHast(text, given)],
  ['toMdast', (given) => toMdast(text, given)],
  ['IncrementalRenderer', (given) => new IncrementalRenderer(given).feed(text)],
  ['Markdown', (given) => new Markdown(given).toHtml(text)],
  ['a method', (given) => new Markdown({ mark: true }).toHtml(`${text}==b==`, given)],
])('%s takes a Markdown as its options', async (_, call) => {
  expect(await call(new Markdown(options))).toEqual(await call(options));
  expect(await call(new Markdown(options))).not.toEqual(await call(undefined));
});

test("merge keeps its own defaults under a Markdown's options", () => {
  const [a, b] = ['---\na: 1\n---\n\nb\n', '---\na: 2\n---\n\nb\n'];
  expect(merge(a, b, new Markdown(options))).toEqual(merge(a, b, options));
});

test('a spread adds options to those of a Markdown', () => {
  const markdown = new Markdown(options);
  expect(toHtml(':own: "a"', { ...markdown, inline: true, smart: undefined })).toBe('O “a”');
  expect(excerpt(':own: b c d', { ...markdown, maxLength: 4 })).toBe('O b…');
});

test("a subclass's fields are no options", () => {
  class Named extends Markdown {
    name = 'comments';
  }
  expect(toHtml(text, new Named(options))).toBe(toHtml(text, options));
});

test('a Markdown does not see later changes to its options', () => {
  const given = { emoji: { own: 'O' } };
  const markdown = new Markdown(given);
  given.emoji.own = 'P';
  expect(new Markdown({ smart: true }).toHtml(':own:', markdown)).toBe('<p>O</p>\n');
});

test('a function does see them, at any depth', () => {
  const given = { inline: true, emoji: { own: 'O' }, disable: ['code'] };
  expect(toHtml(':own: *a*', given)).toBe('O <em>a</em>');
  given.emoji.own = 'P';
  expect(toHtml(':own: *a*', given)).toBe('P <em>a</em>');
  given.disable.push('emphasis');
  expect(toHtml(':own: *a*', given)).toBe('P *a*');
  given.disable = { 0: 'code', 1: 'emphasis', length: 2 };
  expect(() => toHtml('', given)).toThrow(TypeError);
});
