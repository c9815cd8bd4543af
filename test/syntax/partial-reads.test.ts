// These end at a buffer's edge, where `npm run sanitize` reports a read past it.
import { expect, test } from 'vitest';
import { toHtml } from '../../lib/index.ts';

test('a delimiter row that is completed to eight bytes', () => {
  expect(toHtml('a | b\n  -', { partial: true })).toBe(toHtml('a | b\n-|-'));
  expect(toHtml('|a|b|c|\n|-', { partial: true })).toBe(toHtml('a|b|c\n-|-|-'));
});

test('an unfinished note with a bracket in its code', () => {
  expect(toHtml('a^[b `[` c', { partial: true, inlineFootnotes: true })).toBe('<p>a</p>\n');
});
