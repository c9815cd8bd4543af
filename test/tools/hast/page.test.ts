import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findRegion, findSection, parse, toHtml } from '../../../lib/index.ts';
import { toHast } from '../../../lib/tools/hast/index.ts';
import { dependencyCorpus, sharedCorpora } from '../../../spec/corpus.ts';
import { rawHtmlFragments } from '../../../spec/generated.ts';
import { allSyntax, documents, runs } from '../../syntax/support.ts';
import { domOf, elementsOf, expectSamePage, hooks, spelled } from './support.ts';

const optionSets = Object.entries({
  default: {},
  commonmark: { preset: 'commonmark' },
  'github-file': { preset: 'github-file' },
  'github-comment': { preset: 'github-comment' },
  unsafe: { unsafe: true, tagfilter: false },
  'every syntax': { ...allSyntax, math: true, frontMatter: 'table', sourcePositions: true },
  hooks: { preset: 'github-file', ...hooks },
  'unsafe, with hooks': { unsafe: true, ...hooks },
});

describe.each(optionSets)('is the DOM of toHtml: %s', (_name, options) => {
  test('on generated text', () => {
    const property = fc.property(documents(rawHtmlFragments), (text) =>
      expectSamePage(text, options),
    );
    fc.assert(property, runs);
  });
});

const perCorpus = Number(process.env.HAST_DOCUMENTS ?? 40);

test.each([dependencyCorpus(), ...sharedCorpora()])(
  'is the DOM of toHtml on the corpus $name',
  ({ documents: all }) => {
    const step = Math.ceil(all.length / perCorpus);
    for (const [index, text] of all.filter((_, at) => at % step === 0).entries()) {
      expectSamePage(text.slice(0, 20_000), { preset: 'github-file' });
      expectSamePage(text.slice(0, 20_000), optionSets[index % optionSets.length][1]);
    }
  },
  300_000,
);

test('leaves out what toHtml leaves out', () => {
  const text = '[a](javascript:alert(1)) <img src=x onerror=alert(1)>\n\n<script>1</script>';
  const described = (options) =>
    elementsOf(toHast(text, options)).map(({ tagName, properties }) => [tagName, properties]);
  expect(described()).toEqual([
    ['p', {}],
    ['a', { href: '' }],
  ]);
  expect(JSON.stringify(described({ preset: 'github-file' }))).not.toMatch(/script|onerror/i);
});

test('has lists, booleans and numbers as properties', () => {
  const tree = toHast('3. [x] a\n\n```js\n```', { tasklist: true });
  const [ol, , input, , code] = elementsOf(tree).map(({ properties }) => properties);
  expect([ol, input, code]).toEqual([
    { start: 3 },
    { type: 'checkbox', checked: true, disabled: true },
    { className: ['language-js'] },
  ]);
});

test('takes bytes, nodes, sections, regions and a context', () => {
  const text = '# A\n\né[^1]\n\n<!-- x -->\n\n- b\n\n<!-- y -->\n\n# C\n\n[^1]: note\n\n[r]: /u\n';
  const options = { preset: 'github-file' };
  const document = parse(text, options);
  const inputs = [
    Buffer.from(text),
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    ...document.walk(),
    findSection(document, 'A'),
    findRegion(document, 'x', 'y'),
  ];
  for (const input of inputs) expectSamePage(input, options);
  expectSamePage('[r]', { context: document });
  expect(toHast('')).toEqual({ type: 'root', children: [] });
});

test('keeps the tags of a row and of a cell', () => {
  const document = parse('| a |\n|---|\n');
  for (const node of [document.find('tableRow'), document.find('tableCell')]) {
    const { children } = toHast(node);
    expect(children[0].tagName).toBe(node.type === 'tableRow' ? 'tr' : 'th');
    expect(spelled(children)).toBe(spelled(domOf(toHtml(node), 'template')));
  }
});

test('asks each hook once, with what toHtml gives it', () => {
  const callsOf = (render) => {
    const calls = [];
    const note = (...given) => void calls.push(given);
    render('> [a](b) <x>\n> ```js\n> c\n> ```', {
      unsafe: true,
      highlight: note,
      rewriteUrl: note,
      render: { blockQuote: (_node, { children, default: html }) => note(children, html) },
    });
    return calls;
  };
  expect(callsOf(toHast)).toHaveLength(3);
  expect(callsOf(toHast)).toEqual(callsOf(toHtml));
});

test('checks its arguments', () => {
  expect(() => toHast(1)).toThrow(/input/);
  expect(() => toHast('a', { unsave: true })).toThrow(/unsave/);
});
