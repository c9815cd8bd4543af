import { expect, test } from 'vitest';
import { corpusSamples, specInputs } from './mdast-inputs.ts';
import { comparePositions } from './mdast-positions.ts';
import { conventions } from './position-conventions.ts';

function compare(inputs) {
  const [counts, wrong] = [new Map(), []];
  for (const [markdown, hasGfm] of inputs) comparePositions(markdown, hasGfm, counts, wrong);
  expect(wrong).toEqual([]);
  // Where the nodes differ nothing is compared, so that must stay rare.
  expect(counts.get('other nodes') ?? 0).toBeLessThan(counts.get('same') / 500);
  return counts;
}

test('the spec examples differ from mdast by every listed convention, and by nothing else', () => {
  const counts = compare([...specInputs, ['to mailto:a@b.cd\n', true]]);
  expect(Object.keys(conventions).filter((name) => !counts.has(name))).toEqual([]);
});

test('the corpus differs from mdast by nothing else', () => {
  for (const inputs of corpusSamples) compare(inputs);
}, 120_000);
