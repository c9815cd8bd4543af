import fc from 'fast-check';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { describe, expect, test, vi } from 'vitest';
import {
  fromJSON,
  Markdown,
  parse,
  toHtml,
  toHtmlBatch,
  toMarkdown,
  toText,
} from '../../../lib/index.ts';
import * as build from '../../../lib/tools/build/index.ts';
import { toHast } from '../../../lib/tools/hast/index.ts';
import { IncrementalRenderer } from '../../../lib/tools/incremental/index.ts';
import { fromMdast, remarkCmarkly, toMdast } from '../../../lib/tools/mdast/index.ts';
import { runs } from '../support.ts';

const custom = {
  ticket: { prefix: ['PROJ-', 'OPS-', 'T', 'bug ', '§'], id: 'number', url: '/t/{prefix}{id}' },
  merge: { prefix: ['!', '&'], id: 'number', url: 'https://git.example/m/{id}' },
  label: { prefix: ['~', '#', '&', '＃'], id: 'name', url: '/l?q={prefix}{id}' },
};
const site = { baseUrl: '/', repository: 'o/r', custom };
const optionsWith = (more) => ({ preset: 'github-comment', references: { ...site, ...more } });
const options = optionsWith({});
const unicode = optionsWith({ names: 'unicode' });

/** The text of each link that a reference has become. */
const linksIn = (html) =>
  Array.from(html.matchAll(/<a class="[^"]*"[^>]*>(.*?)<\/a>/g), ([, text]) => text);

function expectLinks(text, given, expected) {
  const html = toHtml(text, given);
  expect(linksIn(html)).toEqual(expected);
  const tree = parse(text, given);
  expect(toHtml(fromJSON(tree.toJSON()), given)).toBe(html);
  expect(toHtml(fromMdast(toMdast(tree)), given)).toBe(html);
  expect(toHtml(toMarkdown(tree), given)).toBe(html);
  const renderer = new IncrementalRenderer(given);
  const blocks = [];
  for (const update of [...[...text].map((one) => renderer.feed(one)), renderer.finish()]) {
    blocks.splice(update.from, Infinity, ...update.blocks);
  }
  expect(blocks.join('')).toBe(html);
  // Markdown is not read in an HTML block, so only text without markup is the same there.
  if (!/[`\\[<]/.test(text)) expect(linksIn(toHtml(`<div>${text}</div>`, given))).toEqual(expected);
}

describe('custom', () => {
  test('a reference is a link, with its prefix and id encoded', () => {
    expect(toHtml('PROJ-007 !2 #né', unicode)).toBe(
      '<p><a class="ticket-link" href="/t/PROJ-007">PROJ-007</a> <a class="merge-link" href="https://git.example/m/2">!2</a> <a class="label-link" href="/l?q=%23n%C3%A9">#né</a></p>\n',
    );
    expect(toHast('~a', options).children[0].children[0].properties.href).toBe('/l?q=~a');
    expect(toMdast('#né', unicode).children[0].children[0].data.hProperties).toEqual({
      className: ['label-link'],
      href: '/l?q=%23n%C3%A9',
    });
  });

  test.each([
    [
      '(PROJ-1), OPS-22. T3: bug 4, §5 !6 ~a-b ＃c',
      ['PROJ-1', 'OPS-22', 'T3', 'bug 4', '§5', '!6', '~a-b', '＃c'],
    ],
    ["bug 4's cause", ['bug 4']],
    ['!1/!2', ['!1', '!2']],
    ['xPROJ-1 PROJ-1x PROJ-1.md a/PROJ-1 PROJ- proj-1 AT3 T3_a debug 4', []],
    ['`PROJ-1` [PROJ-2](a) <a href="b">T3</a> <code>T4</code> ![T5](c)', []],
    ['https://a.example/?T1 T2@a.example', []],
    ['PROJ\\-1 \\!2 &#84;3 §&#52; \\~a', []],
    ['&amp; &amp;1 &copy;', []],
    ['&1 &a', ['&amp;1', '&amp;a']],
    ['请看PROJ-1和!2を', ['PROJ-1', '!2']],
  ])('%j', (text, expected) => expectLinks(text, options, expected));

  test('the longest match wins, and a built-in one wins a tie', () => {
    const types = (text, given) =>
      parse(text, given)
        .findAll((node) => /Reference$/.test(node.type))
        .map((node) => node.kind ?? node.type);
    expect(types('#12 #12-b #b', options)).toEqual(['issueReference', 'label', 'label']);
    expect(types('&12 &12b', options)).toEqual(['merge', 'label']);
    expect(types('#12', optionsWith({ repository: undefined }))).toEqual(['label']);
    const nested = {
      custom: {
        a: { prefix: 'A-', id: 'number', url: '/a' },
        b: { prefix: ['B-A-', 'A-1-'], id: 'number', url: '/b' },
      },
    };
    expect(types('B-A-1 A-1-2 A-1', optionsWith(nested))).toEqual(['b', 'b', 'a']);
  });

  test('the node has its fields, and is text where its kind is unknown', () => {
    const tree = parse('PROJ-12', options);
    const node = tree.find('customReference');
    expect(node.toJSON()).toMatchObject({
      type: 'customReference',
      kind: 'ticket',
      prefix: 'PROJ-',
      id: '12',
    });
    expect(node.equals(build.customReference('ticket', 'PROJ-', 12))).toBe(true);
    node.id = '13';
    expect(toMarkdown(tree, { preserve: true })).toBe('PROJ-13');
    expect(toText(tree)).toBe('PROJ-13\n');
    expect(toHtml(tree, optionsWith({ custom: {} }))).toBe('<p>PROJ-13</p>\n');
    expect(() => Object.assign(node, { id: 'a b' })).toThrow(TypeError);
    expect(tree.firstChild.kind).toBeUndefined();
  });

  test('both writers escape new text that looks like one', () => {
    const text = 'PROJ-1 T2 bug 3 §4 !5 ~a ＃b @é';
    const tree = build.document(build.paragraph(text));
    const byRemark = unified()
      .use(remarkCmarkly, unicode)
      .use(remarkStringify)
      .stringify(toMdast(tree));
    for (const markdown of [toMarkdown(tree, unicode), byRemark]) {
      expect(toHtml(markdown, unicode)).toBe(`<p>${text}</p>\n`);
    }
  });

  test('hundreds of prefixes are each found', () => {
    const prefix = Array.from(
      { length: 600 },
      (_, n) =>
        `${['K', 'É', '😀', 'Ｚ'][n % 4]}${n.toString(26).replace(/\d/g, (d) => 'qrstuvwxyz'[d])}-`,
    );
    const many = optionsWith({ custom: { all: { prefix, id: 'number', url: '/{id}' } } });
    const references = prefix.map((one) => `${one}1`);
    expect(linksIn(toHtml(`${references.join(' ')} Kzzz-1`, many))).toEqual(references);
  });

  test('the search by vectors finds what the search by bytes does', () => {
    const { label, ...others } = custom;
    const withSigns = {
      ...others,
      label: { ...label, prefix: ['~', '#', 'x:'] },
      hex: { prefix: ['xbad', 'c'], id: 'number', url: '/h' },
    };
    const withoutSign = { ...withSigns, unused: { prefix: '☃', id: 'name', url: '/u' } };
    const parts = [
      'PROJ-',
      'T',
      'bug ',
      '§',
      '!',
      '&',
      '~',
      '#',
      '@',
      'x:',
      'xbad',
      'c',
      '1',
      '1234567',
      'abcdef1',
      'a',
      'é',
      ' ',
      ' ',
      '-',
      '/',
      '.',
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 12 }), (chosen) => {
        const [text, fast] = [`x ${chosen.join('')}`, optionsWith({ custom: withSigns })];
        const html = toHtml(text, fast);
        expect(html).toBe(toHtml(text, optionsWith({ custom: withoutSign })));
        expect(linksIn(toHtml(toMarkdown(text, fast), fast))).toEqual(linksIn(html));
      }),
      runs,
    );
  });
});

describe('no name or number is cut short', () => {
  test.each([
    '@josé @jose\u0301 @jos&eacute; @jos&#233; @jo&#115;e @jean-éric @ann.Élodie @org/équipe @annд',
    '#1é #1\ufe0f\u20e3 abcdef1é PROJ-1ß o/r#1é ~café',
    'josé@ann jose\u0301@ann caf&eacute;T1 éPROJ-1 joséa/r#1 éabcdef1 é.T1',
  ])('%j', (text) => expectLinks(text, options, []));

  test('but it may touch a script without spaces, or a symbol', () => {
    const text = '@ann你好 @bobさん @cy님 #1です สวัสดี@di ❤️@ed @flo’s @gus&nbsp;a @hal…';
    expectLinks(text, options, ['@ann', '@bob', '@cy', '#1', '@di', '@ed', '@flo', '@gus', '@hal']);
  });
});

describe("names: 'unicode'", () => {
  test.each([
    [
      '@josé, @jose\u0301. @Дмитрий @田中 @नमस्ते',
      ['@josé', '@jose\u0301', '@Дмитрий', '@田中', '@नमस्ते'],
    ],
    [
      '@ann.lee. @a_b-c--d- @ann...bob @علی\u200cرضا',
      ['@ann.lee', '@a_b-c--d', '@ann', '@علی\u200cرضا'],
    ],
    ['@société/équipe ~café ＃雑談', ['@société/équipe', '~café', '＃雑談']],
    [`@_a @a__b @\u0301a @jos&eacute; josé@a.example @${'é'.repeat(101)}`, []],
  ])('%j', (text, expected) => expectLinks(text, unicode, expected));

  test('a mention leads to its encoded name', () => {
    expect(toHtml('@josé', unicode)).toContain('href="/jos%C3%A9"');
  });
});

describe('repository', () => {
  const none = { references: { baseUrl: '/' } };
  const deep = {
    preset: 'github-comment',
    references: { baseUrl: 'https://a.example', repository: 'g/s/p' },
  };

  test('without one, a bare issue or hash stays text', () => {
    expectLinks('#1 GH-2 abcdef1 a/b#3 @c', { ...none, rawHtml: 'sanitize' }, ['a/b#3', '@c']);
    expect(toHtml(parse('#1', options), none)).toBe('<p>#1</p>\n');
    expect(toMdast(parse('#1', options), none).children[0].children[0].data.hName).toBeUndefined();
  });

  test('one with subgroups lets text have them too', () => {
    expect(toHtml('#1', deep)).toContain('href="https://a.example/g/s/p/issues/1"');
    expectLinks('x/y/z#2 x/y#3', deep, ['x/y/z#2', 'x/y#3']);
    expect(linksIn(toHtml('https://a.example/g/s/p/issues/4', deep))).toEqual(['#4']);
    expectLinks('x/y/z#2', options, []);
  });
});

describe('resolve', () => {
  test('gets custom references in its one call, and may give text and a class', async () => {
    const resolve = vi.fn((found) =>
      found.map((one) => one.id !== '2' && { text: '<Fix>', className: 'a"b' }),
    );
    const pages = await toHtmlBatch(['T1 T2 @a', '<div>T1 T3</div>'], optionsWith({ resolve }));
    const ticket = (id) => ({ type: 'customReference', kind: 'ticket', prefix: 'T', id });
    expect(resolve.mock.calls).toEqual([
      [[ticket('1'), ticket('2'), { type: 'mention', name: 'a', team: null }, ticket('3')]],
    ]);
    expect(pages[0]).toContain('<a class="ticket-link a&quot;b" href="/t/T1">&lt;Fix&gt;</a> T2 ');
    expect(linksIn(pages[1])).toEqual(['&lt;Fix&gt;', '&lt;Fix&gt;']);
    expect(() => toHtml('T1', optionsWith({ resolve: () => [{ text: 1 }] }))).toThrow(
      /text in item 0/,
    );
  });
});

describe("a call's references", () => {
  const markdown = new Markdown(unicode);
  const text = '@é #1 T2 !3 $4';
  const linksWith = (references) => linksIn(markdown.toHtml(text, { references }));

  test("add to the instance's if they lack a baseUrl", () => {
    expect(linksWith({ resolve: (found) => found.map(({ id }) => id !== '2') })).toEqual([
      '@é',
      '#1',
      '!3',
    ]);
    const merge = { prefix: '$', id: 'number', url: '/{id}' };
    expect(linksWith({ custom: { merge }, names: 'github' })).toEqual(['#1', 'T2', '$4']);
    expect(linksWith(undefined)).toEqual(['@é', '#1', 'T2', '!3']);
  });

  test('replace them if they have one', () => {
    expect(linksWith({ baseUrl: '/x' })).toEqual([]);
  });
});

const kind = { prefix: 'A-', id: 'number', url: '/{id}' };
test.each([
  [{ baseUrl: undefined }, /references\.baseUrl/],
  [{ names: 'any' }, /references\.names/],
  [{ repository: 'a' }, /references\.repository/],
  [{ custom: [] }, /references\.custom/],
  [{ custom: { 'a b': kind } }, /kind in option references\.custom/],
  [{ custom: { a: 'A-' } }, /references\.custom\.a/],
  ...['', [], ' a', 'a\n', 1].map((prefix) => [
    { custom: { a: { ...kind, prefix } } },
    /custom\.a\.prefix/,
  ]),
  ...['digits', undefined].map((id) => [{ custom: { a: { ...kind, id } } }, /custom\.a\.id/]),
  ...['/{number}', '', 'JavaScript:{id}', undefined].map((url) => [
    { custom: { a: { ...kind, url } } },
    /custom\.a\.url/,
  ]),
  [{ custom: { a: kind, b: kind } }, /custom\.b\.prefix/],
])('%j is refused by name', (more, message) => {
  expect(() => toHtml('', optionsWith(more))).toThrow(TypeError);
  expect(() => toHtml('', optionsWith(more))).toThrow(message);
});
