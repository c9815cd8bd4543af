// Worst cases that we could think of, for every construct. Each makes about `size` characters.

/** Makes a document of about that many characters. */
export type Shape = (size: number) => string;

/** Joins the parts. A part in an array is repeated: `parts(['['], 'a', [']'])` gives `[[[a]]]`. */
export function parts(...all: (string | [string])[]): Shape {
  const unit = all.reduce((sum, part) => sum + (Array.isArray(part) ? part[0].length : 0), 0);
  return (size) =>
    all
      .map((part) => (Array.isArray(part) ? part[0].repeat(Math.ceil(size / unit)) : part))
      .join('');
}

/** Joins `item(1)`, `item(2)` and so on until they fill the size, and then adds `end`. */
function series(item: (index: number) => string, end = ''): Shape {
  return (size) => {
    let text = '';
    for (let index = 1; text.length < size; index++) text += item(index);
    return text + end;
  };
}

const both =
  (first: Shape, second: Shape): Shape =>
  (size) =>
    first(size / 2) + second(size / 2);

const frontMatter =
  (line: (index: number) => string): Shape =>
  (size) =>
    `---\n${series(line, '---\n')(size)}`;

/** A definition that is half of the text, and links to it. */
const usedOften = (start: string, unit: string, end = ''): Shape =>
  parts(`[a]: ${start}`, [unit.repeat(4)], `${end}\n\n`, ['[a] ']);

/** Lines of `>`, each shorter than the one before, so that each opens a quote and closes none. */
const quoteFences: Shape = (size) => {
  const count = Math.ceil(Math.sqrt(2 * size));
  return Array.from({ length: count }, (_, n) => `${'>'.repeat(count - n + 2)}\n`).join('');
};

const footnoteUses = series((n) => `Text[^${n}].\n\n`);
const footnoteDefinitions = series((n) => `[^${n}]: Note.\n\n`);

/** Those that a stream must take in linear time even when they arrive a few characters at a time. */
export const streamShapes: Readonly<Record<string, Shape>> = {
  'a long fence': parts('```js\n', ['let a = b < c;\n']),
  'a fence of blank lines': parts('```\n', ['\n']),
  'a fence in a list in a quote': parts('> 1. a\n>    ```\n', ['>    code\n']),
  'a long table': parts('| a | b |\n|---|--:|\n', ['| *one* | two |\n']),
  'a long tight list': parts(['- [ ] an item\n']),
  'a long loose list': parts(['1. an item\n\n']),
  'a long list in a list': parts('- a\n', ['  - an item\n']),
  'a long section': parts('# a\n\n', ['Some text.\n\n']),
  'many equal headings': parts(['# a\n']),
  'a footnote below each paragraph': series((n) => `Text[^${n}].\n\n[^${n}]: Note.\n\n`),
  'footnotes that are defined first': both(footnoteDefinitions, footnoteUses),
  'a footnote that each paragraph cites': parts('[^a]: Note.\n\n', ['Some text[^a].\n\n']),
  'an inline note in each paragraph': parts(['Some text^[Note].\n\n']),
};

