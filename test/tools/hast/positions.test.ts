import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSection, fromJSON, parse } from '../../../lib/index.ts';
import { paragraph } from '../../../lib/tools/build/index.ts';
import { toHast } from '../../../lib/tools/hast/index.ts';
import { rawHtmlFragments } from '../../../spec/generated.ts';
import { allSyntax, documents, runs } from '../../syntax/support.ts';
import { elementsOf } from './support.ts';

/** Each element that has a position, with the text there. */
function placed(text, options, input = text) {
  return elementsOf(toHast(input, options))
    .filter(({ position }) => position)
    .map(({ tagName, position }) => [
      tagName,
      text.slice(position.start.offset, position.end.offset),
    ]);
}

const text = '\uFEFF# 😀é\r\n\r\n> - *a*[^1]\0\r\n\r\n```\r\nb\r\n```\r\n\r\n[^1]: c';
const blocks = [
  ['h1', '# 😀é'],
  ['blockquote', '> - *a*[^1]\0'],
  ['ul', '- *a*[^1]\0'],
  ['li', '- *a*[^1]\0'],
  ['pre', '```\r\nb\r\n```'],
  ['li', '[^1]: c'],
  ['p', 'c'],
];

test('the elements of blocks have their positions, from text, bytes, a tree or its JSON', () => {
  const options = { footnotes: true };
  const document = parse(text, options);
  const restored = fromJSON(JSON.parse(JSON.stringify(document)));
  for (const input of [text, Buffer.from(text), document, restored]) {
    expect(placed(text, options, input)).toEqual(blocks);
  }
  expect(toHast(text).children[0].position).toEqual({
    start: { line: 1, column: 1, offset: 1 },
    end: { line: 1, column: 6, offset: 6 },
  });
});

test("a section's blocks keep theirs, and a built block has none", () => {
  const source = 'a\n\n# b\n\nc\n';
  const document = parse(source);
  document.append(paragraph('d'));
  expect(placed(source, {}, findSection(document, 'b')).at(-1)).toEqual(['p', 'c']);
  expect(elementsOf(toHast(document)).at(-1)).not.toHaveProperty('position');
});

test.each([{ ...allSyntax, math: true }, { preset: 'github-file' }])(
  "they are the tree's, on every element that sourcePositions marks",
  (options) => {
    const positionsIn = (tree) => elementsOf(tree).map(({ position }) => position);
    const property = fc.property(documents(rawHtmlFragments), (source) => {
      const document = parse(source, options);
      const positions = positionsIn(toHast(source, options));
      expect(positions).toEqual(positionsIn(toHast(document, options)));
      const marked = elementsOf(toHast(source, { ...options, sourcePositions: true }));
      for (const [index, { properties }] of marked.entries()) {
        if (properties.dataSourcepos === undefined) continue;
        expect(positions[index].start.line).toBe(Number.parseInt(properties.dataSourcepos, 10));
      }
    });
    fc.assert(property, runs);
  },
);

test('data-sourcepos is there only if it is asked for', () => {
  expect(toHast('a').children[0].properties).toEqual({});
  const [p] = toHast('a', { sourcePositions: true }).children;
  expect(p.properties).toEqual({ dataSourcepos: '1:1-1:1' });
});

test.each([{ unsafe: true }, { preset: 'github-file' }])(
  'raw HTML cannot forge one: %j',
  (options) => {
    const forged = '<p data-sourcepos="9:1-9:9">a\0 1 0 0 1</p>\n\nb';
    expect(placed(forged, options)).toEqual([['p', 'b']]);
    const keeping = { render: { htmlBlock: (_node, given) => given.default } };
    expect(placed(forged, { ...options, ...keeping })).toEqual([['p', 'b']]);
  },
);

test("a tag that swallows a block's does not get its position", () => {
  expect(placed('<div title="\n\na\n\n<div x=">\n\nb', { unsafe: true })).toEqual([['p', 'b']]);
});

test('they survive the repair of bad nesting', () => {
  expect(placed('<table><b>\n\na\n\n</table>\n\n# b', { unsafe: true })).toEqual([
    ['p', 'a'],
    ['h1', '# b'],
  ]);
});

test('they follow the blocks through hooks', () => {
  const source = '[a](b)\n\n```js\nc\n```\n\n> d\n\ne';
  const [link, code, quote, last] = source.split('\n\n');
  const around = (...inner) => [['p', link], ['pre', code], ...inner, ['p', last]];
  const quoted = (hook) =>
    placed(source, { render: { blockQuote: (_node, given) => hook(given) } });
  const plain = around(['blockquote', quote], ['p', 'd']);

  expect(placed(source, { rewriteUrl: () => '/😀/long', highlight: () => '<i>é</i>' })).toEqual(
    plain,
  );
  expect(placed(source, { highlight: () => '<pre class=x>c</pre>' })).toEqual(plain);
  expect(quoted(() => undefined)).toEqual(plain);
  expect(quoted((given) => `<div>${given.default}</div>`)).toEqual(plain);
  expect(quoted(({ children }) => `\n<aside><p>x</p>${children}</aside>`)).toEqual(
    around(['aside', quote], ['p', 'd']),
  );
  expect(quoted(({ children }) => children)).toEqual(around(['p', 'd']));
  expect(quoted(() => '<hr><p>x</p>')).toEqual(around(['hr', quote]));
  expect(quoted(() => '')).toEqual(around());
});
