import { expect, test } from 'vitest';
import { fromJSON, parse, rewriteUrls, toMarkdown } from '../../../lib/index.ts';
import * as b from '../../../lib/tools/build/index.ts';

function edited(markdown, edit, options = {}) {
  const document = parse(markdown, options);
  edit(document);
  return toMarkdown(document, { preserve: true });
}

test.each([
  ['old `old` <code>old</code> *old*', 'new `old` <code>old</code> *new*'],
  ['[old](/old) <http://a.b/old> www.old.com old', '[new](/old) <http://a.b/old> www.old.com new'],
  ['{{ old *old*\nold }} old {{</old>}} [[old]]', '{{ old *old*\nold }} new {{</old>}} [[old]]'],
  ['[old]({{ a }}/old) {{ a }}/old old', '[new]({{ a }}/old) {{ a }}/old new'],
  ['`{{` old `}}` ![old](/u)', '`{{` new `}}` ![new](/u)'],
  ['::: old old\n[old]\n\n[old]: /u', '::: old new\n[new][old]\n\n[old]: /u'],
  ['a|b\n-|-\n{{ old | old }} old', 'a|b\n-|-\n{{ old | old }} new'],
])('replaceText in %j', (markdown, expected) => {
  expect(edited(markdown, (it) => it.replaceText('old', 'new'))).toBe(expected);
});

test.each(['$2$1', '$$ $& $0 $3 $12', "$`|$'", '$<x>$<y>'])(
  'replaceText fills in %j',
  (template) => {
    const pattern = /(?<x>a)(b)?/g;
    expect(b.text('1ab2a').replaceText(pattern, template).literal).toBe(
      '1ab2a'.replace(pattern, template),
    );
  },
);

