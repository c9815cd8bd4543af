import { expect, test } from 'vitest';
import { parse, toHtml, toHtmlBuffer } from '../../../lib/index.ts';
import { nodeTypes } from '../../../lib/tree/model/kinds.ts';
import { specExamples } from '../../../spec/examples.ts';

const bracket = (_node, html) => `{${html.children}}`;

test('a hook gets its node, its children, the default and an escape function', () => {
  const render = {
    heading: (node, html) => `<h1 title="${html.escape(node.textContent)}">${html.children}</h1>\n`,
    emphasis: (_node, html) => `[${html.default}]`,
  };
  const expected = '<h1 title="😀 &#39;a&lt;">😀 [<em>\'a&lt;</em>]</h1>\n<p>b</p>\n';
  expect(toHtml("### 😀 *'a<*\nb", { render })).toBe(expected);
  expect(toHtmlBuffer(parse("### 😀 *'a<*\nb"), { render }).toString()).toBe(expected);
});

test('hooks that keep the default change nothing in any spec example', () => {
  const render = Object.fromEntries(nodeTypes.map((type) => [type, (_, html) => html.default]));
  for (const { markdown, options } of specExamples()) {
    expect(toHtml(markdown, { ...options, render })).toBe(toHtml(markdown, options));
  }
});

test.each([
  ['list', '- a\n  - b', '{<li>a\n{<li>b</li>\n}</li>\n}'],
  ['item', '- [ ] a', '<ul>\n{<input type="checkbox" disabled="" /> a}</ul>\n'],
  ['paragraph', '- [ ] a', '<li>{<input type="checkbox" disabled="" /> a}</li>'],
  ['tableRow', 'a\n:-\nb', '<thead>\n{<th align="left">a</th>\n}</thead>\n<tbody>\n{<td'],
  ['paragraph', 'a[^n]\n\n[^n]: b', '↩</a>}</li>'],
  ['footnoteDefinition', '[^n]: b\n\na[^n]', '<ol>\n{<p>b <a'],
  ['document', 'a[^n]\n\n[^n]: b', '</section>\n}'],
  ['text', '![a](b) c', '<img src="b" alt="a" />{}'],
])('the children of a %s in %j', (type, markdown, part) => {
  expect(toHtml(markdown, { render: { [type]: bracket } })).toContain(part);
});

test('undefined keeps the default, and any other result is a TypeError', () => {
  expect(toHtml('*a*', { render: { emphasis() {} } })).toBe('<p><em>a</em></p>\n');
  expect(() => toHtml('a', { render: { text: async () => '' } })).toThrow(/render\.text.*Promise/);
});

test('a hook may render, and may throw', () => {
  expect(toHtml('`*a*`', { render: { code: (node) => toHtml(node.literal) } })).toBe(
    '<p><p><em>a</em></p>\n</p>\n',
  );
  const fail = () => expect.fail('from the hook');
  expect(() => toHtml('a', { render: { text: fail } })).toThrow('from the hook');
});

test('100,000 hooked levels', () => {
  const options = { maxDepth: Infinity, render: { blockQuote: bracket } };
  expect(toHtml('>'.repeat(1e5), options)).toBe('{'.repeat(1e5) + '}'.repeat(1e5));
});

test('a wrong hook is a TypeError', () => {
  expect(() => toHtml('', { render: { headng: bracket } })).toThrow('Did you mean "heading"');
  expect(() => toHtml('', { render: { heading: 1 } })).toThrow('render.heading');
});
