import { expect, test } from 'vitest';
import { parse, toHtml } from '../../../lib/index.ts';
import { thrownBy } from '../../support.ts';

const options = { frontMatter: true };
const matterOf = (text) => parse(text, options).find('frontMatter');

test.each([
  ['---\na: 1\n---\n', { a: 1 }],
  ['---\n# draft: true\n---\n', {}],
  ['---\n# one\n\n  # two\n---\n', {}],
  ['+++\n# draft = true\n+++\n', {}],
  ['---\n# note\na:\n- b\n...\n', { a: ['b'] }],
  ['---\n\na: 1\n\nb: 2\n---\n', { a: 1, b: 2 }],
  ['---\n{ "a": 1 }\n---\n', { a: 1 }],
  ['---\na: |\n  ---\n---\n', { a: '---\n' }],
  ['\ufeff--- \r\na: é\r\n---\r\n', { a: 'é' }],
  [
    '---\na: &x { b: &y [&z 1] }\nc: [*x, *y, *z]\n---\n',
    { a: { b: [1] }, c: [{ b: [1] }, [1], 1] },
  ],
  ['---\n---\n', {}],
  ['+++\na = 1\n[b]\nc = "d"\n+++\n', { a: 1, b: { c: 'd' } }],
])('%j has data and is not rendered', (matter, data) => {
  const text = `${matter}# Title`;
  expect(matterOf(text).data).toEqual(data);
  expect(matterOf(text).source).toBe(matter.trim());
  const line = matter.split('\n').length;
  expect(toHtml(text, { ...options, sourcePositions: true })).toBe(
    `<h1 data-sourcepos="${line}:1-${line}:7">Title</h1>\n`,
  );
});

test.each([
  '---\n\nSome text.\n\n---\n',
  '---\nTitle\n---\n',
  '---\n\n# Title\n\n---\n',
  '---\n# Title\nSome words\n---\n',
  '---\n\nNote: read this.\n\nAnd this.\n\n---\n',
  '---\nNote: read this.\n\nMore prose.\n\n---\n',
  '---\nSlide one: intro\n\n- a\n\nText\n\n---\n',
  '+++\n\n# Hello\nthere\n\n+++\n',
  '---\n- a\n- b\n---\n',
  '---\n[a]: /u\n---\n',
  '---\nSee http://a.b\n---\n',
  '---\na: 1\n',
  '\n---\na: 1\n---\n',
  '----\na: 1\n----\n',
  '+++\na = 1\n---\n',
])('%j keeps its content', (text) => {
  expect(toHtml(text, options)).toBe(toHtml(text));
});

test.each([
  ['---\na: 1\nb: c: d\n---', 3],
  ['---\r\na: 1\r\nb: 2\r\na: 3\r\n---', 4],
  ['---\na: 1\nb: [\n---', 3],
  ['---\na: 1\n\nb: *missing\n---', 4],
  ['+++\na = 1\nb = \n+++', 3],
])('%j has a mistake on line %i, which shows only when the data is read', (text, line) => {
  const node = matterOf(text);
  expect(toHtml(node.parent)).toBe('');
  expect(thrownBy(() => node.data)).toMatchObject({ code: 'INVALID_FRONT_MATTER', line });
});

test('the data follows the text, and cannot reach a prototype', () => {
  const node = matterOf('---\na: 1\n---');
  expect(node.data).toBe(node.data);
  node.literal = '__proto__:\n  b: 2\n';
  expect(Object.keys(node.data)).toEqual(['__proto__']);
  expect(node.data.b).toBeUndefined();
});
