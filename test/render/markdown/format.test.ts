import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findRegion, parse, toMarkdown } from '../../../lib/index.ts';
import * as b from '../../../lib/tools/build/index.ts';
import { htmlOf } from './support.ts';

const preserve = { preserve: true };
const restyling = { alwaysFence: true, alignTables: true, width: 80 };

test.each([
  '$$\na\n+ b\n$$\n',
  '$$\na\n=\nb\n\n* c\n$$\n',
  'The mean is $\\bar{x}_{i} + \\bar{y}_{j}$, or \\(a_{1} + b_{2}\\).\n',
  'H~2~O and ~~gone~~\n',
  '**一…**を**二**に\n',
  '_**a**_ and *b _c_ d*\n',
  '_a_ costs 2*3\n',
  'one  \ntwo\\\nthree\n',
  '=== "Py"\n    ```py\n    if a:\n        b()\n    ```\n',
  '!!! note\n\n    * One.\n',
  '??? tip "A"\n\t* One.\n',
  'Term\n: One.\n\n  Two.\n',
  '{{< settings >}}\ncats:\n  - a\ntags:\n  * b\n{{< /settings >}}\n',
  'Contents\n--------\n{: .no_toc }\n',
  '> Text.\n{class="x"}\n',
  '* TOC\n{:toc}\n',
  '1.  One.\n\n    Two.\n\n2.  Three.\n',
  '- One.\n\n    Two.\n',
  '- a\n    - b\n        - c\n',
  '- a\n- b\n\n- c\n  - d\n',
  'Text\n* a\n  + b\n',
  'Text\n1. a\n1. b\n',
  '<div>\n```md\n\n* a\n```\n```\n',
  '```py title="a\\"b"\n```\n',
  "[a](<b> 'c') `` d ``\n\n[e]:  <f> (g)\n",
])('%j means something to another parser, and stays', (markdown) => {
  expect(toMarkdown(markdown)).toBe(markdown);
  expect(toMarkdown(markdown, restyling)).toBe(markdown);
  expect(toMarkdown(markdown.replaceAll('\n', '\r\n'))).toBe(markdown);
  const edited = parse(`${markdown}\n# old\n`).replaceText('old', 'new');
  expect(toMarkdown(edited.prepend(b.heading(1, 'Top')))).toBe(`# Top\n\n${markdown}\n# new\n`);
});

test.each([
  [
    'Title\n===\n* _a_ \n   b\n* __c__\n\n\n1) d\n1) e\n\n~~~~ js\n~~~~\n___\na|b\n-|:-\n',
    '# Title\n\n- *a*\n  b\n- **c**\n\n1) d\n2) e\n\n```js\n```\n\n---\n\n| a | b |\n| --- | :-- |\n',
  ],
  ['_a_ $x$ snake_case', '*a* $x$ snake_case\n'],
  ['* a\n\n  !!! note\n\n      * b\n\n* _c_', '- a\n\n  !!! note\n\n      * b\n\n- *c*\n'],
  ['>_a_\n>\n> $$\n> + b\n> $$', '> *a*\n>\n> $$\n> + b\n> $$\n'],
  ['::: tip\n\n* a\n:::', '::: tip\n\n- a\n:::\n'],
  ['{{% note %}}\n\n* a\n\n{{% /note %}}', '{{% note %}}\n\n- a\n\n{{% /note %}}\n'],
  ['* a\n\n- b\n{: .c}', '* a\n\n- b\n{: .c}\n'],
  ['  * a\n    * b', '- a\n    - b\n'],
  ['  1.  a\n\n    b', '  1.  a\n\n    b\n'],
  ['a|b\n-|-\n`c|d`|e\nf|g', '| a | b |\n| --- | --- |\n`c|d`|e\n| f | g |\n'],
  ['  a|b\n  -|-|-', 'a|b\n-|-|-\n'],
  ['> a\n===', '> a\n>     ===\n'],
  ['a #\n===', '# a # #\n'],
  ['* --', '- \\--\n'],
])('%j is formatted', (markdown, expected) => {
  expect(toMarkdown(markdown)).toBe(expected);
  expect(toMarkdown(expected)).toBe(expected);
});

test('a formula is not split, and the text around it is refilled', () => {
  expect(toMarkdown('a $b + c$ d\ne\n$$\nf\n  g\n$$', { width: 7 })).toBe(
    'a\n$b + c$\nd e\n$$\nf\n  g\n$$\n',
  );
});

