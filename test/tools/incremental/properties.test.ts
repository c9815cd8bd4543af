// Like the rest of the suite, this also runs with CMARKLY_ENGINE=wasm.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dependencyCorpus, sharedCorpora } from '../../../spec/corpus.ts';
import { specExamples } from '../../../spec/examples.ts';
import {
  generatedDocuments,
  gfmFragments,
  optionalFragments,
  rawHtmlFragments,
} from '../../../spec/generated.ts';
import { everySyntax } from '../../syntax/examples.ts';
import { combinedCases } from '../../syntax/fragments.ts';
import { addedMarks, checkStream } from './support.ts';

const presets = ['commonmark', 'gfm', 'github-comment', 'github-file'].map((preset) => ({
  preset,
}));
const sanitized = {
  ...addedMarks,
  directives: 'all',
  rawHtml: 'sanitize',
  headingIds: { sections: true },
};
const optionSets = [
  ...presets,
  { ...addedMarks, unsafe: true, sourcePositions: true, smart: true },
  sanitized,
  everySyntax,
  { preset: 'chat' },
  { preset: 'github-comment', inline: true },
  { preset: 'github-file', disable: ['image', 'list', 'fencedCode', 'heading', 'strong'] },
  {
    preset: 'github-comment',
    interactiveTasks: true,
    references: {
      baseUrl: '/',
      names: 'unicode',
      custom: { ticket: { prefix: 'T-', id: 'number', url: '/t/{id}' } },
    },
    links: {
      base: 'https://a.example/b/',
      internal: ['a.example'],
      external: { target: '_blank' },
    },
    images: { hosts: ['a.example'], attributes: { loading: 'lazy' } },
    rewriteUrl: (url) => (url.length % 2 === 0 ? false : { attributes: { title: 't' } }),
  },
  {
    preset: 'github-file',
    frontMatter: 'table',
    inlineFootnotes: true,
    sourcePositions: true,
    interactiveTasks: true,
    highlight: (code) => `<i>${code.length}</i>`,
    rewriteUrl: (url) => `/to/${url}`,
    render: { emphasis: (_, { children }) => `<i>${children}</i>` },
  },
];

const seed = Number(process.env.SEED ?? 1);
const sizesUpTo = (max) => fc.array(fc.integer({ min: 1, max }), { minLength: 1, maxLength: 9 });
const options = fc.constantFrom(...optionSets);

function holdsFor(texts, longestChunk, numRuns) {
  const check = (text, sizes, chosen, asBytes) => {
    const canBeBytes = asBytes && !text.includes('\0');
    checkStream(canBeBytes ? Buffer.from(text) : text, sizes, chosen);
  };
  const property = fc.property(texts, sizesUpTo(longestChunk), options, fc.boolean(), check);
  fc.assert(property, { seed, numRuns });
}

const examples = specExamples().map(({ markdown }) => markdown);

test.each(presets)('each spec example, under $preset', (preset) => {
  const cuts = fc.sample(sizesUpTo(6), { seed, numRuns: examples.length });
  for (const [index, text] of examples.entries()) checkStream(text, cuts[index], preset);
});

test.each(['> a\n<b>\n\nc', '> a\n    b\n\nc', '[^1]: a\n\t\n> b\n\tc\n\nd'])(
  'a line that greentext keeps from being lazy: %j',
  (text) => {
    checkStream(text, [1], { greentext: true, footnotes: true });
  },
);

test('half a directive in a quote leaves the paragraph above it open', () => {
  checkStream('*a\n> ::b[c]\n', [1], { directives: true });
});

test('generated text, with any combination of options', () => {
  const check = ([chosen, text], sizes) => void checkStream(text, sizes, chosen);
  fc.assert(fc.property(combinedCases, sizesUpTo(6), check), { seed, numRuns: 2000 });
});

test('spec examples in a row', () => {
  const rows = fc.array(fc.nat(examples.length - 1), { minLength: 2, maxLength: 5 });
  holdsFor(
    rows.map((indexes) => indexes.map((index) => examples[index]).join('\n')),
    12,
    600,
  );
});

test('generated text', () => {
  holdsFor(generatedDocuments(gfmFragments, optionalFragments, rawHtmlFragments), 4, 2000);
});

const dependentBlocks = fc.constantFrom(
  ...[
    '[a] ![b][A]',
    '[a]: /1',
    '[A]: /2 "t"',
    '> [a]: /3',
    '[<b>][a]',
    '![<div>][a]',
    'text',
    '\ufeffa',
  ],
  ...[
    'x[^1]',
    'y[^2][^1]',
    '[^1]: one',
    '[^2]: [a][^1]',
    '[^1]: again',
    '- [^2]: b',
    '^[n[^2]]',
    '[^inline-1]: c',
  ],
  ...[
    '# T',
    '## T',
    '# T-1',
    '<h2>T</h2>',
    '<h1 id="t">',
    '[u](#Up)',
    '<a name="Up">u</a>',
    '# x {#Up}',
  ],
  ...[
    '<details>',
    '</details>',
    'a <div>',
    '</div>',
    '<script>',
    '</script>',
    '<!--',
    '-->',
    '<table><td>',
  ],
  ...[
    '- i',
    '- [ ] é😀 #1 @é',
    '1. i',
    '    code',
    '```',
    '$$',
    '$$ x',
    '\\[',
    '\\]',
    '---',
    'k: v',
    '+++',
    ': d',
    ':::n',
    ':::',
  ],
  ...['a|b', '-|-', '>>>', '> [!TIP]', '*e', '😀'],
);
const dependentText = fc
  .array(fc.tuple(dependentBlocks, fc.constantFrom('\n\n', '\n\n', '\n', '\r\n\r\n', '\r')), {
    maxLength: 12,
    size: 'max',
  })
  .map((blocks) => blocks.flat().join(''));

test('blocks that depend on each other', () => holdsFor(dependentText, 9, 3000));

test('under the safe options, each block closes the elements that it opens', () => {
  const isBalanced = (block) => {
    const open = [];
    for (const [tag, slash, name] of block.matchAll(/<(\/?)([a-z][\w-]*)[^>]*>/g)) {
      if (slash) expect(open.pop(), block).toBe(name);
      else if (!tag.endsWith('/>')) open.push(name);
    }
    expect(open, block).toEqual([]);
  };
  const safe = fc.constantFrom(...presets, sanitized);
  const check = (text, sizes, chosen) => void checkStream(text, sizes, chosen, isBalanced);
  fc.assert(fc.property(dependentText, sizesUpTo(9), safe, check), { seed, numRuns: 500 });
});

test.each([dependencyCorpus(), ...sharedCorpora()])('the corpus $name', ({ documents }) => {
  holdsFor(
    fc.nat(documents.length - 1).map((index) => documents[index].slice(0, 6000)),
    300,
    40,
  );
});
