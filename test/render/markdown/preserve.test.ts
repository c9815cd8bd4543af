import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSection, parse } from '../../../lib/index.ts';
import { toMarkdown } from '../../../lib/render/markdown/index.ts';
import * as b from '../../../lib/tools/build/index.ts';
import { specExamples } from '../../../spec/examples.ts';
import { generatedDocuments, gfmFragments } from '../../../spec/generated.ts';
import { htmlOf, randomEdits, writeAnew } from './support.ts';

const preserve = { preserve: true };
const set = (type, fields) => (document) => Object.assign(document.find(type), fields);

test('an unedited document comes back as it was given', () => {
  const markdown = '\ufeff#  a  \r\n* b\t\r\r\nc';
  expect(toMarkdown(Buffer.from(markdown), preserve)).toBe(markdown);
});

test.each([
  ['> *  [ ] a  \r\n', set('item', { checked: true }), '> *  [x] a  \r\n'],
  ["> _a_ [b\n>c]( /u 't' )", set('link', { url: '/v' }), "> _a_ [b\n>c]( /v 't' )"],
  ['|a|\n|-|\n|[b](/u)  |', set('link', { url: '/v|' }), '|a|\n|-|\n|[b](/v\\|)  |'],
  ['[a]\n\n[a]:  /u', set('definition', { url: '/v' }), '[a]\n\n[a]:  /v'],
  ['a __b__ &copy;', set('text', { literal: '# ' }), '\\# __b__ &copy;'],
  ['v1 &copy; 2*3 a_', set('text', { literal: 'v2* © 2*3 a_' }), 'v2\\* &copy; 2*3 a_'],
  ['a\n====\n', set('heading', { level: 2 }), 'a\n----\n'],
  [
    '> ~~~~ sh\r\n> a\r\n> ~~~~',
    set('codeBlock', { literal: 'b\n\nc\n' }),
    '> ~~~~ sh\r\n> b\r\n>\r\n> c\r\n> ~~~~',
  ],
  ['```\na\n```\n', set('codeBlock', { literal: '```\n' }), '````\n```\n````\n'],
  ['* a\n', (it) => it.firstChild.replaceWith(b.list([b.item('b')])), '* b\n'],
  [
    '_a_ **b**',
    (it) => it.firstChild.append(' ', b.emphasis('c'), ' ', b.strong('d')),
    '_a_ **b** _c_ **d**',
  ],
  ['~~~\n~~~\n', (it) => it.append(b.codeBlock('a\n')), '~~~\n~~~\n\n~~~\na\n~~~\n'],
  ['#  a #', set('heading', { level: 2 }), '##  a #'],
  ['a|b\n-|---\n', set('table', { alignments: [null, 'right'] }), 'a|b\n-|--:\n'],
  ['> +   a\r\n', (it) => it.find('list').append(b.item('b')), '> +   a\r\n> +   b\r\n'],
  ['1. a\n1. b\n', (it) => it.find('list').append(b.item('c')), '1. a\n1. b\n1. c\n'],
  ['a|b\n-|-\n', (it) => it.find('table').append(b.tableRow('c', 'd')), 'a|b\n-|-\n| c | d |\n'],
  [
    '1. b\n2. c\n3. a\n',
    (it) => it.firstChild.prepend(it.firstChild.lastChild),
    '1. a\n2. b\n3. c\n',
  ],
  ['01) a\n02) b\n03) c\n', (it) => it.find('item').remove(), '01) b\n02) c\n'],
  ['0. a\n0. b\n0. c\n', (it) => it.find('item').remove(), '0. b\n0. c\n'],
  ['1. a\n4. b\n9. c\n', (it) => it.find('item').next.remove(), '1. a\n9. c\n'],
  ['9. a\n10. _b_\n    c\n', (it) => it.find('item').remove(), '9. _b_\n   c\n'],
  ['9.  a\n', (it) => it.firstChild.prepend(b.item('b')), '9.  b\n10. a\n'],
  ['1. a\n2. b\n', set('list', { start: 5 }), '5. a\n6. b\n'],
  ['a\n\n\nb\n\nc', (it) => it.children[1].remove(), 'a\n\n\nc'],
  ['- a\n\nb\n\n- _c_\n', (it) => it.children[1].remove(), '- a\n\n* _c_\n'],
  ['_a_ [b]\n\n[b]: /u\n', (it) => it.lastChild.remove(), '_a_ [b](/u)\n'],
  [
    '> a\n',
    (it) => it.firstChild.append(parse('- _b_\n  c').find('paragraph')),
    '> a\n>\n> _b_\n> c\n',
  ],
  ['```\na\n', (it) => it.append(b.paragraph('b')), '```\na\n```\n\nb\n'],
])('an edit of %j changes nothing else', (markdown, edit, expected) => {
  const document = parse(markdown);
  edit(document);
  expect(toMarkdown(document, preserve)).toBe(expected);
});

test.each([
  ['generated documents', generatedDocuments(gfmFragments)],
  ['spec examples', fc.constantFrom(...specExamples().map(({ markdown }) => markdown))],
])('random edits of %s are read back as the tree renders', (_name, documents) => {
  const property = fc.property(documents, randomEdits, (markdown, edit) => {
    const document = parse(markdown);
    edit(document);
    // An edit can leave what Markdown cannot express, such as an empty paragraph.
    fc.pre(htmlOf(writeAnew(document)) === htmlOf(document));
    expect(htmlOf(toMarkdown(document))).toBe(htmlOf(document));
    expect(htmlOf(toMarkdown(document, preserve))).toBe(htmlOf(document));
  });
  fc.assert(property, { seed: 1, numRuns: 700 });
});

test.each([preserve, {}])('a bare link gets brackets when its URL changes (%j)', (options) => {
  const document = parse('see www.a.com ok\n');
  document.find('link').url = 'https://www.a.com';
  expect(toMarkdown(document, options)).toBe('see [www.a.com](https://www.a.com) ok\n');
});

test('an edit leaves the spelling of smart punctuation alone', () => {
  const markdown = `He said "hi" -- it's teh end... --- or -----\n`;
  const document = parse(markdown, { smart: true });
  const text = document.find('text');
  text.literal = text.literal.replace('teh', 'the');
  expect(toMarkdown(document, preserve)).toBe(markdown.replace('teh', 'the'));
});

test('a section that is replaced or removed leaves the definitions that others use', () => {
  const top = '# A\n\na[^1] [r]\n\n';
  const used = '[^1]: b[^2]\n\n[^2]: c\n\n[r]: /u\n';
  const edited = (edit) => {
    const document = parse(`${top}# B\n\n[s][^3]\n\n${used}\n[s]: /v\n\n[^3]: d[^3]\n`);
    edit(findSection(document, 'B'));
    return toMarkdown(document, preserve);
  };
  expect(edited((section) => section.replace(b.paragraph('new')))).toBe(
    `${top}# B\n\nnew\n\n${used}`,
  );
  expect(edited((section) => section.remove())).toBe(top + used);
  expect(edited((section) => section.replace(parse('[r]: /w')))).toBe(
    `# A\n\na[^1] [r](/u)\n\n# B\n\n[r]: /w\n\n[^1]: b[^2]\n\n[^2]: c\n`,
  );
});
