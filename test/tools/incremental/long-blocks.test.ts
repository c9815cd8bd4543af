// Fences, tables, lists and sections that are cut into several segments.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { specExamples } from '../../../spec/examples.ts';
import { everySyntax } from '../../syntax/examples.ts';
import { addedMarks, checkStream, withShortSegments } from './support.ts';

const seed = Number(process.env.SEED ?? 1);
const numRuns = Number(process.env.RUNS ?? 1500);
const sizes = fc.array(fc.integer({ min: 1, max: 14 }), { minLength: 1, maxLength: 4 });

const optionSets = [
  {},
  { preset: 'commonmark', unsafe: true },
  { preset: 'github-comment', interactiveTasks: true },
  { preset: 'github-file', defaultInfoString: 'math' },
  { preset: 'chat' },
  { ...addedMarks, directives: 'all', rawHtml: 'sanitize', headingIds: { sections: true } },
  everySyntax,
  { preset: 'chat', disable: ['blockQuote', 'heading', 'link', 'emphasis'] },
  { preset: 'github-file', highlight: (code) => `${code.length}`, rewriteUrl: (url) => `/${url}` },
  { footnotes: true, render: { paragraph: (_, { children }) => `<p>${children.length}</p>\n` } },
  { footnotes: true, render: { emphasis: (_, { children }) => `<i>${children}</i>` } },
];

const contents = fc.constantFrom(
  ...['a', 'b *c*', '', '', '', '```', '```', '~~~~ js x', '```math', '\ta', '    b', '\ufeffa'],
  ...['a|b', '-|:-:', '|c|', '|d|e|f|', '|[a]|x[^1]|', '[ ] t', '[x]', '[a]: /u', '[a]', '[^1]: n'],
  ...['x[^1][^2]', '[^2]: <!--', '^[n]', '# T', '## T', '===', '---', ': d', '[!TIP]', '$$', '\\['],
  ...[
    '<div>',
    '</div>',
    '<script>',
    '</script>',
    '<b>',
    '<!--',
    '-->',
    '![</div>][a]',
    ':::n',
    '😀',
  ],
);
const prefixes = fc.constantFrom(
  ...['', '', '', '- ', '- ', '- ', '  ', '  ', '* ', '1. ', '10) ', '   ', '  - ', '    ', '> '],
  ...['> - ', '>   ', '- - ', '-\t', '-', ' - '],
);
const endings = fc.constantFrom('\n', '\n', '\n', '\n', '\r\n', '\r');
const lines = (prefix, maxLength) =>
  fc
    .array(fc.tuple(prefix, contents, endings), { maxLength, size: 'max' })
    .map((all) => all.flat().join(''));

/** The start of a fence or a table, and lines that mostly stay in it, inside some containers. */
const openBlocks = fc
  .constantFrom(['', ''], ['', ''], ['- ', '  '], ['> ', '> '], ['1. > - ', '   >   '], [' ', ' '])
  .chain(([first, further]) =>
    fc
      .tuple(
        fc.constantFrom('````js', `a|b\n${further}-|-:\n${further}c|d`),
        lines(fc.constant(further), 6),
      )
      .map(([start, rest]) => `${first}${start}\n${rest}`),
  );
const texts = fc
  .array(fc.oneof(lines(prefixes, 7), openBlocks), { minLength: 1, maxLength: 3 })
  .map((parts) => parts.join(''));

test('generated lists, fences and tables, cut at every line', () => {
  const check = (text, chosen, options) => void checkStream(text, chosen, options);
  const property = fc.property(texts, sizes, fc.constantFrom(...optionSets), check);
  withShortSegments(() => fc.assert(property, { seed, numRuns }));
});

test('each spec example, cut at every line', () => {
  withShortSegments(() => {
    for (const { markdown } of specExamples()) checkStream(markdown, [5, 9], { unsafe: true });
  });
});

test.each([
  ['a blank line makes the items above it loose', '- a\n- b\n- c\n\n- d\n- e\n'],
  ['a blank line inside an item does too', '- a\n- b\n- c\n\n  d\n- e\n'],
  ['a late task gives the list its class', '- a\n- b\n- [x] c\n- d\n'],
  ['a late definition reaches an early row', 'a|b\n-|-\nc|d\n[e]|f\ng|h\ni|j\n\n[e]: /u\n'],
  ['an item that shows nothing yet leaves the list its end', '- a\n- [b]:\n  /u\n'],
  [
    'a late definition leaves an element open',
    '- <div>\n\n  x ![</div>][a]\n\n  ```\n  b\n  c\n\n[a]: /u\n',
  ],
  [
    'a script ends below a fence',
    '- <script>\n  </style>\n\n  ```\n  a\n  ```\n  </script>\n- b\n',
  ],
])('%s', (_, text) => {
  withShortSegments(() => {
    for (const options of optionSets) checkStream(text, [1, 1], options);
  });
});

test('a block that is cut is still one block', () => {
  const text = `${'- item\n'.repeat(200)}\n\`\`\`\n${'code\n'.repeat(200)}\`\`\`\n\na|b\n-|-\n${'c|d\n'.repeat(200)}`;
  for (const chunks of [[37], [37, 37], [text.length]]) {
    expect(checkStream(text, chunks, {}).blocks).toHaveLength(3);
  }
});
