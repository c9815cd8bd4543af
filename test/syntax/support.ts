import fc from 'fast-check';
import { generatedDocuments, gfmFragments, optionalFragments } from '../../spec/generated.ts';

/** Every option that adds a node type. */
export const allSyntax = {
  superscript: true,
  subscript: true,
  underline: true,
  spoiler: true,
  mark: true,
  insert: true,
  descriptionLists: true,
  multilineBlockQuotes: true,
  wikilinks: true,
  relaxedTasklist: true,
  escapedCharSpans: true,
  directives: 'all',
  inlineFootnotes: true,
};

const switches = [
  'greentext',
  'cjkFriendlyEmphasis',
  'relaxedAutolinks',
  'ignoreSetext',
  'ignoreEmptyLinks',
  'latexMath',
  'cjkAutolinks',
  'cjkLineBreaks',
];

/** A document with each of the optional node types. */
export const sample = `x^2^ H~2~O __u__ ||s|| ==m== ++i++ [[Page|title]] \\@

term
: tight

other

: loose

>>>
quoted
>>>

- [?] task
`;

/** Any combination of the syntax options. Most of them are on in each. */
export const combinations = fc.record({
  ...Object.fromEntries(
    [...Object.keys(allSyntax), ...switches].map((name) => [
      name,
      fc.constantFrom(true, true, false),
    ]),
  ),
  wikilinks: fc.constantFrom(true, 'titleBeforePipe', false),
  directives: fc.constantFrom('all', 'all', true, false),
  defaultInfoString: fc.constantFrom('', 'js', '"><script> onload=x'),
});

const denseFragments = {
  linePrefixes: [': ', ': ', 'a\n: ', 'a\n\n~ ', '- [?] ', '- [<] ', '- [語] '],
  wholeLines: ['>>>', '>>>', '>>>>', ':::a', '::::a[*b*]{c}', '::: a <b> c', '::a[b]', ':::'],
  inlines: [
    ...[
      '^a^',
      '~a~',
      '__a__',
      '||a||',
      '==a==',
      '++a++',
      '[[a]]',
      '[[a|b]]',
      '[[javascript:x]]',
      '[["><i>|<i>]]',
    ],
    ...[':a[b]', ':a[', ':a{onload="<b>"}', '^[a]', '^[', '\\(a\\)', '語\n語', '。'],
    ...['x://a.b', 'javascript://a.b', '{', '}', '\\<', '\\"', '^', '||', '__', '~'],
  ],
};

/** Short documents that are dense with the optional syntax, and with the fragments of `more`. */
export function documents(...more) {
  return generatedDocuments(gfmFragments, optionalFragments, denseFragments, ...more);
}

/** The seeded runs of a property. `RUNS` makes them longer. */
export const runs = { seed: 7, numRuns: Number(process.env.RUNS ?? 500) };