test('a style that is asked for also reaches a list straight under a paragraph', () => {
  expect(toMarkdown('a\n* b', { bullet: '-' })).toBe('a\n- b\n');
  expect(toMarkdown('a\n1. b\n1. c', { numbering: 'increment' })).toBe('a\n1. b\n2. c\n');
});

test('built text is refilled too, and smart punctuation is written out', () => {
  expect(toMarkdown(b.paragraph('a b - c'), { width: 3 })).toBe('a\nb -\nc\n');
  expect(toMarkdown(b.emphasis('a b'), { width: 3 })).toBe('*a\nb*');
  expect(toMarkdown(`"a" -- $f'$`, { smart: true })).toBe("“a” – $f'$\n");
});

test.each(['cmarkly', 'prettier'])("%s's comments protect the next block, or a range", (name) => {
  const [next, start, end] = ['', '-start', '-end'].map((it) => `<!-- ${name}-ignore${it} -->`);
  expect(toMarkdown(`${next}\n*  _a_\n\n_b_`)).toBe(`${next}\n*  _a_\n\n*b*\n`);
  expect(toMarkdown(`* a\n\n  ${next}\n  _b_\n\n  _c_`)).toBe(`- a\n\n  ${next}\n  _b_\n\n  *c*\n`);
  const range = `${start}\nA\n=\n\n\n+ b\n${end}`;
  expect(toMarkdown(`_a_\n\n${range}\n\n_b_`)).toBe(`*a*\n\n${range}\n\n*b*\n`);
});

const fragments = [
  ...['a', 'b c', '\n', '\n', '\n', '\n\n', '  ', '    ', '\t', '- ', '* ', '1.  ', '> ', '# '],
  ...['$$', '$', '!!! note', ': ', '{: .a}', '{% a %}', '{{< a >}}', '{{< /a >}}', ':::'],
  ...['_x_', '```', '~~~', '|', '-|-', '---', '[a]: b', '<!-- cmarkly-ignore -->'],
];

test("any mixture of other tools' syntax keeps its meaning, and is formatted the same twice", () => {
  const pages = fc.array(fc.constantFrom(...fragments), { maxLength: 22, size: 'max' });
  const property = fc.property(pages, (parts) => {
    const formatted = toMarkdown(parts.join(''));
    expect(htmlOf(formatted)).toBe(htmlOf(parts.join('')));
    expect(toMarkdown(formatted)).toBe(formatted);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([
  ['a\\|b', 'xa\\|b'],
  ['*a\\|b*', 'x*a\\|b*'],
  ['[a\\|b](/u)', 'x[a\\|b](/u)'],
  ['a|b', 'xa\\|b'],
])('with preserve, %j gets one backslash in a cell', (inline, expected) => {
  const document = parse('| h |\n| - |\n| x |\n');
  document.findAll('tableCell')[1].append(parse(inline).firstChild.extractChildren());
  expect(toMarkdown(document, preserve)).toBe(`| h |\n| - |\n| ${expected} |\n`);
});

test.each(['  ', '>  '])('with preserve, moved and new rows keep the margin %j', (margin) => {
  const table = (...rows) => ['a|b', '-|-', ...rows].map((row) => `${margin}${row}\n`).join('');
  const document = parse(table('1|2', '3|4'));
  const node = document.find('table');
  node.append(node.children[1], b.tableRow('5', '6'));
  expect(toMarkdown(document, preserve)).toBe(table('3|4', '1|2', '| 5 | 6 |'));
});

test.each([
  ['* a\n    * b', '* c\n    * d\n        * e'],
  ['-   a\n    -   b', '-   c\n    -   d\n        -   e'],
  ['- a\n  - b', '- c\n  - d\n    - e'],
])('with preserve, a list that replaces %j nests as it did', (old, expected) => {
  const page = (list) => `<!-- toc -->\n\n${list}\n\n<!-- /toc -->\n`;
  const nest = (text, ...rest) => b.list([b.item(b.paragraph(text), ...rest)]);
  const document = parse(page(old));
  findRegion(document, 'toc', '/toc').replace(nest('c', nest('d', nest('e'))));
  expect(toMarkdown(document, preserve)).toBe(page(expected));
});
