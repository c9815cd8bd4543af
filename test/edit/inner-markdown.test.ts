import { describe, expect, test } from 'vitest';
import { fromJSON, parse, toHtml, toMarkdown } from '../../lib/index.ts';
import * as b from '../../lib/tools/build/index.ts';
import { edited } from './support.ts';

const blocksOf = (node) => node.findAll(['paragraph', 'heading', 'tableCell']);

const untidy = `Setext _one_
  two
===

##   1. Closed &copy; {: #id } ##

> - [x] a [ref] and [b][REF]${'  '}
>      indented[^n] \\* <b
>   c="d">
lazy \`x
>   y\`\\
>       # no

a|b|c
-|-|-
\`x\\|y\` | p\\|q [ref][] |

[ref]: /u

[^n]:\tnote
\t__more__
`;
const options = { headingIds: { explicit: true } };

test('it is the content as written, without what belongs to the containers', () => {
  expect(blocksOf(parse(untidy, options)).map((block) => block.innerMarkdown)).toEqual([
    'Setext _one_\ntwo',
    '1. Closed &copy;',
    'a [ref] and [b][REF]  \nindented[^n] \\* <b\nc="d">\nlazy `x\ny`\\\n# no',
    ...['a', 'b', 'c', '`x|y`', 'p|q [ref][]', ''],
    'note\n__more__',
  ]);
});

describe.each([untidy, untidy.replaceAll('\n', '\r\n')])('with line ends %#', (text) => {
  test.each([[[]], [['other *words*']], [['']]])(
    'putting it back after %j alters nothing',
    (between) => {
      const edit = (document) => {
        for (const block of blocksOf(document)) {
          for (const markdown of [...between, block.innerMarkdown]) block.innerMarkdown = markdown;
        }
      };
      expect(edited(text, edit, options)).toBe(text);
    },
  );

  test('a changed word is the only change', () => {
    const change = (markdown) => markdown.replace(/two|Closed|and|note|p(?=\\?\|)/g, 'new');
    const edit = (document) => {
      for (const block of blocksOf(document)) block.innerMarkdown = change(block.innerMarkdown);
    };
    expect(edited(text, edit, options)).toBe(change(text));
  });
});

test.each([
  ['> a\n\n[r]: /u\n', '_b_ [r]\nc', '> _b_ [r]\n> c\n\n[r]: /u\n'],
  ['a\n\n[^1]: n\n', 'b[^1]', 'b[^1]\n\n[^1]: n\n'],
  ['a\n', '# b\n- c', '\\# b\n\\- c\n'],
  ['# a\n', '1. b', '# 1. b\n'],
  ['| a |\n|---|\n', '`b|c` d|e', '| `b\\|c` d\\|e |\n|---|\n'],
])('in %j, assigning %j', (before, markdown, after) => {
  expect(edited(before, (it) => (blocksOf(it)[0].innerMarkdown = markdown))).toBe(after);
});

test("it is parsed with the document's options and its present definitions", () => {
  const context = parse('[c]: /c');
  const document = parse('a\n\n[r]: /old\n\n[gone]: /g', { mark: true, context });
  document.firstChild.innerMarkdown = '[r]';
  document.find('definition').url = '/new';
  document.lastChild.remove();
  document.firstChild.innerMarkdown = '==[r]== [gone] [c]';
  expect(toHtml(document)).toBe(
    '<p><mark><a href="/new">r</a></mark> [gone] <a href="/c">c</a></p>\n',
  );
});

test('it follows edits, and works on nodes that were not parsed', () => {
  const heading = parse('# 1. _a_ [r]\n\n[r]: /u').firstChild.append(' *c* ', b.strong('b'));
  expect(heading.innerMarkdown).toBe('1. _a_ [r] \\*c\\* **b**');
  expect(fromJSON(parse('_a_').toJSON()).firstChild.innerMarkdown).toBe('*a*');
  const cell = Object.assign(b.tableCell(), { innerMarkdown: '__a__|b' });
  expect([cell.firstChild.type, cell.innerMarkdown]).toEqual(['strong', '__a__|b']);
});

test('a child that has moved elsewhere is not taken back', () => {
  const [first, second] = parse('_a_ b\n\nc').children;
  second.append(first.firstChild);
  first.innerMarkdown = '_a_ b';
  expect(toMarkdown(first.parent, { preserve: true })).toBe('_a_ b\n\nc*a*');
});

test('other nodes have none, and it must be a string', () => {
  const document = parse('> a');
  expect(document.firstChild.innerMarkdown).toBeUndefined();
  expect(() => (document.firstChild.innerMarkdown = 'b')).toThrow(
    /blockQuote has no innerMarkdown/,
  );
  expect(() => (document.find('paragraph').innerMarkdown = 1)).toThrow(/Expected a string/);
});
