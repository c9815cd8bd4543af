import { describe, expect, test } from 'vitest';
import { toHtml } from '../../../lib/index.ts';
import { applyUpdate, IncrementalRenderer } from '../../../lib/tools/incremental/index.ts';
import { checkStream } from './support.ts';

test('a patch keeps the start of its first block', () => {
  const renderer = new IncrementalRenderer({ patches: true });
  expect(renderer.feed('Hel')).toEqual({ from: 0, keep: 0, blocks: ['<p>Hel</p>\n'] });
  expect(renderer.feed('lo')).toEqual({ from: 0, keep: 6, blocks: ['lo</p>\n'] });
  expect(renderer.feed('!\n\nb')).toEqual({ from: 0, keep: 8, blocks: ['!</p>\n', '<p>b</p>\n'] });
  expect(renderer.finish()).toEqual({ from: 2, keep: 0, blocks: [] });
});

test('a patch does not start in the middle of a character', () => {
  const hooked = new IncrementalRenderer({
    patches: true,
    highlight: (code) => (code.includes('b') ? '😁' : '😀'),
  });
  hooked.feed('```\na');
  expect(hooked.feed('b')).toEqual({ from: 0, keep: 11, blocks: ['😁</code></pre>\n'] });
});

test('a footnote that grows is patched too', () => {
  const renderer = new IncrementalRenderer({ patches: true, footnotes: true });
  const blocks = [];
  applyUpdate(blocks, renderer.feed('a[^1][^2]\n\n[^1]: one\n\n[^2]: tw'));
  const update = renderer.feed('o');
  expect(update).toMatchObject({ from: 1, keep: blocks[1].indexOf('tw ') + 2 });
  applyUpdate(blocks, update);
  expect(blocks.join('')).toBe(toHtml('a[^1][^2]\n\n[^1]: one\n\n[^2]: two', { footnotes: true }));
});

test('a text that is rendered whole is patched too', () => {
  const options = { headingIds: { slug: (title) => title } };
  const { sent, html } = checkStream(`# a\n\n${'Some more.\n\n'.repeat(50)}`, [4, 4], options);
  expect(sent).toBeLessThan(3 * html.length);
});

test('the option is checked, and belongs to streams alone', () => {
  expect(() => new IncrementalRenderer({ patches: 'yes' })).toThrow('option patches');
  expect(() => toHtml('a', { patches: true })).toThrow('option name');
});

describe('applyUpdate', () => {
  test.each([
    [{ from: 1, blocks: ['x', 'y', 'z'] }, ['ab', 'x', 'y', 'z']],
    [{ from: 1, blocks: [] }, ['ab']],
    [{ from: 3, keep: 0, blocks: [] }, ['ab', 'cd', 'ef']],
    [{ from: 1, keep: 1, blocks: ['x', 'y'] }, ['ab', 'cx', 'y']],
    [{ from: 0, keep: 1, blocks: [''] }, ['a']],
  ])('applies %j', (update, expected) => {
    const blocks = ['ab', 'cd', 'ef'];
    applyUpdate(blocks, Object.freeze(update));
    expect(blocks).toEqual(expected);
  });

  test('patches a long block anywhere, also after the caller has changed it', () => {
    const blocks = ['start'];
    let expected = 'start';
    for (let turn = 1; turn < 400; turn++) {
      if (turn === 300) blocks[0] = expected = expected.toUpperCase();
      const keep = Math.max(expected.length - (turn % 170 === 0 ? 3000 : 2), 1);
      const added = `${turn} `.padEnd(50, 'x');
      applyUpdate(blocks, { from: 0, keep, blocks: [added] });
      expected = expected.slice(0, keep) + added;
      expect(blocks).toEqual([expected]);
    }
  });

  test('refuses an update that does not fit, and leaves the blocks alone', () => {
    const blocks = ['ab'];
    expect(() => applyUpdate(blocks, { from: 2, blocks: ['x'] })).toThrow(RangeError);
    expect(() => applyUpdate(blocks, { from: 0, keep: 3, blocks: ['x'] })).toThrow('in order');
    expect(() => applyUpdate(blocks, '{"from":0}')).toThrow('Invalid update');
    expect(() => applyUpdate(blocks, null)).toThrow('Invalid update');
    expect(() => applyUpdate('ab', { from: 0, blocks: [] })).toThrow('Invalid blocks');
    expect(blocks).toEqual(['ab']);
  });
});
