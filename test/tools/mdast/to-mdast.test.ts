import remarkFrontmatter from 'remark-frontmatter';
import remarkGfm from 'remark-gfm';
import remarkMath from 'remark-math';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { fromJSON, parse } from '../../../lib/index.ts';
import * as build from '../../../lib/tools/build/index.ts';
import { toMdast } from '../../../lib/tools/mdast/index.ts';
import { corpusSamples, specInputs } from '../../parse/mdast-inputs.ts';
import { compareTrees, differenceNames } from './differences.ts';

const remark = unified().use(remarkParse).use(remarkGfm).use(remarkMath);
remark.use(remarkFrontmatter, ['yaml', 'toml']);

function compare(inputs) {
  const [seen, wrong] = [[], []];
  let nodes = 0;
  for (const [markdown, hasGfm] of inputs) nodes += compareTrees(markdown, hasGfm, seen, wrong);
  expect(wrong).toEqual([]);
  expect(seen.length).toBeLessThan(nodes / 100);
  return seen;
}

test('the spec examples differ from remark in every listed way, and in no other', () => {
  const seen = compare([...specInputs, ['[ https://a.bc/d', true], ['```\n\n```', true]]);
  expect(differenceNames.filter((name) => !seen.includes(name))).toEqual([]);
});

test('the corpus differs from remark in no other way', () => {
  for (const inputs of corpusSamples) compare(inputs);
}, 120_000);

test.each([
  '',
  '| a | b |  \n|:-|-:|\n| c |\n|| d\n|  ||\n',
  '- [ ] a\n- [x] *b* c\n\n1. d\n\n   e\n2. f\n',
  '> a `b\n> c` d  \n> e\n',
  'a\r\nb `c\r\nd` <i\r\nx>\r\n\r\n```js  a b\r\nx\r\ny\r\n```\r\n\r\n<p>\r\nz\r\n',
  '[A\\*&ouml;][] ![*x*\ny][a\\*&ouml;] [^N]\n\n[a\\*&ouml;]: /u\n[^n]: b\n',
  '- ```\n  a\n',
  '[^1]: <!--\n',
  '  <div>  \n\n# a  \n\n    b\n    \n\n😀 *c*  ',
  '---\na: 1\nb: 2\n---\n\n$x$\n\n$$\ny\nz\n$$\n',
  '+++\na = 1\n+++\n',
  '---\n---\n',
])('%j gives the same tree as in remark', (markdown) => {
  expect(toMdast(markdown, { math: true, frontMatter: true })).toStrictEqual(
    remark.parse(markdown),
  );
});

test('bytes, a document and its JSON give the same tree', () => {
  const markdown = '# é\n\na\nb [c]\n\n[c]: /d\n';
  for (const input of [
    Buffer.from(markdown),
    parse(markdown),
    fromJSON(parse(markdown).toJSON()),
  ]) {
    expect(toMdast(input)).toStrictEqual(toMdast(markdown));
  }
});

test('a node converts alone, and a built one has no position', () => {
  expect(toMdast(parse('a\nb').find('text'))).toMatchObject({ type: 'text', value: 'a' });
  expect(toMdast(build.fragment(build.strong('a', build.softBreak(), 'b')))).toStrictEqual({
    type: 'root',
    children: [{ type: 'strong', children: [{ type: 'text', value: 'a\nb' }] }],
  });
});

test('a reference that no definition backs becomes an inline link', () => {
  const document = parse('[a] [a]\n\n[a]: /u');
  document.find('link').url = '/v';
  const [edited, , kept] = toMdast(document).children[0].children;
  expect([edited.url, kept.type]).toEqual(['/v', 'linkReference']);
  expect(toMdast(document.findAll('link')[1])).toMatchObject({ type: 'link', url: '/u' });
});

test('a custom node is HTML around its children', () => {
  const custom = build.customInline({ onEnter: '<u>', onExit: '</u>' }, 'a');
  expect(toMdast(build.paragraph(custom)).children.map(({ type, value }) => [type, value])).toEqual(
    [
      ['html', '<u>'],
      ['text', 'a'],
      ['html', '</u>'],
    ],
  );
});

test('wrong arguments and limits are errors', () => {
  expect(() => toMdast(5)).toThrow(/Invalid input: received 5/);
  expect(() => toMdast('', { tabel: true })).toThrow(/Did you mean "table"/);
  const large = parse('*a* '.repeat(20_000));
  expect(() => toMdast(large, { maxMemoryBytes: 1e6 })).toThrow(/maxMemoryBytes/);
});

test('a label loses its escapes and entities, and nothing else', () => {
  expect(toMdast('[\\* &Auml; &_a_;]: /u').children[0].label).toBe('* Ä &_a_;');
});
