import { expect, test } from 'vitest';
import * as b from '../../lib/tools/build/index.ts';
import {
  endOf,
  originalChildren,
  originalFields,
  originalParent,
  sourceOf,
  startOf,
} from '../../lib/tree/storage/original.ts';
import { asParsed, everyType } from './support.ts';

const parsed = () =>
  asParsed(b.heading(1, 'a', 'b'), '# ab', [
    [0, 4],
    [2, 3],
    [3, 4],
  ]);

test('an edit that is undone counts as none', () => {
  const heading = parsed();
  heading.level = 2;
  heading.level = 3;
  expect([originalFields(heading).level, originalChildren(heading)]).toEqual([1, null]);
  heading.level = 1;
  heading.append(heading.firstChild);
  expect(originalFields(heading)).toBeNull();
  expect(originalChildren(heading).map(startOf)).toEqual([2, 3]);
  heading.append(heading.firstChild);
  expect(originalChildren(heading)).toBeNull();
});

test('a moved node knows where it was written', () => {
  const heading = parsed();
  const text = heading.lastChild;
  const paragraph = b.paragraph(b.strong(text));
  paragraph.append(text);
  expect(originalParent(text)).toBe(heading);
  expect([sourceOf(text).text, endOf(text), sourceOf(paragraph)]).toEqual(['# ab', 4, null]);
});

test('a clone has the same history, told of its own nodes', () => {
  const heading = parsed();
  const removed = heading.firstChild.remove();
  heading.firstChild.literal = 'x';
  const clone = heading.clone();
  expect(originalChildren(clone)[0]).toBe(removed);
  expect(originalChildren(clone)[1]).toBe(clone.firstChild);
  expect(originalFields(clone.firstChild).literal).toBe('b');
  expect(originalParent(heading.firstChild.clone())).toBe(heading);
  clone.level = 2;
  expect(originalFields(heading)).toBeNull();
});

test('links that follow their definition count as edited', () => {
  const document = asParsed(everyType());
  document.find('definition').url = '/new';
  expect(originalFields(document.find('link')).url).toBe('/u');
});
