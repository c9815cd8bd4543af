import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse, toHtml } from '../../../lib/index.ts';
import { thrownBy } from '../../support.ts';

const fenced = (yaml) => `---\n${yaml}\n---\n`;
const matterOf = (yaml, options) =>
  parse(fenced(yaml), { frontMatter: true, ...options }).firstChild;
const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');
const doubling = (first, use) =>
  `a0: &a0 ${first}\n${lines(40, (n) => `a${n + 1}: &a${n + 1} ${use(`*a${n}`)}`)}`;

test.each([
  [doubling('[]', (alias) => `[${alias}, ${alias}]`), 'aliases expand too far'],
  [doubling('{}', (alias) => `{!!merge <<: [${alias}, ${alias}]}`), 'aliases expand too far'],
  [`a: &a []\nb: &b [${'*a,'.repeat(400)}]\nc: [${'*b,'.repeat(400)}]`, 'aliases expand too far'],
  [`a: &a ${'x'.repeat(1e4)}\nb: [${'*a,'.repeat(1000)}]`, 'aliases expand too far'],
  ['a: &a [*a]', '&a holds itself'],
  [`a: ${'{'.repeat(200)}b${'}'.repeat(200)}`, 'keys are too complex'],
  ['a:\n  !!merge <<: 1', 'Merge sources must be maps'],
  ['a: &x 1\nb: !!omap [*x : 2, *x : 3]', 'duplicate keys'],
  ['2024: a\n"2024": b', 'The key "2024" is repeated'],
  ['a: {true: 1, "true": 2}', 'The key "true" is repeated'],
  ['a: {~: 1, "": 2}', 'The key "" is repeated'],
  ['a: &k b\nb: 1\n*k : 2', 'The key "b" is repeated'],
  ['a: {[b]: 1, [b]: 2}', 'is repeated'],
])('refuses YAML %#, whose table is then code', (yaml, problem) => {
  const node = matterOf(yaml);
  const expected = { code: 'INVALID_FRONT_MATTER', message: expect.stringContaining(problem) };
  expect(thrownBy(() => node.data)).toMatchObject(expected);
  expect(thrownBy(() => node.set('z', 1))).toMatchObject(expected);
  expect(toHtml(fenced(yaml), { frontMatter: 'table' })).toMatch(/^<pre>/);
});

test('any number of aliases may each name the latest anchor', () => {
  const { data } = matterOf(lines(2000, (n) => `a${n}: &x [${n}]\nb${n}: *x`));
  expect([data.b0, data.b1999]).toEqual([[0], [1999]]);
  expect(data.b7).toBe(data.a7);
  expect(matterOf('a: &a {b: 1}\nc: {!!merge <<: *a, d: 2}').data.c).toEqual({ b: 1, d: 2 });
});

test('an integer that a number would round is the string of its digits', () => {
  const yaml =
    'id: 1234567890123456789\n9007199254740993: [-9007199254740993, 9007199254740991, 1e30]';
  expect(matterOf(yaml).data).toEqual({
    id: '1234567890123456789',
    '9007199254740993': ['-9007199254740993', 9007199254740991, 1e30],
  });
  expect(matterOf(yaml).set('z', 1).literal).toBe(`${yaml}\nz: 1\n`);
});

test('maxMemoryBytes holds for reading the data', () => {
  const node = matterOf(`a: [${'b,'.repeat(5e4)}]`, { maxMemoryBytes: 2 ** 23 });
  expect(thrownBy(() => node.data).limit).toBe('maxMemoryBytes');
});

test('a table past maxOutputBytes is shown as code', () => {
  const text = fenced(`a: &a ${'x'.repeat(1000)}\nb: [${'*a,'.repeat(20)}]`);
  expect(toHtml(text, { frontMatter: 'table' })).toMatch(/^<table>/);
  expect(toHtml(text, { frontMatter: 'table', maxOutputBytes: 5000 })).toMatch(/^<pre>/);
});

test('yaml is pinned, since aliases are bound through its internals', () => {
  expect(JSON.parse(readFileSync('package.json', 'utf8')).dependencies.yaml).toMatch(/^[\d.]+$/);
});
