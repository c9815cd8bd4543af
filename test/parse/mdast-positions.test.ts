import { expect, test } from 'vitest';
import { sharedCorpora } from '../../spec/corpus.ts';
import { specExamples } from '../../spec/examples.ts';
import { comparePositions } from './mdast-positions.ts';
import { conventions } from './position-conventions.ts';

/** The peer is slow, so a corpus is sampled unless CMARKLY_WHOLE_CORPUS is set. */
const sampleLength = process.env.CMARKLY_WHOLE_CORPUS ? Infinity : 60_000;
const corpora = sharedCorpora().filter(({ name }) => name !== 'book');

function compare(inputs) {
  const [counts, wrong] = [new Map(), []];
  for (const [markdown, hasGfm] of inputs) comparePositions(markdown, hasGfm, counts, wrong);
  expect(wrong).toEqual([]);
  // Where the nodes differ nothing is compared, so that must stay rare.
  expect(counts.get('other nodes') ?? 0).toBeLessThan(counts.get('same') / 500);
  return counts;
}

test('the spec examples differ from mdast by every listed convention, and by nothing else', () => {
  const inputs = specExamples().map(({ markdown, options }) => [
    markdown,
    options.preset === 'gfm',
  ]);
  const counts = compare([...inputs, ['to mailto:a@b.cd\n', true]]);
  expect(Object.keys(conventions).filter((name) => !counts.has(name))).toEqual([]);
}, 60_000);

test.skipIf(corpora.length === 0)(
  'the corpus differs from mdast by nothing else',
  () => {
    for (const { documents } of corpora) {
      const step = Math.max(Math.ceil(documents.join('').length / sampleLength), 1);
      compare(documents.filter((_, index) => index % step === 0).map((text) => [text, true]));
    }
  },
  120_000,
);
