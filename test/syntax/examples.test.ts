// Runs examples/NAME.txt for each syntax. After a line of `=== `, a title and the options as JSON
// come the Markdown, a line of `.` and the HTML. Options hold until the next line that has any.
import { readdirSync, readFileSync } from 'node:fs';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { describe, expect, test } from 'vitest';
import { fromJSON, parse, toHtml, toMarkdown } from '../../lib/index.ts';
import { fromMdast, remarkCmarkly, toMdast } from '../../lib/tools/mdast/index.ts';

const namesIn = (folder) =>
  readdirSync(new URL(folder, import.meta.url))
    .map((name) => name.replace(/\.\w+$/, ''))
    .sort();

function examplesOf(name) {
  const text = readFileSync(new URL(`examples/${name}.txt`, import.meta.url), 'utf8');
  let options = {};
  return text
    .split(/^=== /m)
    .slice(1)
    .map((example) => {
      const [, title, json, markdown, html] = /^(.*?)(?: (\{".*))?\n([\s\S]*?)^\.\n([\s\S]*)/m.exec(
        example,
      );
      options = json ? JSON.parse(json) : options;
      return { title, options, markdown, html: html.replace(/^\n$|(?<=\n)\n$/, '') };
    });
}

const throughRemark = (markdown, options) =>
  String(unified().use(remarkCmarkly, options).use(remarkStringify).processSync(markdown));

const names = namesIn('examples/');
const all = Object.assign({}, ...names.map((name) => examplesOf(name)[0].options));

test('each syntax has its examples', () => {
  const homes = namesIn('../../lib/syntax/');
  expect(names).toEqual(homes.filter((name) => !['generated', 'index', 'shared'].includes(name)));
});

describe.each(names)('%s', (name) => {
  const examples = examplesOf(name);

  test('is off by default', () => {
    expect(toHtml(examples[0].markdown)).not.toBe(examples[0].html);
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
    const mostOptions = { ...all, escapedCharSpans: false, defaultInfoString: '' };
    expect(toHtml(toMarkdown(markdown, all), all)).toBe(toHtml(markdown, all));
    expect(toHtml(throughRemark(markdown, mostOptions), mostOptions)).toBe(
      toHtml(markdown, mostOptions),
    );
  });
});