/** The shapes, by name. */
export const shapes: Readonly<Record<string, Shape>> = {
  ...streamShapes,
  'footnotes that are defined last': both(footnoteUses, footnoteDefinitions),
  'nested emphasis': parts(['*a **b '], 'c', [' d** e*']),
  'emphasis that never closes': parts(['*a _b ']),
  'closers with no opener': parts(['a* b_ ']),
  'openers that do not fit': parts(['_a '], ['b* ']),
  'runs that are multiples of three': parts('a**b', ['c* ']),
  'one long run': parts(['*'], 'a', ['*']),
  'tildes between stars': parts(['~~~*']),
  'strikethrough that does not fit': parts(['~a '], ['b~~ ']),
  'smart quotes': parts(['"a \'b '], ['c" ']),
  'open brackets': parts(['[a']),
  'nested brackets': parts(['['], 'a', [']']),
  'links in brackets': parts(['['], ['[a](b)']),
  'nested images': parts(['!['], 'a', ['](b)']),
  'open destinations': parts(['[a](b']),
  'open pointed destinations': parts(['[a](<b']),
  'open titles': parts(['[a](b (']),
  'links after openers': parts(['*a '], ['[b*](c)']),
  'long labels': parts('[x]: y\n\n', [`[${'é'.repeat(990)}]`]),
  'many definitions': both(
    series((n) => `[${n}]: a\n`, '\n'),
    series((n) => `[${n}] `),
  ),
  'definitions over rules': parts(['[a]: b\n===\n\n']),
  'a definition used often': parts('[a]: ', ['b'], '\n\n', ['[a] ']),
  'backtick runs': series((n) => `a${'`'.repeat(n)}`),
  'code after an open run': parts('`` ', ['`a` ']),
  entities: parts(['&a&#&#x1;&amp;']),
  'open comments': parts('a ', ['<!-- <? <![CDATA[ <!A ']),
  'open tags': parts('a ', ['<a b="<']),
  'open autolinks': parts(['<a:b']),
  'bare links': parts(['www.a_b._']),
  'schemes without a host': parts(['a://']),
  'parentheses after a link': parts('www.a.b', [')']),
  'addresses that fail': parts(['a@']),
  'many addresses': parts(['a\\_b@c.de ']),
  'nested quotes': parts(['>'], 'a'),
  'lazy lines': parts(['>'], ' a\n', ['b\n']),
  'nested lists': parts(['- '], 'a'),
  'blank lines in nested lists': parts(['- '], 'a', ['\n']),
  'blank quoted lines in nested lists': parts('> ', ['- '], 'a\n', ['>\n']),
  'indented lists': series((n) => `${'  '.repeat(n)}- a\n`),
  'many items': parts(['- [ ] a\n']),
  'neighbouring lists': parts(['- a\n* b\n']),
  'almost a rule': parts(['* '], 'a'),
  'one long paragraph in a quote': parts(['> *a*\n']),
  'many headings alike': parts(['# a\n']),
  'headings that collide': series((n) => `# a\n# a-${n}\n`),
  'a heading of sigmas': parts('# ', ['Σ'], ["'"]),
  'open fences': parts(['```a`\n']),
  'tables that fail': parts(['a|b\n-|-|-\n']),
  // This shape and 'short rows' have few enough columns to still be a table at both sizes.
  'a wide table': parts(['|aaaaaaaa'], '\n', ['|--------'], '\n', ['|\\|']),
  'a long table': parts('a|b\n-|-\n', ['c|d\n']),
  'short rows': parts(['|a'], '\n', ['|-'], '\n', ['x\n'.repeat(20)]),
  'many footnotes': both(
    series((n) => `[^${n}]`, '\n\n'),
    series((n) => `[^${n}]: a\n`),
  ),
  'one footnote used often': parts(['[^a]'], '\n\n[^a]: b'),
  'nested footnotes': parts(['[^a]:'], 'b'),
  'nested footnote marks': parts(['[^'], 'a', [']'], '\n\n[^a]: b'),
  'many alerts': parts(['> [!NOTE]\n> a\n\n']),
  'emoji in one word': parts([':+1:']),
  'emoji that fail': parts([':a-']),
  prices: parts(['$1 ']),
  'open math': parts(['$$a $`b ']),
  'math fences': parts(['$$\n'], 'a $$ b'),
  'mentions in one word': parts(['@a,']),
  'references that fail': parts(['a-a/b-h-#0@']),
  'hashes in one word': parts(['abcdef1,']),
  'custom references in one word': parts(['1-1,~é,']),
  'custom references that fail': parts(['aaaa1-1a-']),
  'subgroups that fail': parts(['-a/'], '#1'),
  'a name of marks': parts('@', ['é\u0301'], '@a'),
  'entities beside references': parts('<p>', ['&eacute;@a&eacute;']),
  'apostrophes after markers': parts(['*'], ["'s>"]),
  'raw links and quotes': parts(['<blockquote><a href=a>b']),
  'open front matter': parts('---\n', ['a: b\n']),
  'many keys': frontMatter((n) => `a${n}: b\n`),
  'many aliases': frontMatter((n) => `a${n}: &a [b]\nb${n}: *a\n`),
  'aliases of aliases': parts('---\na: &a []\nb: &b [', ['*a,'], ']\nc: [', ['*b,'], ']\n---\n'),
  'an escaped definition used often': parts('[a]: ', ['\\_'], '\n\n', ['[a] ']),
  'a refused image used often': usedOften('data:image/png', 'A'),
  'a long host used often': usedOften('//', 'a'),
  'dot segments': parts('[a](', ['b/'], ['../'], ')'),
  'a refused scheme used often': usedOften('', 'a', ':'),
  'a hidden scheme used often': usedOften('<', '\x01', 'file:>'),
  'a refused title used often': usedOften('x:y "', '&', '"'),
  'a fragment used often': usedOften('#A', '!'),
  'HTML blocks in an item': parts('- <p>a\n\n', ['  <p>a\n\n']),
  'escaped backticks in a note': parts('^[', ['\\`` ']),
  'nested raw elements': parts(['<div><b>']),
  'stray end tags': parts(['<i>'], ['</b>']),
  'raw elements around blocks': parts(['<details>\n\n'], ['a\n\n']),
  'many attributes': parts('<a', [' b=c'], '>'),
  'image candidates': parts('<source srcset="', ['a 1x,'], '">'),
  'superscript and spoilers': parts(['^a ||b '], ['c^ d|| ']),
  'nested underline': parts(['__a '], ['b__ ']),
  'open double brackets': parts(['[[a|']),
  'many terms': parts(['a\n: b\n\n']),
  'nested details': parts('a\n', [': ']),
  'nested quote fences': quoteFences,
  'lines in nested quote fences': both(quoteFences, parts(['b\n'])),
  'nested directives': parts([':::a\n'], ['b\n']),
  'colons in nested directives': parts(':::a\n'.repeat(32), [':'], 'b-'),
  'many directives': parts([':::a[b]{c}\n::d\n:::\n']),
  'open directive labels': parts([':a[']),
  'nested directive labels': parts([`${':a['.repeat(32)}*b*${']'.repeat(32)}`]),
  'open directive attributes': parts([':a{.']),
  'many directive attributes': both(
    parts('::a{', ['.b ']),
    series((n) => `c${n} `, '}'),
  ),
  'braces in a directive title': parts('::: a', [' {.b']),
  'open inline notes': parts(['^[a']),
  'inline notes behind backticks': parts(['<a b="`">^[<a b="\\`">']),
  'many inline notes': parts(['a^[b] ']),
  'open LaTeX math': parts(['\\(a \\[b ']),
  'open LaTeX blocks': parts(['\\[\n'], '\\] a'),
  'links between CJK stops': parts(['http://a.b。']),
  'CJK lines': parts(['語\n*語*\n']),
  'marks and insertions': parts(['==a ++b '], ['c== d++ ']),
  'dense emphasis': parts(['*a*_b_**_c_** ']),
  'short code lines': parts('```\n', ['a\n']),
  'many code blocks': parts(['```a\nb\n```\n']),
  escapes: parts(['\\*']),
  'hard breaks': parts(['a  \n']),
  'astral text': parts(['*😀']),
};
