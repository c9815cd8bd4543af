import { expect, test } from 'vitest';
import { parse, toLatex, toMan, toText, toXml } from '../../../lib/index.ts';
import * as build from '../../../lib/tools/build/index.ts';
import { specExamples } from '../../../spec/examples.ts';

const inProse = (node) => [toText(node), toLatex(node), toMan(node)];
const custom = { onEnter: '\\x{', onExit: '}' };

test.each([
  ['emphasis', build.emphasis('a'), ['a', '\\emph{a}', '\\f[I]a\\f[]']],
  ['paragraph', build.paragraph('a'), ['a\n', 'a\n', '.PP\na\n']],
  ['item', build.item('a'), ['  - a\n', '\\item a\n', '.IP \\[bu] 2\na\n']],
  ['row', build.tableRow('a', 'b'), ['| a | b |\n', 'a & b \\\\\n', 'a@b\n']],
  ['cell', build.tableCell('a', build.lineBreak(), 'b'), ['a b\n', 'a b\n', 'a b\n']],
  ['footnote', build.footnoteDefinition('n', 'a'), ['a\n', 'a\n', '.PP\na\n']],
  ['reference', build.footnoteReference('%'), ['[^%]', '{[}\\^{}\\%{]}', '[^%]']],
  ['definition', build.definition('a', '/u'), ['', '', '']],
  ['custom inline', build.customInline(custom, 'a'), ['a', '\\x{a}', '\\x{a}']],
  ['empty fragment', build.fragment(), ['', '', '']],
])('writes a lone %s', (_, node, expected) => {
  expect(inProse(node)).toEqual(expected);
});

test('keeps the inlines of a fragment apart from its blocks', () => {
  const mixed = build.fragment('a', build.paragraph('b'), 'c');
  expect(inProse(mixed)).toEqual(['a\n\nb\n\nc\n', 'a\n\nb\n\nc\n', 'a\n.PP\nb\n.PP\nc\n']);
});

test('an attached node takes its number from its list, and nothing else', () => {
  const document = parse('3. a\n4. **b **c** d**');
  expect(toText(document.findAll('item')[1])).toBe('4.  b c d\n');
  expect(toMan(document.find('paragraph'))).toBe('.PP\na\n');
  expect(toLatex(document.findAll('strong')[1])).toBe('\\textbf{c}');
});

test('footnotes follow edits', () => {
  const document = parse('x[^a][^b]\n\n[^a]: A\n\n[^b]: B');
  document.find('footnoteDefinition').remove();
  expect(toText(document)).toBe('x[^a][^1]\n\n[^1]: B\n');
});

test.each([toText, toXml, toLatex, toMan])('%o gives the same for a tree as for text', (write) => {
  for (const { markdown } of specExamples()) expect(write(parse(markdown))).toBe(write(markdown));
});
