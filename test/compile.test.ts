import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { native } from '../lib/engine/native.ts';
import { compile, compileAsync, fromJSON, Markdown, parse, toHtml } from '../lib/index.ts';
import { generatedDocuments, gfmFragments, rawHtmlFragments } from '../spec/generated.ts';
import { attributeOf, elementsOf, isInside, textOf } from './render/html/page.ts';
import { documents as rawDocuments } from './render/sanitize/generate.ts';
import { countingJobs, paddedForPool } from './support.ts';

const references = { baseUrl: 'https://site.example', repository: 'o/r' };
const site = { preset: 'github-comment', references };
const names = (result) =>
  result.references.map(({ name, inQuote }) => (inQuote ? `>${name}` : name));

test('it gives the page and its lists, and makes no tree', () => {
  const parsing = vi.spyOn(native, 'parse');
  const text = '# *Hi* &amp;[^n]\n\n- [x] @ann GH-2 ![a](b?c&d)\n\n[^n]: [e](/f)';
  const options = { references, headingIds: true };
  expect(compile(text, options)).toEqual({
    html: toHtml(text, options),
    references: [
      { type: 'mention', name: 'ann', team: null, inQuote: false },
      { type: 'issueReference', repository: 'o/r', number: 2, prefix: 'GH-', inQuote: false },
    ],
    tasks: [{ checked: true, offset: text.indexOf('x]') }],
    links: [
      { url: '#fn-n', kind: 'link' },
      { url: 'https://site.example/ann', kind: 'link' },
      { url: 'https://site.example/o/r/issues/2', kind: 'link' },
      { url: 'b?c&d', kind: 'image' },
      { url: '/f', kind: 'link' },
      { url: '#fnref-n', kind: 'link' },
    ],
    headings: [{ level: 1, text: 'Hi &', id: 'hi-' }],
  });
  expect(parsing).not.toHaveBeenCalled();
  parsing.mockRestore();
  expect(compile('')).toEqual({ html: '', references: [], tasks: [], links: [], headings: [] });
});

describe('references', () => {
  test('are those that the page shows, in raw HTML too', () => {
    const text = `[^b]: @shown

<details><summary>cc @ann</summary><blockquote>@raw</blockquote></details>

> @old <!-- @hidden --> \`@code\`

[@link](a) ![@alt](b) @ann[^b]

[^a]: @unused`;
    expect(names(compile(text, site))).toEqual(['ann', '>raw', '>old', 'ann', 'shown']);
  });

  test('a pasted URL counts', () => {
    expect(compile('https://site.example/a/b/pull/7', site).references).toMatchObject([
      { type: 'issueReference', repository: 'a/b', number: 7 },
    ]);
  });

  test('leave out what a hook has taken away', async () => {
    const text = '@a @ghost @b\n\n> @c\n\n- @d\n- [ ] e';
    const resolve = (found) => found.map(({ name }) => name !== 'ghost' && { title: name });
    const hooks = {
      references: { ...references, resolve },
      rewriteUrl: (url) => (url.endsWith('/b') ? false : undefined),
      render: { blockQuote: () => '', list: (_, html) => html.children.replace(/<input.*?>/, '') },
    };
    const result = compile(text, { ...site, ...hooks });
    expect([names(result), result.tasks]).toEqual([['a', 'd'], []]);
    expect(result.links.map(({ url }) => url.at(-1))).toEqual(['a', 'd']);
    const render = { ...hooks.render, blockQuote: async () => '' };
    expect(await compileAsync(text, { ...site, ...hooks, render })).toEqual(result);
  });

  test('one that its own hook writes is still shown', () => {
    const render = { mention: ({ name }) => (name === 'a' ? '<b>A</b>' : '') };
    expect(names(compile('@a @b', { ...site, render }))).toEqual(['a']);
  });
});

describe('tasks', () => {
  const text =
    '\ufeffé😀 `[ ]`\r\n\r\n- [ ] a[^n]\r\n\r\n> 1. [X]\r\n>    b\r\n\r\n<input type=checkbox>\r\n\r\n[^u]: - [ ] unused\r\n\r\n[^n]: -\r\n      [x] c';
  const offsets = ['] a', ']\r\n>', '] c'].map((after) => text.indexOf(after) - 1);
  const options = { preset: 'github-comment', interactiveTasks: true };

  test('have the offset of their mark, from text, bytes and a tree', () => {
    const tasks = offsets.map((offset, index) => ({ checked: index > 0, offset }));
    expect(compile(text, options).tasks).toEqual(tasks);
    expect(compile(parse(text, options), options)).toEqual(compile(text, options));
    expect(compile(Buffer.from('- é\n- [ ] a'), options).tasks).toEqual([
      { checked: false, offset: 7 },
    ]);
  });

  test('interactiveTasks enables their checkboxes, and no other', () => {
    const boxes = elementsOf(toHtml(text, options), 'input');
    expect(boxes.map((box) => attributeOf(box, 'data-offset') ?? 'disabled')).toEqual(
      [offsets[0], offsets[1], 'disabled', offsets[2]].map(String),
    );
    expect(boxes.filter((box) => attributeOf(box, 'disabled') === '')).toHaveLength(1);
  });

  test('one that has no text stays disabled', () => {
    const restored = compile(fromJSON(parse('- [x] a').toJSON()), options);
    expect(restored.tasks).toEqual([{ checked: true, offset: -1 }]);
    expect(restored.html).toContain('disabled');
  });
});

