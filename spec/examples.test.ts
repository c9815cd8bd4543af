import { describe, expect, test } from 'vitest';
import { toHtml } from '../lib/index.ts';
import { deviationOf } from './deviations.ts';
import { exampleFiles, specExamples } from './examples.ts';

const examples = specExamples();
const examplesOf = (file) => examples.filter((example) => example.file === file);

test('no example is missed', () => {
  const counts = Object.keys(exampleFiles).map((file) => [file, examplesOf(file).length]);
  expect(Object.fromEntries(counts)).toEqual({
    commonmark: 652,
    gfm: 672,
    extensions: 30,
    'table-styles': 1,
    'full-info-string': 4,
    'smart-punctuation': 16,
    regression: 26,
  });
});

describe.each(Object.keys(exampleFiles))('%s', (file) => {
  for (const example of examplesOf(file)) {
    const { number, section, markdown, html, options } = example;
    const deviation = deviationOf(example);
    test(`example ${number}: ${deviation?.reason ?? section}`, () => {
      const actual = toHtml(markdown, options);
      expect(actual, JSON.stringify(markdown)).toBe(deviation?.rewrite(html) ?? html);
      if (deviation) expect(actual).not.toBe(html);
    });
  }
});
