// What is compared with mdast's own parser. Each input is a text, and whether GFM is on for it.

import { testCorpora } from '../../spec/corpus.ts';
import { specExamples } from '../../spec/examples.ts';

/** The peer is slow, so a corpus is sampled unless CMARKLY_WHOLE_CORPUS is set. */
const sampleLength = process.env.CMARKLY_WHOLE_CORPUS ? Infinity : 60_000;

export const specInputs = specExamples().map(({ markdown, options }) => [
  markdown,
  options.preset === 'gfm',
]);

/** The inputs of each corpus. */
export const corpusSamples = testCorpora()
  .filter(({ name }) => name !== 'book')
  .map(({ documents }) => {
    const step = Math.max(Math.ceil(documents.join('').length / sampleLength), 1);
    return documents.filter((_, index) => index % step === 0).map((text) => [text, true]);
  });
