import fc from 'fast-check';
import { generatedDocuments, gfmFragments } from '../../spec/generated.ts';

/** Each option of the optional syntax, with the fragments that it gives a meaning. */
export const optionFragments = [
  [{ superscript: true }, { inlines: ['^', '^', '^^', '^a^', '^-1^'] }],
  [{ subscript: true }, { inlines: ['~', '~', '~a~', '~-1~', '~~a~~'] }],
  [{ underline: true }, { inlines: ['__', '___', '__a__', '_a_'] }],
  [
    { spoiler: true },
    { inlines: ['||', '||', '||a||', '\\|'], wholeLines: ['a|b\n-|-', '||a|| | b'] },
  ],
  [{ mark: true }, { inlines: ['==', '==', '=', '==a==', '\\='] }],
  [{ insert: true }, { inlines: ['++', '++', '+', '++a++', '\\+'] }],
  [{ descriptionLists: true }, { linePrefixes: [': ', ': ', ': ', '~ ', ':   ', 'a\n: ', '\\: '] }],
  [{ multilineBlockQuotes: true }, { wholeLines: ['>>>', '>>>', '>>>', '>>>>', '\\>>>'] }],
  [{ greentext: true }, { linePrefixes: ['>', '> ', '> ', '>>', '\\> '] }],
  [{ wikilinks: true }, { inlines: ['[[', ']]', '[[a]]', '[[a|b]]', '[[a|', '&#32;]]'] }],
  [{ wikilinks: 'titleBeforePipe' }, { inlines: ['[[', ']]', '[[a|b]]', '|b]]'] }],
  [{ cjkFriendlyEmphasis: true }, { inlines: ['語', '。', '「', '**語。**', '*', '한', '\ufe00'] }],
  [{ defaultInfoString: 'js' }, { linePrefixes: ['    ', '     '], wholeLines: ['```'] }],
  [
    { relaxedTasklist: true },
    { linePrefixes: ['- [-] ', '- [😀] ', '- \\[?] ', '- [a] ', '[a] '] },
  ],
  [{ relaxedAutolinks: true }, { inlines: ['x://a', 'x\\://a', '://', '{', '}', 'www\\.a.b'] }],
  [{ ignoreSetext: true }, { wholeLines: ['===', '---', '--'] }],
  [{ ignoreEmptyLinks: true }, { inlines: ['[](/u)', '[ ](/u)', '[][a]', '![](/u)'] }],
  [
    { directives: true },
    { wholeLines: [':::a', '::::a[*b*]{.c}', '::: a b', ':::', '::::', '::a', '::a[b]', '\\::a'] },
  ],
  [{ directives: 'all' }, { inlines: [':a', ':a[b]', ':a[', ':a{b=c}', '\\:a', ':', '{}'] }],
  [
    { latexMath: true },
    { inlines: ['\\(', '\\)', '\\(a\\)', '\\[a\\]', '&#93;'], wholeLines: ['\\[', '\\]'] },
  ],
  [{ inlineFootnotes: true }, { inlines: ['^[', '^[a]', '^[*a*]', '^', '\\^['] }],
  [{ cjkAutolinks: true }, { inlines: ['http://a.b', 'www.a.b/語', '。', '）', '語'] }],
  [
    { cjkLineBreaks: true },
    { inlines: ['語', '語\n語', '。\n', '*語*', '한'], wholeLines: ['語'] },
  ],
  [{ escapedCharSpans: true }, { inlines: ['\\', '\\_', '\\`', '\\]', '&#95;', '&#96;', '&#92;'] }],
];

/** Options that turn on some of those rows, and a document made of their fragments. */
export function casesOf(rows) {
  const options = Object.assign({}, ...rows.map(([own]) => own));
  // Twice, so that they are not lost among CommonMark's.
  const fragments = rows.flatMap(([, own]) => [own, own]);
  return fc.tuple(fc.constant(options), generatedDocuments(gfmFragments, ...fragments));
}

/** The same for any combination of them. */
export const combinedCases = fc.subarray(optionFragments, { minLength: 2 }).chain(casesOf);
