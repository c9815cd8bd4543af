// The options `disable` and `inline`, on every path.
import fc from 'fast-check';
import { toHtml as hastToHtml } from 'hast-util-to-html';
import { parseFragment, serialize } from 'parse5';
import { describe, expect, test } from 'vitest';
import {
  excerpt,
  fromJSON,
  headings,
  Markdown,
  parse,
  toHtml,
  toHtmlBatch,
  toMarkdown,
  toText,
} from '../../lib/index.ts';
import { toHast } from '../../lib/tools/hast/index.ts';
import { IncrementalRenderer } from '../../lib/tools/incremental/index.ts';
import { rawHtmlFragments } from '../../spec/generated.ts';
import { documents, runs } from '../syntax/support.ts';

function streamed(text, options) {
  const renderer = new IncrementalRenderer(options);
  const blocks = [];
  for (const update of [...[...text].map((one) => renderer.feed(one)), renderer.finish()]) {
    blocks.splice(update.from, Infinity, ...update.blocks);
  }
  return blocks.join('');
}

const normalized = (html) => serialize(parseFragment(html));

async function expectOnEveryPath(text, options, html) {
  expect(toHtml(text, options)).toBe(html);
  expect(toHtml(fromJSON(parse(text, options).toJSON()), options)).toBe(html);
  expect(await toHtmlBatch([text], options)).toEqual([html]);
  expect(streamed(text, options)).toBe(html);
  expect(normalized(hastToHtml(toHast(text, options)))).toBe(normalized(html));
  expect(toHtml(toMarkdown(text, options), options)).toBe(html);
  expect(toMarkdown(parse(text, options), { preserve: true })).toBe(text);
}

// The name, its tags, some Markdown, and what its one paragraph then holds.
const cases = [
  ['heading', 'h1 h2 h3 h4 h5 h6', '# a *b*\nc\n===', '# a <em>b</em>\nc\n==='],
  [
    'image',
    'img picture source',
    '![*a*](b "c") [![d](e)](f)',
    '![<em>a</em>](b &quot;c&quot;) <a href="f">![d](e)</a>',
  ],
  [
    'link',
    'a',
    '[a]: b\n[a] [*c*](d) <http://e.f> www.g.hi j@k.lm [![n](o)](p)',
    '[a]: b\n[a] [<em>c</em>](d) &lt;http://e.f&gt; www.g.hi j@k.lm [<img src="o" alt="n" />](p)',
  ],
  ['blockQuote', 'blockquote', '> [!NOTE]\n> a', '&gt; [!NOTE]\n&gt; a'],
  ['list', 'ul ol li', '- [x] a\n1. b', '- [x] a\n1. b'],
  ['thematicBreak', 'hr', '* * *\n___', '* * *\n___'],
  ['fencedCode', 'pre', '```js\na\n```\n~~~\n`b`', '```js\na\n```\n~~~\n<code>b</code>'],
  ['indentedCode', '', '    a\n    b', 'a\nb'],
  ['code', 'code tt', '`*a* <b>` `` c\nd ``', '`*a* &lt;b&gt;` `` c\nd ``'],
  ['emphasis', 'em i', '*a* _b_ ***c***', '*a* _b_ *<strong>c</strong>*'],
  ['strong', 'strong b', '**a** __b__ ***c***', '**a** __b__ <em>**c**</em>'],
];

describe.each(cases)('disabling %s', (name, tags, text, content) => {
  const options = { disable: [name], alerts: true };

  test('shows it as typed', () => expectOnEveryPath(text, options, `<p>${content}</p>\n`));

  test('drops its tags, even those that the site has added', () => {
    for (const tag of tags.split(' ').filter(Boolean)) {
      const raw = `<${tag === 'li' ? 'ul><li' : tag}>word</${tag}>`;
      const sanitized = { rawHtml: 'sanitize', sanitize: { tags: [tag] } };
      expect(toHtml(raw, sanitized)).toContain(`<${tag}`);
      expect(toHtml(raw, { ...sanitized, ...options })).toMatch(/^(<p>)? ?word\s*(<\/p>\n)?$/);
    }
  });
});

test('the words of dropped blocks stay apart', () => {
  const options = { rawHtml: 'sanitize', disable: ['list'] };
  expect(toHtml('<ul><li>a</li><li>b</li></ul>', options)).toMatch(/^a +b\s*$/);
});

