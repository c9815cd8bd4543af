import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  Parser,
  parse,
  toHtml,
  toHtmlAsync,
  toHtmlBatch,
  toMarkdown,
  toText,
} from '../../lib/index.ts';
import { toHast } from '../../lib/tools/hast/index.ts';
import { specExamples } from '../../spec/examples.ts';
import {
  generatedDocuments,
  gfmFragments,
  optionalFragments,
  rawHtmlFragments,
} from '../../spec/generated.ts';
import { everySyntax } from '../syntax/examples.ts';
import { addedMarks } from '../tools/incremental/support.ts';

/** Each row is a text that stops, and a whole one that is shown the same. */
function showsAs(options, rows) {
  test.each(rows)('%j is shown as %j', (text, whole) => {
    const expected = toHtml(whole, options);
    expect(toHtml(text, { ...options, partial: true })).toBe(expected);
    expect(toHtml(parse(text, { ...options, partial: true }), options)).toBe(expected);
  });
}
const same = (...texts) => texts.map((text) => [text, text]);

describe('an open span is closed', () =>
  showsAs({}, [
    ['**bold te', '**bold te**'],
    ['**bold ', '**bold**'],
    ['**bold\n', '**bold**'],
    ['**bold*', '**bold**'],
    ['***both', '***both***'],
    ['***both*', '***both***'],
    ['***both**', '***both***'],
    ['*em', '*em*'],
    ['_em __and', '_em __and___'],
    ['__bold_', '__bold__'],
    ['**a *b**', '**a *b***'],
    ['~~gone', '~~gone~~'],
    ['~~gone~', '~~gone~~'],
    ['`npm i ', '`npm i`'],
    ['``a`b`', '``a`b``'],
    ['**a `b *c', '**a `b *c`**'],
    ['这是**重点', '这是**重点**'],
    ['# A *b', '# A *b*'],
    ['> - a **b', '> - a **b**'],
    ['a|b\n-|-\n**c', 'a|b\n-|-\n**c**'],
    ['a|b\n-|-\nc|`d', 'a|b\n-|-\nc|`d`'],
  ]));

describe('what is half-written is not shown', () =>
  showsAs({ footnotes: true, unsafe: true }, [
    ...[
      '*',
      '**',
      '_',
      '~~',
      '`',
      '``',
      '[',
      '![',
      '\\',
      '**_',
      '&',
      '&am',
      '&#x1',
      '<',
      '</',
      '</b',
    ]
      .concat(['<a href="x y', '<br /', '<!-- a', '<https://exa', '[^', '[^no', '[^1]', '\ud83d'])
      .map((end) => [`a ${end}`, 'a']),
    ...[
      '#',
      '## ',
      '-',
      '- ',
      '>',
      '1.',
      '* [',
      '- [x]',
      '``',
      '**',
      '- **',
      '<di',
      '<div a="',
      '|',
    ]
      .concat(['[a]:', '[a]: http://exa', '[a]: b "ti', '# ![a](b'])
      .map((end) => [`a\n\n${end}`, 'a']),
    ['**a &am', '**a**'],
    ['a\n**', 'a'],
    ['1. a\n2', '1. a'],
    ['<div>\n<img src="http://exa', '<div>\n'],
    ['<div>a &am', '<div>a '],
  ]));

describe('nothing leads to half a URL', () =>
  showsAs({ autolink: false }, [
    ['[the do', 'the do'],
    ['[the docs]', 'the docs'],
    ['[the docs](', 'the docs'],
    ['[the docs](https://exa', 'the docs'],
    ['[the *docs*](a(b) "ti)', 'the *docs*'],
    ['[the docs](<a b', 'the docs'],
    ['[the docs][re', 'the docs'],
    ['**[a](b', '**a**'],
    ['[a]: b\n\n[a](c', 'a'],
    ['a ![al', 'a'],
    ['a ![alt](https://exa', 'a'],
    ['[![a](b)](c', '![a](b)'],
    ['![a]\n\n[a]: https://exa', '![a]'],
    ['![a]\n\n[a]:\n  https://exa', '![a]'],
    ...same(
      '![a]\n\n[a]: https://example.com\n',
      '[a](b)',
      '[a] (b',
      '[a](b c',
      'items[0',
      'items[0]',
      '[a][b]',
    ),
  ]));

test('a bare URL is a link once its word has ended', () => {
  expect(toHtml('See https://exa', { partial: true })).toBe('<p>See https://exa</p>\n');
  expect(toHtml('See www.a.org ', { partial: true })).toBe(toHtml('See www.a.org'));
});

describe('blocks', () =>
  showsAs({}, [
    ...['-', '--', '- ', '=', '==='].map((end) => [`Steps:\n${end}`, 'Steps:']),
    ...['|', '| -', '|---|', '|---| '].map((end) => [`| a | b |\n${end}`, 'a|b\n-|-']),
    ['| a | b |\n|:-:|:', 'a|b\n:-:|:-'],
    ['x\na | b\n--', 'x\na|b\n-|-'],
    ['> a|b\n> |-', '> a|b\n> -|-'],
    ['a|b\n-|-\n|', 'a|b\n-|-'],
    ['- ```\n  a\n-', '- ```\n  a'],
    ['```js\nlet a\n``', '```js\nlet a\n```'],
    ['> ~~~\n> a\n> ~', '> ~~~\n> a'],
    ...same('```\n**a', '```\n-', '    *a', 'Title\n---\n', 'a|b\n- c'),
  ]));