test('replaceText takes nodes, and a string stays text', () => {
  const link = (match, number) => b.link(`/${number}`, match);
  expect(edited('&copy; #1, #2 &lt;', (it) => it.replaceText(/#(\d)/g, link))).toBe(
    '&copy; [#1](/1), [#2](/2) &lt;',
  );
  expect(edited('a b.', (it) => it.replaceText('b.', '*c* d@e.fr'))).toBe('a \\*c\\* d@e.fr');
});

test('replaceText changes nothing if it throws', () => {
  const document = parse('a\n\nb');
  const replace = (match) => (match === 'a' ? 'c' : b.paragraph('d'));
  expect(() => document.replaceText(/\w/g, replace)).toThrow(/paragraph cannot stand in/);
  expect(() => document.replaceText(/a/, 'b')).toThrow(/g flag/);
  expect(() => document.replaceText('a', () => undefined)).toThrow(TypeError);
  expect(document.textContent).toBe('a\nb');
});

test.each([
  ['http://a.b, <http://a.b> and www.a.b', 'http://a.b/x, <http://a.b/x> and www.a.b/x'],
  ['[a] [b][a] ![c][a]\n\n[a]:  </u> "t"', '[a] [b][a] ![c][a]\n\n[a]:  </u/x> "t"'],
  ["[![a](/i 't')]( </u> )", "[![a](/i/x 't')]( </u/x> )"],
  ['[[a]] [[b|c]]', '[[a/x]] [[b/x|c]]'],
])('rewriteUrls in %j', (markdown, expected) => {
  const rewrite = (it) => rewriteUrls(it, (url) => `${url}/x`);
  expect(edited(markdown, rewrite, { wikilinks: true })).toBe(expected);
});

test('rewriteUrls tells the kind, and follows a reference out of the node', () => {
  const seen = [];
  const record = (url, kind) => void seen.push(`${kind} ${url}`);
  const markdown = '![a] ![a] [b](/v) www.a.b\n\n[a]: /u\n';
  rewriteUrls(parse(markdown), record);
  expect(seen).toEqual(['image /u', 'link /v', 'link http://www.a.b']);
  expect(edited(markdown, (it) => rewriteUrls(it.firstChild, () => '/w'))).toBe(
    '![a] ![a] [b](/w) [www.a.b](/w)\n\n[a]: /w\n',
  );
  expect(() => rewriteUrls(parse(markdown), () => 1)).toThrow(/a string or undefined/);
});

const padded = '| a    |   b |\n|:-----|----:|\n| _1_  |   2 |\n';

test.each([
  [
    padded,
    (it) => it.insertColumn(1, ['Name', 'x']),
    '| a    | Name |   b |\n|:-----|------|----:|\n| _1_  | x    |   2 |\n',
  ],
  [padded, (it) => it.removeColumn(0), '|   b |\n|----:|\n|   2 |\n'],
  [padded, (it) => it.append(b.tableRow('x', 'y')), `${padded}| x    |   y |\n`],
  [
    padded,
    (it) => it.lastChild.firstChild.replaceWith(b.tableCell('x')),
    padded.replace('_1_', 'x  '),
  ],
  [
    'a | b\n--- | ---\nc | d\n',
    (it) => it.insertColumn(2, ['e', 'f']),
    'a | b | e\n--- | --- | ---\nc | d | f\n',
  ],
  ['a | b\n--- | ---\nc | d\n', (it) => it.removeColumn(1), '| a |\n| --- |\n| c |\n'],
  [
    '| a |\n|---|\n| `x|y` |\n',
    (it) => it.insertColumn(0, ['b']),
    '| b | a |\n|---|---|\n|   | `x|y` |\n',
  ],
])('an edit of the table %j keeps its look', (markdown, edit, expected) => {
  expect(edited(markdown, (it) => edit(it.firstChild))).toBe(expected);
});

test('without preserve, a removed column stays removed and dropped cells stay', () => {
  const table = parse('| a | b |\n|---|---|\n| 1 | 2 | 3 |\n').firstChild;
  for (const row of table) row.lastChild.remove();
  expect(toMarkdown(table)).toBe('| a |\n| --- |\n| 1 | 3 |\n');
});

test('a wrong column changes nothing', () => {
  const table = parse(padded).firstChild;
  expect(() => table.insertColumn(3)).toThrow(/from 0 to 2/);
  expect(() => table.removeColumn(2)).toThrow(/from 0 to 1/);
  expect(() => table.insertColumn(0, ['a', 'b', 'c'])).toThrow(/at most 2/);
  expect(() => table.insertColumn(0, ['a', b.paragraph('b')])).toThrow(/cannot stand/);
  expect(() => table.firstChild.insertColumn(0)).toThrow(/needs a table/);
  expect(table.equals(parse(padded).firstChild)).toBe(true);
  expect(() => table.removeColumn(0).removeColumn(0)).toThrow(/needs a column/);
});

test.each([
  [
    '1. a\n2. b\n   ```\n   ```\nc\n',
    (it) => it.firstChild.append(b.item('d')),
    '1. a\n2. b\n   ```\n   ```\n3. d\n\nc\n',
  ],
  ['*  a\n*  b\n\n*  c\n', (it) => it.firstChild.lastChild.remove(), '*  a\n\n*  b\n'],
  [
    'a  \n   b www.c.d\n',
    (it) => it.replaceText(/b /g, 'b'),
    'a  \n   b[www.c.d](http://www.c.d)\n',
  ],
  ['---\na: 1\n...\nb\n', (it) => (it.firstChild.literal = 'a: 2\n'), '---\na: 2\n...\nb\n'],
  ['\n#  a\n', (it) => it.prepend(b.frontMatter('a: 1\n')), '---\na: 1\n---\n\n#  a\n'],
])('an edit of %j that bears on its neighbours changes little', (markdown, edit, expected) => {
  expect(edited(markdown, edit, { frontMatter: true })).toBe(expected);
});

test('a code block tells its fence', () => {
  const document = parse(' ~~~~\n ~~~~\n\n    a\n\n> - b\n>\n>     ```\n>     ```\n');
  expect(document.findAll('codeBlock').map(({ fence }) => fence)).toEqual([
    { character: '~', length: 4, indent: 1 },
    null,
    { character: '`', length: 3, indent: 2 },
  ]);
  expect(fromJSON(document.toJSON()).equals(document)).toBe(true);
  expect(b.codeBlock('a').fence).toBeNull();
});
