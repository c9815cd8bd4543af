// Generates short documents for property tests, by joining fragments of syntax at random.
import fc from 'fast-check';

// Fragments that are likely to mean something beside each other.

const linePrefixes = [
  ...['', '', '', '', ' ', '  ', '  ', '   ', '    ', '\t', '> ', '>', '- ', '- ', '* ', '+ ', '-'],
  ...['-\t', '1. ', '2) ', '10.  ', '# ', '### '],
];

const wholeLines = [
  ...['', '', '', '---', '***', '===', '-', '```', '``` js', '~~~', '````', '<div>', '</div>'],
  ...['<pre>', '</pre>', '<!--', '-->', '<?x', '?>', '<!A', '<!a', '<![CDATA[', ']]>', '<a>'],
  ...['<search>', '<source>', '<textarea>', '[a]: /u', '[b]: </v w> "t"', '[c]:', '/w', '"t"'],
];

const inlines = [
  ...['a', 'b', 'word', 'é', '語', '€', '。', ' ', ' ', ' ', '  ', '.', ',', '!', ':', '"', "'"],
  ...['*', '*', '**', '***', '_', '_', '__', '`', '`', '``', '\\', '\\*', '\\[', '\\\\', '#'],
  ...[
    '[',
    '[',
    ']',
    ']',
    '![',
    '(',
    ')',
    '](/u)',
    '](/u "t")',
    '](<a b>)',
    '](',
    '[a]',
    '[b]',
    '[]',
  ],
  ...['<', '>', '<b>', '</b>', '<a b="c">', '<!--', '-->', '<?', '?>', '<![CDATA[', ']]>', '<!a'],
  ...['<http://a.b>', '<a@b.c>', '&', '&amp;', '&#42;', '&#x5B;', '&ouml;', '^', '-'],
];

/** What GFM adds to the fragments. */
export const gfmFragments: Fragments = {
  linePrefixes: ['- [ ] ', '- [x] ', '[^1]: ', '[^n]: ', '| '],
  wholeLines: ['| a | b |', '|---|:-:|', '--|--', ':-', '| c |', 'a | b'],
  inlines: [
    '😀',
    '~',
    '~~',
    '|',
    '\\|',
    '[^1]',
    '[^n]',
    '[^',
    'www.a.b',
    'http://a.b/c',
    'a@b.c',
    '@',
  ],
};

/** What cmarkly adds to GFM. */
export const optionalFragments: Fragments = {
  linePrefixes: [': ', '> [!TIP]\n> '],
  wholeLines: [
    '$$',
    '```math',
    '>>>',
    '+++',
    'a: 1',
    '...',
    '# Σ {#a}',
    ':::a',
    '::: a b {c}',
    ':::',
    '::a[b]',
    '\\[',
    '\\]',
  ],
  inlines: [
    ':smile:',
    ':a:',
    ':b:',
    '$',
    '$$',
    '$`',
    '@a/b',
    '#1',
    'GH-2',
    'a/b@abcdef1',
    '||',
    '[[',
    ']]',
    ...[':a[', ':a{', '.b c="d"}', '^[', '\\(', '\\)', '語。'],
  ],
};

const tags =
  'a b p li ul ol dl dd div h1 h2 pre table tr td tbody details summary ruby rt img source script style svg textarea'.split(
    ' ',
  );
const attributes = ['href="', 'src=', "srcset='", 'id=', 'name=', 'onload=', 'cite=', 'align='];

/** The raw HTML that a sanitizer is most likely to get wrong. */
export const rawHtmlFragments: Fragments = {
  wholeLines: tags.map((tag) => `<${tag}>`),
  inlines: [
    ...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`, `<${tag} `]),
    ...attributes,
    ...['javascript:', 'data:text', 'http://', '&colon;', '&#x6a', '&amp', ' 2x, ', '/>'],
  ],
};

/** Fragments for documents beyond CommonMark's, by where in a line they may stand. */
interface Fragments {
  readonly linePrefixes?: readonly string[];
  readonly wholeLines?: readonly string[];
  readonly inlines?: readonly string[];
}

/** CommonMark's fragments and those of `more`, each once. */
export function allFragments(...more: Fragments[]): string[] {
  const all = [{ linePrefixes, wholeLines, inlines }, ...more].flatMap((fragments) =>
    Object.values(fragments).flat(),
  );
  return [...new Set(all)].filter((fragment) => fragment !== '');
}

function joined(fragments: readonly string[], maxLength: number): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...fragments), { maxLength }).map((parts) => parts.join(''));
}

/** Short documents, dense with CommonMark's markers and those of `more`. */
export function generatedDocuments(...more: Fragments[]): fc.Arbitrary<string> {
  const all = (base: readonly string[], key: keyof Fragments): string[] => [
    ...base,
    ...more.flatMap((fragments) => fragments[key] ?? []),
  ];
  const line = fc.tuple(
    joined(all(linePrefixes, 'linePrefixes'), 2),
    fc.oneof(
      fc.constantFrom(...all(wholeLines, 'wholeLines')),
      joined(all(inlines, 'inlines'), 10),
    ),
  );
  return fc
    .array(line, { minLength: 1, maxLength: 8 })
    .map((lines) => lines.map((parts) => `${parts.join('')}\n`).join(''));
}