describe("a table's header is a table before its delimiter row", () =>
  showsAs({}, [
    ['x\n\n| a | b |\n', 'x\n\na|b\n-|-'],
    ['x\n| a | **b', 'x\na|**b**\n-|-'],
    ['> x\n> |a|b', '> x\n> a|b\n> -|-'],
    ['x\n\n|Name', 'x'],
    ...same('|x| is small', '| a |\n| b |\n', '| a |\nb', 'a | b\n'),
  ]));

describe('prose that looks like markup is shown', () =>
  showsAs({ math: true }, [
    ...same('When x<y we s', 'It grew 5 [1]', 'See [1][2', 'On [0, 1', 'a vec![1, 2'),
    ['It costs $5-$', 'It costs $5-'],
    ['a <video controls muted sr', 'a'],
    ['a [1](htt', 'a 1'],
    ...['[docs', '[1]', '1'].map((end) => [`a\n\n${end}`, 'a']),
  ]));

describe('other text is left alone', () =>
  showsAs(
    { math: true },
    same(
      ...[
        '2 * 3',
        '2 * ',
        '2*3',
        'snake_case',
        'snake_',
        '$5',
        '$5 or $6',
        '$HOME',
        '*foo*bar',
        'Hello!',
      ],
      ...[
        'a < b',
        'a & b',
        'about ~5 minutes',
        'all *.js files',
        '42',
        '**a\n\nb',
        '**a\n\n',
        '# *a\n',
      ],
      ...['a|b\n-|-\n|*c|', '- *a\n- b', '- $$\n\na'],
    ),
  ));

describe('optional syntax', () =>
  showsAs({ ...addedMarks, directives: 'all' }, [
    ...['==', '++', '||', '__', '^', '~', '~~'].map((mark) => [`a ${mark}b`, `a ${mark}b${mark}`]),
    ['==a=', '==a=='],
    ['$$\nx^2', '$$\nx^2\n$$'],
    ['$$\nx^2\n$', '$$\nx^2\n$$'],
    ['a $$x^2$', 'a $$x^2$$'],
    ['a $x^2', 'a $x^2$'],
    ['\\[\nx\n\\', '\\[\nx\n\\]'],
    ['a \\(x + y\\', 'a \\(x + y\\)'],
    ...['$', '\\(', '^[a no', '[[pa', '[[page]', ':b[c', ':b{c='].map((end) => [`a ${end}`, 'a']),
    [':::note\n**a', ':::note\n**a**\n:::'],
    [':::note\na\n::', ':::note\na\n:::'],
    [':::note{a="', ''],
    ['> [!NO', ''],
    ['> [!NOTE]\n> *a', '> [!NOTE]\n> *a*'],
    ['---\ntitle: a\nda', ''],
    ['# a {#b', '# a'],
  ]));

test('half a character is left out, in every call', async () => {
  const options = { partial: true };
  const bytes = Buffer.from('*é😀').subarray(0, -1);
  const utf16 = Buffer.from('\ufeff*é😀', 'utf16le');
  for (const input of [bytes, utf16.subarray(0, -1), utf16.subarray(0, -2), '*é\ud83d']) {
    const html = '<p><em>é</em></p>\n';
    expect(toHtml(input, options)).toBe(html);
    expect(await toHtmlAsync(input, options)).toBe(html);
    expect(await toHtmlBatch([input], options)).toEqual([html]);
    expect(toHtml(new Parser(options).feed(input).finish())).toBe(html);
    expect(toText(input, options)).toBe('é\n');
    expect(toMarkdown(input, options)).toBe('*é*\n');
  }
  expect(() => toHtml(Buffer.from([0xe2, 0x41]), options)).toThrow('not valid UTF-8');
});

test('a node covers what was written of it', () => {
  const text = '> é\n> **a [b](c) `d';
  const sourceOf = ({ position }) => text.slice(position.start.offset, position.end.offset);
  const document = parse(text, { partial: true });
  expect(['strong', 'link', 'code'].map((type) => sourceOf(document.find(type)))).toEqual([
    '**a [b](c) `d',
    '[b](c)',
    '`d',
  ]);
});

test('hast is mended too', () => {
  expect(toHast('a **b ![c](d', { partial: true }).children[0]).toMatchObject({
    children: [{ value: 'a ' }, { tagName: 'strong', children: [{ value: 'b' }] }],
  });
});

test('stray openers do not pass the depth limit', () => {
  expect(toHtml('*a '.repeat(5000), { partial: true })).toContain('*a *a');
});

function checkTree(text, options) {
  const document = parse(text, options);
  expect(toHtml(document, options), JSON.stringify(text)).toBe(toHtml(text, options));
  for (const pending = [document]; pending.length > 0; ) {
    const { children = [], position } = pending.pop();
    let at = position.start.offset;
    for (const child of children) {
      const { start, end } = child.position;
      if (start.offset < at || end.offset < start.offset) expect.fail(JSON.stringify(text));
      at = end.offset;
      pending.push(child);
    }
    if (at > position.end.offset || at > text.length) expect.fail(JSON.stringify(text));
  }
}

test('at every cut of the examples, the tree gives the same HTML and its ranges nest', () => {
  for (const { markdown } of specExamples().filter((each) => each.markdown.length < 60)) {
    for (let end = 1; end <= markdown.length; end++)
      checkTree(markdown.slice(0, end), { partial: true, unsafe: true });
  }
});

test.each([addedMarks, everySyntax])(
  'a tree of generated text gives the same HTML, and its ranges nest: %#',
  (syntax) => {
    const documents = generatedDocuments(gfmFragments, optionalFragments, rawHtmlFragments);
    const options = { ...syntax, partial: true };
    fc.assert(
      fc.property(documents, (text) => checkTree(text, options)),
      { seed: 1, numRuns: 3000 },
    );
  },
);
