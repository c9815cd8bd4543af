import { readFileSync } from 'node:fs';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { describe, expect, test } from 'vitest';
import { fromJSON, parse, toHtml, toMarkdown } from '../../lib/index.ts';
import { allSyntax } from '../../lib/syntax/index.ts';
import { fromMdast, remarkCmarkly, toMdast } from '../../lib/tools/mdast/index.ts';
import { everySyntax, examplesOf, names } from './examples.ts';

const throughRemark = (markdown, options) =>
  String(unified().use(remarkCmarkly, options).use(remarkStringify).processSync(markdown));

test('each syntax has its examples', () => {
  const list = readFileSync(new URL('../../lib/syntax/index.ts', import.meta.url), 'utf8');
  const listed = new Set(list.match(/(?<=^ {2})\w+(?=Syntax,$)/gm));
  expect(listed.size).toBe(allSyntax.length);
  const fileNameOf = (name) => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  expect(names).toEqual([...listed].map(fileNameOf).sort());
});

describe.each(names)('%s', (name) => {
  const examples = examplesOf(name);

  test('is off by default', () => {
    const [{ markdown, options }] = examples;
    expect(toHtml(markdown)).not.toBe(toHtml(markdown, options));
  });

  test.each(examples)('$title', ({ options, markdown, html }) => {
    const tree = parse(markdown, options);
    const expected = toHtml(markdown, options);
    expect(expected.replace(/<svg.*?<\/svg>/g, '<svg>')).toBe(html);
    expect(toHtml(fromJSON(tree.toJSON()), options)).toBe(expected);
    expect(toHtml(fromMdast(toMdast(tree)), options)).toBe(expected);
    expect(toHtml(toMarkdown(tree), options)).toBe(expected);
    expect(toHtml(throughRemark(markdown, options), options)).toBe(expected);
  });

  test.each(examples)('$title, through both writers with every syntax on', ({ markdown }) => {
    // These two change what remark-stringify's own fences and backslashes mean.
    const mostOptions = { ...everySyntax, escapedCharSpans: false, defaultInfoString: '' };
    expect(toHtml(toMarkdown(markdown, everySyntax), everySyntax)).toBe(
      toHtml(markdown, everySyntax),
    );
    expect(toHtml(throughRemark(markdown, mostOptions), mostOptions)).toBe(
      toHtml(markdown, mostOptions),
    );
  });
});
