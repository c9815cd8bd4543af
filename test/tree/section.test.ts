import { expect, test } from 'vitest';
import { parse, toHtml } from '../../lib/index.ts';
import * as b from '../../lib/tools/build/index.ts';
import { findSection } from '../../lib/tree/index.ts';
import { expectInvalidTree } from './support.ts';

const sample = () =>
  b.document(
    b.heading(1, 'Top'),
    b.heading(2, b.code('Use')),
    'a',
    b.heading(3, 'Sub'),
    'b',
    b.heading(2, 'End'),
  );
const x = () => b.document('x');

test('a section is found by string, expression or heading', () => {
  const document = sample();
  for (const title of ['Use', /^u/gi, document.children[1]]) {
    const { heading, nodes } = findSection(document, title);
    expect(heading).toBe(document.children[1]);
    expect(nodes.map((node) => node.textContent)).toEqual(['a', 'Sub', 'b']);
  }
  expect(findSection(document, 'Us')).toBeNull();
  expect(findSection(document, sample().firstChild)).toBeNull();
  expect(() => findSection(document, document)).toThrow(/Invalid title/);
  expect(() => findSection('# Use', 'Use')).toThrow(/Invalid node/);
});

test.each([
  [(s) => s.replace(x()), 'Use x'],
  [(s) => s.replace(), 'Use'],
  [(s) => s.replace(x()).append(x()), 'Use x x'],
  [(s) => s.replace(s.nodes.at(-1), x()), 'Use b x'],
  [(s) => s.replace(x(), { keepSubsections: true }), 'Use x Sub b'],
  [(s) => s.replace(x(), { keepHeading: false }), 'x'],
  [(s) => s.append(x()), 'Use a Sub b x'],
  [(s) => s.remove(), ''],
])('%s', (edit, middle) => {
  const document = sample();
  edit(findSection(document, 'Use'));
  expect(document.textContent.split('\n')).toEqual(`Top ${middle} End`.split(/ +/));
});

test('a refused replacement changes nothing', () => {
  const document = sample();
  const section = findSection(document, 'Use');
  expectInvalidTree(() => section.replace(x(), b.item()), /item cannot stand/);
  expect(() => section.replace(x(), { keepHeader: true })).toThrow(/"keepHeading"/);
  expect(() => section.replace(x(), { keepHeading: 0 })).toThrow(/true or false/);
  expect(document.equals(sample())).toBe(true);
});

test('no hook sees the node that holds a section with a footnote', () => {
  const section = findSection(parse('# A\n\nx[^1]\n\n# B\n\n[^1]: n\n', { footnotes: true }), 'A');
  expect(toHtml(section, { render: { customBlock: () => 'hooked' } })).toBe(toHtml(section));
});