test('raw HTML under unsafe is read as a browser would', () => {
  const text = `<!-- <a href="no"> --><script>'<a href="no">'</script><H2 ID=a title="<a href=no>">b</H2><img srcset="c 1x, d 2x">`;
  const { links, headings } = compile(text, { unsafe: true, tagfilter: false });
  expect(links.map(({ url }) => url)).toEqual(['c', 'd']);
  expect(headings).toEqual([{ level: 2, text: 'b', id: 'a' }]);
});

test('long text goes to the pool, and a Markdown has both calls', async () => {
  const text = paddedForPool('# a\n\n- [ ] @b');
  const markdown = new Markdown(site);
  const { result, jobs } = await countingJobs(() => markdown.compileAsync(text));
  expect(result).toEqual(markdown.compile(text));
  expect([names(result), jobs]).toEqual([['b'], native.vectorLevel === 'simd128' ? 0 : 1]);
  await expect(compileAsync(text, { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
});

/** What a browser finds in a page. */
function listsOf(html) {
  const all = elementsOf(html);
  const hasClass = (element, pattern) => pattern.test(attributeOf(element, 'class') ?? '');
  const isNumber = (element) => attributeOf(element, 'data-footnote-ref') !== undefined;
  const urlsOf = ({ name, value }) => {
    if (name === 'srcset') return value.split(', ').map((one) => [one.split(' ')[0], 'image']);
    return name === 'href' ? [[value, 'link']] : name === 'src' ? [[value, 'image']] : [];
  };
  return {
    inQuote: all
      .filter((element) => hasClass(element, /^(user-mention|issue-link|commit-link)$/))
      .map((element) => isInside(element, ({ tagName }) => tagName === 'blockquote')),
    tasks: all
      .filter((element) => attributeOf(element, 'data-offset') !== undefined)
      .map((box) => ({
        checked: attributeOf(box, 'checked') === '',
        offset: Number(attributeOf(box, 'data-offset')),
      })),
    links: all
      .flatMap(({ attrs }) => attrs.flatMap(urlsOf))
      .flatMap(([url, kind]) => (url ? [{ url, kind }] : [])),
    headings: all
      .filter((element) => /^h\d$/.test(element.tagName) && !hasClass(element, /sr-only/))
      .map((heading) => ({
        level: Number(heading.tagName[1]),
        text: textOf(heading, isNumber).replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, ''),
        id: attributeOf(heading, 'id') ?? '',
      })),
  };
}

const documents = fc.oneof(rawDocuments, generatedDocuments(gfmFragments, rawHtmlFragments));

test.each([
  ['no hook', {}],
  [
    'hooks',
    {
      rewriteUrl: (url) => (url.length % 3 === 0 ? false : `${url}!`),
      render: { emphasis: () => '' },
    },
  ],
])('the lists are what parse5 finds in the page, with %s', (_, hooks) => {
  const options = { ...site, headingIds: true, interactiveTasks: true, ...hooks };
  const totals = { inQuote: 0, tasks: 0, links: 0, headings: 0 };
  const property = fc.property(documents, (text) => {
    const { html, references, ...lists } = compile(text, options);
    // A browser drops a line end right after `<pre>`. The text of a heading keeps it.
    const found = listsOf(html.replaceAll('<pre>\n', '<pre>\n\n'));
    expect({ ...lists, inQuote: references.map(({ inQuote }) => inQuote) }).toEqual(found);
    expect(html).toBe(toHtml(text, options));
    for (const { offset } of lists.tasks)
      expect(text.slice(offset - 1, offset + 2)).toMatch(/^\[[ xX\t]\]$/);
    for (const name of Object.keys(totals)) totals[name] += found[name].length;
  });
  fc.assert(property, { numRuns: 1000, seed: 26 });
  expect(Math.min(...Object.values(totals))).toBeGreaterThan(30);
});
