// Both parsers against parse5 and hast's own converter, on HTML that no writer gives.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HeapBudget } from '../../../lib/engine/heap.ts';
import { toHtml } from '../../../lib/index.ts';
import { parseAnyHtml } from '../../../lib/tools/hast/any-html.ts';
import { parsePlainHtml } from '../../../lib/tools/hast/plain-html.ts';
import { Positions } from '../../../lib/tools/hast/positions.ts';
import { runs } from '../../syntax/support.ts';
import { domOf, spelled } from './support.ts';

const budget = () => new HeapBudget(Number.POSITIVE_INFINITY);
const plain = (html) => parsePlainHtml(html, new Positions([], []), budget());
const any = (html) => parseAnyHtml(html, 'div', new Positions([], []), budget());

const words = (text) => fc.constantFrom(...text.split(/\s+/));
const name = fc.oneof(
  { weight: 8, arbitrary: words('a b b em p span div pre h1 h2 ul li dl dd dt details svg path') },
  words('table caption tbody tr td img br hr input P template math textarea select abbrx'),
);
const leaf = fc.constantFrom(
  ...[
    'x',
    '\n',
    ' ',
    '\n\n',
    '&amp;',
    '&lt;&gt;&quot;',
    '&nbsp',
    '&#10;',
    '&#x80;',
    '&',
    '&notit;',
  ],
  ...['&#32;', '\f', '>', '😀', '<!-- a -->', '<!---->', '<br />', '<path/>', '<span/>'],
);
const damage = fc.constantFrom(
  ...['<', '</p>', '</b>', '<b>', '<!-->', '<!--->', '<!-- a --!>', '<!x>', '\r', '\0', '"', '</'],
);
const attribute = fc.constantFrom(
  ...[' class=" a  b"', ' classname="c"', ' hidden', ' hidden="HIDDEN"', ' width="1e1"', ' id=""'],
  ...[' viewBox="0 1"', ' data-a-b="&amp=&ampx&lt;"', ' coords="1, x"', ' download="a"', '\n'],
  ...[' constructor="a"', ' __proto__="a"', ' ID="b"', " title='a'", ' x=y', ' xlink:href="#a"'],
  ...[' stroke-dasharray="1,2 3"', ' accept="a, b"', ' title="<b>"', ' width=""', ' x ="a"'],
);
const { content } = fc.letrec((tie) => ({
  content: fc
    .array(
      fc.oneof(
        { maxDepth: 5, depthSize: 'large' },
        { weight: 12, arbitrary: leaf },
        { weight: 16, arbitrary: tie('element') },
        { weight: 2, arbitrary: tie('table') },
        damage,
      ),
      { maxLength: 2 },
    )
    .map((parts) => parts.join('')),
  element: fc
    .tuple(name, fc.oneof(fc.constant([]), fc.array(attribute, { maxLength: 2 })), tie('content'))
    .map(([tag, attributes, inner]) => `<${tag}${attributes.join('')}>${inner}</${tag}>`),
  table: fc
    .tuple(fc.oneof(fc.constant('\n'), leaf), tie('content'))
    .map(([gap, inner]) => `<table><tbody><tr>${gap}<td>${inner}</td></tr></tbody></table>`),
}));

test('each reads generated HTML as a browser does, unless the plain one gives up', () => {
  let plainlyRead = 0;
  const numRuns = runs.numRuns * 10;
  const property = fc.property(content, (html) => {
    const expected = spelled(domOf(html));
    expect(spelled(any(html))).toBe(expected);
    const nodes = plain(html);
    if (nodes === null) return;
    expect(spelled(nodes)).toBe(expected);
    if (nodes.some(({ type }) => type === 'element')) plainlyRead++;
  });
  fc.assert(property, { ...runs, numRuns });
  expect(plainlyRead).toBeGreaterThan(numRuns / 20);
}, 300_000);

test.each([
  '<p><span><div></div></span></p>',
  '<a><b><a></a></b></a>',
  '<h1><h2></h2></h1>',
  '<ul><li><span><li></li></span></li></ul>',
  '<table>x</table>',
  '<svg><b></b></svg>',
  '<pre>\nx</pre>',
  '<b id="a"><b><b><b><b></b></b></b></b>x</b>',
])('the plain one gives up at %s', (html) => {
  expect(plain(html)).toBeNull();
});

test("the plain one reads the writer's own HTML", () => {
  const text = `# a\n\n> [!NOTE]\n> b[^1] :+1: $c$ ![d](e "f") <kbd>&copy;</kbd>\n
- [x] g\n\n| h |\n|:-:|\n| i |\n\n\`\`\`js\n<j>\n\`\`\`\n\n[^1]: k`;
  for (const preset of ['gfm', 'github-file', 'github-comment']) {
    const html = toHtml(text, { preset });
    expect(spelled(plain(html))).toBe(spelled(domOf(html)));
  }
});
