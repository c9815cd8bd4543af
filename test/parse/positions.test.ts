import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse, toHtml } from '../../lib/index.ts';
import { specExamples } from '../../spec/examples.ts';
import { generatedDocuments, gfmFragments } from '../../spec/generated.ts';

const cases = [
  ['- first\n     *second*\n', 'emphasis', ['*second*']],
  ['go [over\nthere](/u) now\n', 'link', ['[over\nthere](/u)']],
  ['> é *a\n>\t😀 b* `c\n> d`\n', ['emphasis', 'code'], ['*a\n>\t😀 b*', '`c\n> d`']],
  ['run `ls` now\n', 'code', ['`ls`']],
  ['Title\n===\nbody\n', 'heading', ['Title\n===']],
  ['  ## Title ##  \n', ['heading', 'text'], ['## Title ##', 'Title']],
  ['<pre>\nx\n</pre>\n\ntext\n', 'htmlBlock', ['<pre>\nx\n</pre>']],
  ['some ~~old\nnews~~ here\n', 'strikethrough', ['~~old\nnews~~']],
  ['***a* b****\n', ['strong', 'emphasis', 'text'], ['***a* b**', '*a*', 'a', ' b', '**']],
  ['a  \n  b\\\nc \nd\n', ['lineBreak', 'softBreak'], ['  \n', '\\\n', '\n']],
  ['see www.a.b, (http://c.d) <e@f.g>\n', 'link', ['www.a.b', 'http://c.d', '<e@f.g>']],
  ['&lt; a\\_b&#64;c.de! \\*\n', 'text', ['&lt; ', 'a\\_b&#64;c.de', '! \\*']],
  ['> [a]: /u\n> "t"  \n>   *b*\n', ['definition', 'paragraph'], ['[a]: /u\n> "t"', '*b*']],
  ['- a\n\n  - b\n\n\nc\n', ['list', 'item'], ['- a\n\n  - b', '- a\n\n  - b', '- b', '- b']],
  ['- [x] done\n', 'paragraph', ['done']],
  ['> a\n>\n\nb\n', 'blockQuote', ['> a\n>']],
  ['\tcode\n\n\n> ```\n> a\nb\n', 'codeBlock', ['\tcode', '```\n> a']],
  ['a![^n]\n\n[^n]: b\n\n\n', ['footnoteReference', 'footnoteDefinition'], ['[^n]', '[^n]: b']],
  [
    '> p\n>  | a | b |\n> |-|-|\n>  x\\|*y*  \n',
    ['paragraph', 'tableRow', 'tableCell', 'emphasis'],
    ['p', '| a | b |', ' a ', ' b ', 'x\\|*y*', 'x\\|*y*', '*y*', ''],
  ],
];

describe.each(['\n', '\r\n', '\r'])('with %j and a BOM', (ending) => {
  test.each(cases)('%j', (markdown, types, sources) => {
    const document = parse(`\uFEFF${markdown.replaceAll('\n', ending)}`);
    const found = document.findAll(types).map((node) => node.source.replaceAll(ending, '\n'));
    expect(found).toEqual(sources);
  });
});

test('position counts UTF-16 units, and byteRange and data-sourcepos count bytes', () => {
  const markdown = 'x\n\n😀 *é*\n';
  const emphasis = parse(markdown).find('emphasis');
  expect(emphasis.position).toEqual({
    start: { line: 3, column: 4, offset: 6 },
    end: { line: 3, column: 7, offset: 9 },
  });
  expect(emphasis.byteRange).toEqual({ start: 8, end: 12 });
  expect(toHtml(markdown, { sourcePositions: true })).toContain('<p data-sourcepos="3:1-3:9">');
});

const shapes = {
  emphasis: /^([*_]).*\1$/s,
  strong: /^(\*\*|__).*\1$/s,
  strikethrough: /^~.*~$/s,
  code: /^`.*`$/s,
  image: /^!\[.*[\])]$/s,
  htmlInline: /^<.*>$/s,
  footnoteReference: /^\[\^.*\]$/s,
  softBreak: /^(\r\n?|\n)$/,
  lineBreak: /^(\\| {2,})(\r\n?|\n)$/,
  definition: /^\[.*\]:.*\S$/s,
  blockQuote: /^>/,
  item: /^([-+*]|\d+[.)])/,
};

function checkRanges(markdown, options) {
  for (const node of parse(markdown, options).walk()) {
    const { start, end } = node.position;
    const floor = node.previous?.position.end ?? node.parent?.position.start ?? start;
    const ceiling = node.parent?.position.end ?? end;
    const isOrdered = [floor, start, end].every(
      (point, index) => point.offset <= [start, end, ceiling][index].offset,
    );
    let fits = shapes[node.type]?.test(node.source) ?? true;
    if (node.type === 'text' && !/[\\&]/.test(node.source) && !options?.smart) {
      fits = node.source === node.literal;
    }
    if (!isOrdered || !fits) expect.fail(`${node.type} ${JSON.stringify([node.source, markdown])}`);
  }
}

test('ranges nest, keep their order and hold their markers', () => {
  for (const { markdown, options } of specExamples()) checkRanges(markdown, options);
  const property = fc.property(
    generatedDocuments(gfmFragments),
    fc.constantFrom('\n', '\r\n', '\r'),
    (markdown, ending) => checkRanges(markdown.replaceAll('\n', ending)),
  );
  fc.assert(property, { seed: 5, numRuns: 5000 });
}, 60_000);
