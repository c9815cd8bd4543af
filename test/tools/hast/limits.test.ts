import { expect, test } from 'vitest';
import { toHast } from '../../../lib/tools/hast/index.ts';
import { printing, runScript } from '../../safety/support.ts';
import { builtIndex, thrownBy } from '../../support.ts';
import { elementsOf } from './support.ts';

const depth = 30_000;
const unlimited = { maxDepth: Number.POSITIVE_INFINITY, unsafe: true };
const wrapping = { render: { blockQuote: (_node, { children }) => `<div>${children}</div>` } };

test.each([
  ['quotes', `${'>'.repeat(depth)}a`, {}],
  ['quotes with a hook', `${'>'.repeat(depth)}a`, wrapping],
  ['HTML that parse5 reads', '<DIV>'.repeat(depth + 1), {}],
])('nothing recurses on %s', (_name, text, options) => {
  expect(elementsOf(toHast(text, { ...unlimited, ...options }))).toHaveLength(depth + 1);
});

test('templates that would overflow the stack are refused', () => {
  const error = thrownBy(() => toHast(`<div>${'<template>'.repeat(depth)}`, unlimited));
  expect(error).toMatchObject({ name: 'MarkdownError', code: 'LIMIT_EXCEEDED' });
  const siblings = toHast(`<div>${'<template></template>'.repeat(1000)}`, unlimited);
  expect(elementsOf(siblings)).toHaveLength(1001);
});

test.each([
  ['maxDepth', '> > > a', 2],
  ['maxInputBytes', 'abc', 2],
  ['maxOutputBytes', 'abc', 5],
])('%s holds', (limit, text, most) => {
  expect(thrownBy(() => toHast(text, { [limit]: most }))).toMatchObject({ limit });
});

test('maxMemoryBytes counts the nodes, also those that a hook adds', () => {
  const options = { maxMemoryBytes: 2 ** 22, highlight: () => '<br>'.repeat(100_000) };
  expect(thrownBy(() => toHast('    a', options))).toMatchObject({ limit: 'maxMemoryBytes' });
});

test('a tree that would not fit the heap is refused, and the process goes on', () => {
  const script = `
    const { toHast } = await import('${new URL('hast/index.js', builtIndex)}');
    const distinct = Array.from({ length: 3000 }, (_, index) => '<b id=' + index + '>').join('');
    const texts = [
      'a\\n\\n'.repeat(1e6),
      '*a* '.repeat(1e6),
      '    ' + '<a'.repeat(3e6),
      '<div class="' + 'ab '.repeat(5e6) + '">',
      '<DIV>' + 'a'.repeat(1e7),
      '<div><p>' + distinct + '<p>a'.repeat(3000),
    ];
    for (const text of texts) {
      try { toHast(text, { unsafe: true }); } catch (error) { console.log(error.code); }
    }
    console.log(toHast('a\\n\\n'.repeat(5e4)).children.length);`;
  const expected = `${'LIMIT_EXCEEDED\n'.repeat(6)}100000`;
  expect(runScript(script, ['--max-old-space-size=128'])).toEqual(printing(expected));
}, 120_000);
