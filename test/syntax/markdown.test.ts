import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, toMarkdown } from '../../lib/index.ts';
import * as b from '../../lib/tools/build/index.ts';
import { htmlOf, randomEdits, writeAnew } from '../render/markdown/support.ts';
import { casesOf, combinedCases, optionFragments } from './fragments.ts';

const all = Object.assign({}, ...optionFragments.map(([options]) => options));

function expectRoundTrip([options, markdown]) {
  const written = toMarkdown(markdown, options);
  expect(htmlOf(written, options), JSON.stringify(written)).toBe(htmlOf(markdown, options));
  expect(toMarkdown(written, options)).toBe(written);
  expect(toMarkdown(markdown, { ...options, preserve: true })).toBe(markdown);
}

test.each(optionFragments)('generated documents keep their meaning with %o', (...row) => {
  fc.assert(fc.property(casesOf([row]), expectRoundTrip), { seed: 1, numRuns: 200 });
});

test('and with any combination of options', () => {
  fc.assert(fc.property(combinedCases, expectRoundTrip), { seed: 1, numRuns: 500 });
});

test('deeply indented code stays outside the list above it', () => {
  expectRoundTrip([{ defaultInfoString: 'js' }, '*\n\n        a\n']);
});

test('random edits are read back as the tree renders', () => {
  const property = fc.property(combinedCases, randomEdits, ([options, markdown], edit) => {
    const tree = parse(markdown, options);
    edit(tree);
    const html = htmlOf(tree, options);
    fc.pre(htmlOf(writeAnew(tree, options), options) === html);
    expect(htmlOf(toMarkdown(tree), options)).toBe(html);
    expect(htmlOf(toMarkdown(tree, { preserve: true }), options)).toBe(html);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test.each([
  ['x^2^, x^-1^, 2 ^ 3 and \\^a\\^\n', { superscript: true }],
  ['H~2~O and ~~gone~~\n', { subscript: true }],
  ['__a__ **b** _c_\n', { underline: true, emphasisMarker: '_' }],
  ['||a|| b || c\n\n| ||d|| | e\\|f |\n| --- | --- |\n', { spoiler: true }],
  ['a\n: b\n: c\n\nd\n\n: e\n\n  f\n\ng\n\\: h\n', { descriptionLists: true }],
  ['>>>>>\n>>>>\n```\n>>>\n```\n>>>>\n>>>>>\n', { multilineBlockQuotes: true }],
  ['>implying\n\n> a\n> \n> b\n<c>\n', { greentext: true }],
  ['[[a]] [[a b|c\\]]] \\[[d]]\n', { wikilinks: true }],
  ['[[title|page]]\n', { wikilinks: 'titleBeforePipe' }],
  ['**注意。**次へ\n', { cjkFriendlyEmphasis: true }],
  ['    a\n\n```sh\nb\n```\n', { defaultInfoString: 'js', alwaysFence: true }],
  ['- [-] a\n- \\[?] b\n\n[1] c\n', { relaxedTasklist: true }],
  ['x://a x\\://a [http://a.b](/u)\n', { relaxedAutolinks: true }],
  ['- [x] <a>\n  : b\n', { descriptionLists: true }],
  ['- a\n\n<b>c\n', { greentext: true }],
  ['a\n===\n', { ignoreSetext: true }],
  ['\\*a&#42; \\@b\n', { escapedCharSpans: true }],
])('%j is written as it was with %o', (markdown, options) => {
  expect(toMarkdown(markdown, options)).toBe(markdown);
});

const term = b.descriptionTerm;
const details = b.descriptionDetails;

test.each([
  [b.paragraph('a', b.underline('b'), b.superscript(' c')), '&#97;__b__^&#32;c^\n'],
  [b.paragraph(b.spoiler('a'), b.spoiler('b')), '||ab||\n'],
  [b.paragraph(b.link('/u')), '[<!---->](/u)\n'],
  [b.paragraph(b.link('/u', b.wikilink('a', 'b'))), '[b](/u)\n'],
  [b.heading(1, 'a', b.softBreak(), 'b'), '# a&#10;b\n'],
  [b.descriptionList(details('a'), term('b')), '&#32;\n: a\n\nb\n: \n'],
])('built trees, with every option: %#', (tree, expected) => {
  expect(toMarkdown(tree, all)).toBe(expected);
});

test('nodes are written without their options too', () => {
  const inlines = [b.superscript('a'), b.wikilink('b c', 'd'), b.escapedCharacter('[')];
  expect(toMarkdown(b.multilineBlockQuote(b.paragraph(inlines)))).toBe(
    '> <sup>a</sup>[d](<b c>)\\[\n',
  );
  expect(toMarkdown(parse('- [-] a', all), { preset: 'gfm' })).toBe('- [x] a\n');
});

const set = (type, fields) => (tree) => Object.assign(tree.find(type), fields);

test.each([
  ['*  [😀]  a\r\n', set('item', { checked: false }), '*  [ ]  a\r\n'],
  ['*  [x]  a\n', set('item', { marker: '-' }), '*  [-]  a\n'],
  ['_a_ [[b|c]]', set('wikilink', { url: 'd' }), '_a_ [[b|d]]'],
  ['> _a_\r\n', (it) => it.firstChild.append(b.paragraph('b')), '> _a_\r\n> \r\n> b\r\n'],
  ['>>>>\n_a_\n>>>>\n', (it) => it.firstChild.append(b.paragraph('b')), '>>>>\n_a_\n\nb\n>>>>\n'],
  ['a\n~   b\n', (it) => it.find('paragraph').after(b.paragraph('c')), 'a\n~   b\n\n    c\n'],
  ['a\n~ b\n', (it) => it.firstChild.append(term('c'), details('d')), 'a\n~ b\n\nc\n: d\n'],
])('an edit of %j changes nothing else', (markdown, edit, expected) => {
  const tree = parse(markdown, all);
  edit(tree);
  expect(toMarkdown(tree, { preserve: true })).toBe(expected);
});