test('other syntax that makes links and quotes goes with them', () => {
  const options = { wikilinks: true, multilineBlockQuotes: true, disable: ['link', 'blockQuote'] };
  expect(toHtml('>>>\n[[a]]\n>>>', options)).toBe('<p>&gt;&gt;&gt;\n[[a]]\n&gt;&gt;&gt;</p>\n');
});

test('a tree that was parsed without the option is held to it', () => {
  const text = '## ![a](b)\n\n> [*c*](d) `e`\n\n2. **f**\n\n---\n\n```js\ng\n```\n';
  const tree = parse(text);
  expect(toHtml(tree, { disable: cases.map(([name]) => name), render: { image: () => '!' } })).toBe(
    '<p>## ![a](b)</p>\n<p>&gt; [*c*](d) `e`</p>\n<p>2. **f**</p>\n<p>---</p>\n<p>```js\ng\n```</p>\n',
  );
  expect(toHtml(tree.find('image'), { disable: ['image'] })).toBe('![a](b)');
  expect(headings(tree, { disable: ['heading'] })).toEqual([]);
  expect(toHtml(tree)).toBe(toHtml(text));
});

test('a disabled tag is never in the page, and a tree gives the same page', () => {
  fc.assert(
    fc.property(
      documents(rawHtmlFragments),
      fc.subarray(cases),
      fc.boolean(),
      (text, chosen, inline) => {
        const disable = chosen.map(([name]) => name);
        const options = { rawHtml: 'sanitize', footnotes: false, disable, inline };
        const html = toHtml(text, options);
        expect(toHtml(parse(text, options), options)).toBe(html);
        // Code blocks have both of these.
        const tags = chosen
          .flatMap(([, all]) => all.split(' '))
          .filter((tag) => !/^(pre|code|)$/.test(tag));
        if (inline) tags.push('p', 'div', 'pre', 'table', 'li', 'h1', 'blockquote', 'hr');
        for (const tag of tags) expect(html).not.toMatch(new RegExp(`</?${tag}[ >]`));
        toHtml(text, { ...options, partial: true });
      },
    ),
    runs,
  );
});

test("a call's list replaces the instance's", () => {
  const markdown = new Markdown({ disable: ['emphasis'] });
  expect(markdown.toHtml('*a* `b`', { disable: ['code'] })).toBe('<p><em>a</em> `b`</p>\n');
  expect(markdown.toHtml('*a*', { disable: [] })).toBe('<p><em>a</em></p>\n');
});

test('a bad list is refused by name', () => {
  expect(() => toHtml('', { disable: 'image' })).toThrow(/option disable/);
  expect(() => toHtml('', { disable: ['image', 'images'] })).toThrow(/option disable\[1\]/);
});

describe('inline', () => {
  const options = { inline: true, rawHtml: 'sanitize', frontMatter: true, inlineFootnotes: true };

  test.each([
    ['[WIP]: thing', '[WIP]: thing'],
    ['# Fix `a` in *b*\n', '# Fix <code>a</code> in <em>b</em>'],
    ['    1. > - [ ] a', '1. &gt; - [ ] a'],
    ['---\na: b\n---', '---\na: b\n---'],
    ['\n\n*a\r\n\r\n  b*\n\n', '<em>a\n\nb</em>'],
    ['<h1>a</h1><b>b', 'a <b>b</b>'],
    ['a^[b]', 'a^[b]'],
    ['', ''],
    [' \n', ''],
  ])('%j', (text, html) => expectOnEveryPath(text, options, html));

  test('the other formats have no final line end either', () => {
    expect(toText('# *a*\n', options)).toBe('# a');
    expect(toMarkdown('_a_ b\n', options)).toBe('*a* b');
    expect(excerpt('[a]: b', options)).toBe('[a]: b');
  });

  test('the nodes have their positions, and can use a context', () => {
    const tree = parse(' a\n  [b]', { inline: true, context: parse('[b]: /c') });
    expect(tree.children.map(({ type }) => type)).toEqual(['paragraph']);
    expect(tree.find('link')).toMatchObject({ url: '/c', source: '[b]' });
  });

  test('half-written markup is closed under partial', () => {
    expect(toHtml('- **a', { inline: true, partial: true })).toBe('- <strong>a</strong>');
  });
});
