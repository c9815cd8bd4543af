import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as b from '../../lib/build/index.ts';
import { parse } from '../../lib/index.ts';
import { toMarkdown } from '../../lib/writer/index.ts';
import { dependencyCorpus } from '../../spec/corpus.ts';
import { specExamples } from '../../spec/examples.ts';
import { generatedDocuments, gfmPieces } from '../../spec/generated.ts';
import { builtDocuments, htmlOf } from './support.ts';

function expectRoundTrip(input, options = {}) {
  const written = toMarkdown(input, options);
  expect(htmlOf(written, options)).toBe(htmlOf(input, options));
  expect(toMarkdown(written, options)).toBe(written);
}

test('every spec example keeps its meaning, and is written the same twice', () => {
  for (const { markdown, options } of specExamples()) expectRoundTrip(markdown, options);
});

test('so does real Markdown', () => {
  for (const markdown of dependencyCorpus().documents.slice(0, 200)) expectRoundTrip(markdown);
});

test.each([{}, { preset: 'commonmark' }, { smart: true, bullet: '*', emphasisMarker: '_' }])(
  'so do generated documents with %o',
  (options) => {
    const property = fc.property(generatedDocuments(gfmPieces), (it) =>
      expectRoundTrip(it, options),
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  },
);

test('built trees keep their meaning', () => {
  const property = fc.property(builtDocuments, (build) => {
    const tree = build();
    expect(htmlOf(toMarkdown(tree))).toBe(htmlOf(tree));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  'snake_case, 2 * 3, a < b, AT&T, C:\\dir, [sic] and #1\n',
  '- [x] paid\n- receipt\n',
  '- tea\n\n* cake\n',
  '_un*believ*able_\n',
  '**Total&#32;** due\n',
  'www\\.example.com, www.example.com and <https://example.com>\n',
  '- above\n  ***\n  below\n',
  'two\nlines\n===\n',
  '[a], [a][] and [b][a]\n\n[a]: /u "t"\n',
])('%j is written as it is', (markdown) => {
  expect(toMarkdown(markdown)).toBe(markdown);
});

test.each([
  ['- *a*', { bullet: '+', emphasisMarker: '_' }, '+ _a_\n'],
  ['    a', {}, '    a\n'],
  ['    a', { alwaysFence: true, fence: '~' }, '~~~\na\n~~~\n'],
  ['a|語\n-|-:\nlong|1', { alignTables: true }, '| a    |  語 |\n| ---- | --: |\n| long |   1 |\n'],
  ['> one two\nsix ten - 1. end', { width: 9 }, '> one two\n> six\n> ten - 1.\n> end\n'],
])('%j with %o', (markdown, options, expected) => {
  expect(toMarkdown(markdown, options)).toBe(expected);
});

test('part of a document stands by itself', () => {
  expect(toMarkdown(parse('### Hi `you`').firstChild.extractChildren())).toBe('Hi `you`');
  expect(toMarkdown(parse('[a]\n\n[a]: /u').firstChild)).toBe('[a](/u)\n');
  expect(toMarkdown(parse('- one').find('item').remove())).toBe('- one\n');
});

test('the syntax is that of the parse, unless the call names one', () => {
  const document = parse('~~a~~', { preset: 'commonmark' });
  expect(toMarkdown(document)).toBe('~~a~~\n');
  expect(toMarkdown(document, { preset: 'gfm' })).toBe('\\~\\~a\\~\\~\n');
});

test('an address that is text stays text', () => {
  expect(toMarkdown(b.text('a@b.c'))).toBe('a<!---->@b.c');
});

test('limits hold, and depth takes no stack', () => {
  const deep = `${'>'.repeat(100_000)} a\n`;
  const maxDepth = 200_000;
  expect(toMarkdown(deep, { maxDepth })).toBe(`${'> '.repeat(100_000)}a\n`);
  expect(() => toMarkdown(deep + 'b\n'.repeat(100_000), { maxDepth })).toThrow(/maxOutputBytes/);
  expect(() => toMarkdown(parse('> > a'), { maxDepth: 2 })).toThrow(/maxDepth/);
  expect(() => toMarkdown('éé', { maxOutputBytes: 4 })).toThrow(/maxOutputBytes/);
});
