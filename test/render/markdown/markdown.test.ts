import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Markdown, parse } from '../../../lib/index.ts';
import { toMarkdown } from '../../../lib/render/markdown/index.ts';
import * as b from '../../../lib/tools/build/index.ts';
import { dependencyCorpus } from '../../../spec/corpus.ts';
import { specExamples } from '../../../spec/examples.ts';
import { generatedDocuments, gfmFragments } from '../../../spec/generated.ts';
import { builtDocuments, htmlOf, writeAnew } from './support.ts';

function expectRoundTrip(input, options = {}) {
  const written = toMarkdown(input, options);
  expect(htmlOf(written, options)).toBe(htmlOf(input, options));
  expect(toMarkdown(written, options)).toBe(written);
}

test('every spec example keeps its meaning, and is written the same twice', () => {
  for (const { markdown, options } of specExamples()) expectRoundTrip(markdown, options);
});

test('so does every spec example that has lost its source', () => {
  for (const { markdown, options } of specExamples()) {
    const written = writeAnew(parse(markdown, options), { ...options, unsafe: true });
    expect(htmlOf(written, options), markdown).toBe(htmlOf(markdown, options));
  }
});

test('so does real Markdown', () => {
  for (const markdown of dependencyCorpus().documents.slice(0, 200)) expectRoundTrip(markdown);
});

test.each([{}, { preset: 'commonmark' }, { smart: true, bullet: '*', emphasisMarker: '_' }])(
  'so do generated documents with %o',
  (options) => {
    const property = fc.property(generatedDocuments(gfmFragments), (it) =>
      expectRoundTrip(it, options),
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  },
);

const styles = ['emphasis', 'strong', 'strikethrough'];
const styledText = (tree) =>
  tree.findAll(['text', 'code', 'softBreak']).flatMap((node) => {
    const style = styles.filter((type) => node.closest(type));
    return [...(node.literal ?? '\n')].map((character) => `${character} ${style}`);
  });

test('what no markers give is joined, or written as HTML where that works', () => {
  const tree = b.paragraph(b.strikethrough('a'), b.strikethrough('b'));
  expect(toMarkdown(tree)).toBe('~~ab~~\n');
  expect(toMarkdown(tree, { rawHtml: 'sanitize' })).toBe('~~a~~<del>b</del>\n');
  expect(toMarkdown(b.image('/u', tree.children), { unsafe: true })).toBe('![ab](/u)');
});

test('emphasis that needs its stray markers keeps them', () => {
  expectRoundTrip('> *a\n*a a>_: a_***\n');
});

test('built trees keep their meaning', () => {
  const property = fc.property(builtDocuments, (build) => {
    const tree = build();
    expect(htmlOf(toMarkdown(tree, { unsafe: true }))).toBe(htmlOf(tree));
    // Where tags would be dropped there are none, and each character keeps its styles.
    const read = parse(toMarkdown(tree));
    expect(read.find('htmlInline')).toBeNull();
    expect(styledText(read)).toEqual(styledText(tree));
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
  ['*a*http://a.b', { emphasisMarker: '_' }, '*a*http://a.b\n'],
  ['3. a\n4. b', { numbering: 'same' }, '3. a\n3. b\n'],
  ['3. a\n3. b', { numbering: 'increment' }, '3. a\n4. b\n'],
  ['> a\nb\n\n```\nc\r\n```', { lineEnding: 'crlf' }, '> a\r\n> b\r\n\r\n```\r\nc\r\n```\r\n'],
  ['*  a\r\nb\r', { lineEnding: 'lf', preserve: true }, '*  a\nb\n'],
  ['    a', {}, '    a\n'],
  ['    a', { alwaysFence: true, fence: '~' }, '~~~\na\n~~~\n'],
  ['a|語\n-|-:\nlong|1', { alignTables: true }, '| a    |  語 |\n| ---- | --: |\n| long |   1 |\n'],
  ['> one two\nsix ten - 1. end', { width: 9 }, '> one two\n> six\n> ten - 1.\n> end\n'],
])('%j with %o', (markdown, options, expected) => {
  expect(toMarkdown(markdown, options)).toBe(expected);
});

test('a bare address that emphasis could cut gets angle brackets when it is written anew', () => {
  expect(toMarkdown(parse('_a@b.c').find('link'))).toBe('<_a@b.c>');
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
  expect(new Markdown().toMarkdown(document)).toBe('~~a~~\n');
  expect(new Markdown({ preset: 'gfm' }).toMarkdown(document)).toBe('\\~\\~a\\~\\~\n');
});

test.each([
  ['a@b.c', 'a<!---->@b.c'],
  ['a@.c-@o', 'a<!---->@.c-@o'],
  ['a@b.c@d.e', 'a<!---->@b.c<!---->@d.e'],
  ['xmpp:a@b/c.d', 'xmpp:a<!---->@b/c.d'],
  ['a@b.c@1', 'a@b.c@1'],
])('the text %j is no link if it was none, and is written plain if it is new', (text, expected) => {
  const document = parse(text, { autolink: false });
  expect(toMarkdown(document, { autolink: true })).toBe(`${expected}\n`);
  expect(parse(expected).find('link')).toBeNull();
  expect(toMarkdown(document, { autolink: true, rawHtml: 'escape' })).toBe(`${text}\n`);
  expect(toMarkdown(b.text(text))).toBe(text);
});

test('limits hold, and depth takes no stack', () => {
  const deep = `${'>'.repeat(100_000)} a\n`;
  const maxDepth = 200_000;
  expect(toMarkdown(deep, { maxDepth })).toBe(`${'> '.repeat(100_000)}a\n`);
  expect(() => toMarkdown(deep + 'b\n'.repeat(100_000), { maxDepth })).toThrow(/maxOutputBytes/);
  expect(() => toMarkdown(parse('> > a'), { maxDepth: 2 })).toThrow(/maxDepth/);
  expect(() => toMarkdown('éé', { maxOutputBytes: 4 })).toThrow(/maxOutputBytes/);
});
