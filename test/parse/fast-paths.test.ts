// The parser's fast paths must give just what cmark-gfm gives, in HTML and in the tree.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHtml } from '../../lib/index.ts';
import { flagSet } from '../../lib/options/flags.ts';
import { resolveOptions } from '../../lib/options/resolve.ts';
import { copySettings, setFlags } from '../../lib/options/settings.ts';
import { commonOptions } from '../../lib/options/table.ts';
import { parseWith } from '../../lib/parse/parse.ts';
import { renderHtml } from '../../lib/render/html/render.ts';
import { renderAs } from '../../lib/render/native/formats.ts';
import { dependencyCorpus } from '../../spec/corpus.ts';
import { specExamples } from '../../spec/examples.ts';
import { generatedDocuments, gfmFragments, optionalFragments } from '../../spec/generated.ts';

const optionSets = {
  gfm: { unsafe: true },
  commonmark: { preset: 'commonmark' },
  'a comment with references': {
    preset: 'github-comment',
    references: { baseUrl: 'https://a.example', repository: 'o/p' },
  },
  'a file': { preset: 'github-file' },
  'references and hard breaks': {
    hardBreaks: true,
    rawHtml: 'sanitize',
    references: { baseUrl: 'https://a.example', repository: 'o/p' },
  },
  'hooks and no breaks': { noBreaks: true, rewriteUrl: (url) => `/to/${url}` },
  'a text that is arriving': { partial: true },
  'markup disabled': { disable: ['emphasis', 'code'] },
  'only inlines': { inline: true },
  'more syntax': { math: true, descriptionLists: true, multilineBlockQuotes: true, emoji: true },
};

/** Returns a function that checks one text under the options. */
function comparing(options) {
  const fast = resolveOptions(options, commonOptions);
  const general = copySettings(fast);
  setFlags(general, flagSet('generalPaths'), true);
  const tree = (text, settings) => JSON.stringify(parseWith(text, settings));
  const positioned = [fast, general].map((settings) => {
    const copy = copySettings(settings);
    setFlags(copy, flagSet('sourcePositions'), true);
    return copy;
  });
  return (text) => {
    expect(renderHtml(text, fast), text).toBe(renderHtml(text, general));
    if (text.length > 2000) return;
    expect(tree(text, fast), text).toBe(tree(text, general));
    expect(renderAs('xml', text, positioned[0]), text).toBe(renderAs('xml', text, positioned[1]));
  };
}

const joined = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { maxLength }).map((chosen) => chosen.join(''));

// Mostly what the fast paths take, with the nearest things that they must decline.
const inlines =
  String.raw`a|b c| | |word|é|*|**|_|__|*a*|**b**|_c_|a_b|${'`|``|`x`|` y `|`<&>`'}|[|]|[a]|[A  b]|[]|[x](u)|(u)|](u&amp;v)|](<u>)|](u "t")|!|\|\*|\@|&|&amp;|&#64;|"|>|<b>|</b>|~|:|://|http://a.b|www.a.b|w|.|a@b.c|@|$|#1|:+1:|[https://a.example/o/p/issues/1](https://a.example/o/p/issues/1)`
    .split('|')
    .concat('\t', '\f');
const prefixes = [
  ...['', '', ' ', '  ', '   ', '    ', '\t', '> ', '- ', '- ', '* ', '+ ', '-   ', '-     '],
  ...['1. ', '2. ', '1) ', '1234567890. ', '1.', '-', '# ', '####### ', '[ ] ', '[^n]: ', ': '],
];
const wholeLines = [
  ...['', '', '', '```', '````', '```js', '``` ', '```a`', '~~~', '---', '***', '* * *', '=', '$$'],
  ...['<div>', '<!--', '-->', '<pre>', '[a]: /u', '[a b]: /v "t"', '[a]:', 'a | b', '-|-', '# a #'],
];
const nearlyPlain = fc
  .array(
    fc.tuple(
      joined(prefixes, 2),
      fc.oneof(fc.constantFrom(...wholeLines), joined(inlines, 6)),
      fc.constantFrom('\n', '\n', '\n', '\n', '\n\n', '\r\n'),
    ),
    { maxLength: 10, size: 'max' },
  )
  .map((lines) => lines.flat().join(''));

// Set `FAST_PATH_RUNS` for a long search, and give vitest a `--testTimeout` to match.
const runs = Number(process.env.FAST_PATH_RUNS ?? 400);
const readmes = dependencyCorpus().documents.filter((_, index) => index % 20 === 0);

describe.each(Object.entries(optionSets))('with %s', (_, options) => {
  const compare = comparing(options);

  test("the specs' examples and real documents", () => {
    for (const { markdown } of specExamples()) compare(markdown);
    for (const text of readmes) compare(text);
  });

  test('generated documents', () => {
    const documents = fc.oneof(
      { arbitrary: nearlyPlain, weight: 4 },
      { arbitrary: generatedDocuments(gfmFragments, optionalFragments), weight: 1 },
    );
    fc.assert(fc.property(documents, compare), { seed: 1, numRuns: runs });
  });
});

test('the switch has an effect: without nodes, a long paragraph needs less memory', () => {
  const text = '`a` '.repeat(20_000);
  const fast = resolveOptions({ maxMemoryBytes: 2_000_000 }, commonOptions);
  const general = copySettings(fast);
  setFlags(general, flagSet('generalPaths'), true);
  expect(renderHtml(text, fast)).toBe(toHtml(text));
  expect(() => renderHtml(text, general)).toThrow(/maxMemoryBytes/);
});

test.each([1, 2, 3, 4, 5, 19, 20, 21])('maxDepth %i holds on the fast paths', (maxDepth) => {
  const list = (depth) =>
    Array.from({ length: depth }, (_, level) => `${'  '.repeat(level)}- a\n`).join('');
  // A list and its item are two levels, and the paragraph and its text two more.
  const deepest = Math.floor((maxDepth - 2) / 2);
  if (deepest > 0) expect(toHtml(list(deepest), { maxDepth })).toContain('<li>a');
  expect(() => toHtml(list(Math.max(deepest + 1, 1)), { maxDepth })).toThrow(/maxDepth/);
  if (maxDepth < 3) expect(() => toHtml('*a*', { maxDepth })).toThrow(/maxDepth/);
});

test('the first definition of a label wins, among many', () => {
  const labels = Array.from({ length: 500 }, (_, index) => `Label  ${index}`);
  const definitions = ['first', 'second'].flatMap((url) =>
    labels.map((label, index) => `[${label}]: /${url}${index}`),
  );
  const uses = labels.map((label) => `[x][${label.toUpperCase().replace('  ', ' ')}]`);
  const links = labels.map((_, index) => `<a href="/first${index}">x</a>`);
  expect(toHtml(`${uses.join(' ')} [x][none]\n\n${definitions.join('\n')}`)).toBe(
    `<p>${links.join(' ')} [x][none]</p>\n`,
  );
});
