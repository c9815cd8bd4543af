import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { describe, expect, test } from 'vitest';
import { native } from '../../../lib/engine/native.ts';
import { toHtml } from '../../../lib/index.ts';
import { flagSet } from '../../../lib/options/flags.ts';
import { packCall } from '../../../lib/options/pack.ts';
import { noValues } from '../../../lib/schema/generated/values.ts';
import { attributesByRole, schemes, tagsByRole } from '../../../lib/schema/sanitize.ts';
import { formatNames } from '../../../lib/schema/settings.ts';
import { clean } from './support.ts';

/** What becomes of HTML in a block. */
const inBlock = (html, options) => clean(`<div>${html}</div>`, options).slice(5, -6);

describe('tags and attributes', () => {
  test.each([
    [`<B TITLE='a"b' onclick=x style="y" class=z>`, '<b title="a&quot;b"></b>'],
    ['<b title=a title=b/ lang = c>', '<b title="a" lang="c"></b>'],
    ['<b/title="<i>"dir=rtl>', '<b title="&lt;i&gt;" dir="rtl"></b>'],
    ['<details open>', '<details open=""></details>'],
    ['<b href=u src=v>', '<b></b>'],
    ['<svg><textarea><b>a</textarea></b>', '<b>a</b>'],
    ['<code class="a language-c">', '<code class="language-c"></code>'],
    ['<input type=CheckBox checked>', '<input type="checkbox" disabled="" checked="" />'],
    ['<input type=password><input>', ''],
    ['a < b <3 > c', 'a &lt; b &lt;3 &gt; c'],
  ])('%s', (html, expected) => {
    expect(inBlock(html)).toBe(expected);
  });

  test('a tag that never ends is text', () => {
    expect(clean('<div title="a\n\nb">')).toBe('&lt;div title=&quot;a<p>b&quot;&gt;</p>');
  });
});

describe('ids', () => {
  test.each([
    ['<a name=a id=b>', '<a name="user-content-a" id="user-content-b"></a>'],
    ['<a id=user-content-a>', '<a id="user-content-a"></a>'],
    ['<a aria-labelledby=" a  b">', '<a aria-labelledby="user-content-a user-content-b"></a>'],
    ['<a href=#a>', '<a href="#user-content-a"></a>'],
    ['<a href=#user-content-a>', '<a href="#user-content-a"></a>'],
    [
      '<a href=#><a href=#top><a href=u#a>',
      '<a href="#"></a><a href="#top"></a><a href="u#a"></a>',
    ],
  ])('%s', (html, expected) => {
    expect(inBlock(html, { preset: 'github-file' })).toBe(expected);
  });
});

describe('URLs', () => {
  test.each(['https://a.test/', 'HTTP://a.test', '//a.test', 'a/b:c', '?a:b', 'mailto:a@b.test'])(
    '%s is kept',
    (url) => {
      expect(inBlock(`<a href="${url}">`)).toBe(`<a href="${url}"></a>`);
      expect(clean(`[a](${url})`)).toBe(`<p><a href="${url}">a</a></p>`);
    },
  );

  test.each([
    'javascript:a',
    'JAVASCRIPT:a',
    '&#106;avascript&colon;a',
    'java&Tab;script:a',
    '&#1;javascript:a',
    'data:image/png;base64,AA',
    'file:///a',
    'tel:1',
  ])('%s is not', (url) => {
    expect(inBlock(`<a href="${url}"><img src="${url}"><q cite="${url}">`)).toBe(
      '<a><img /><q></q></a>',
    );
    expect(clean(`[a](${url})![b](${url})`)).not.toMatch(/(href|src)="[^"]/);
  });

  test.each([
    ['<a href="&#106avascript&#58a">', '<a></a>'],
    ['<a href="javascript:a" href=u>', '<a></a>'],
    ['<a href=" ht\ntps://a.test ">', '<a href="https://a.test"></a>'],
    ['<a href="?a&copy=1&amp;b">', '<a href="?a&amp;copy=1&amp;b"></a>'],
    ['<img src="mailto:a">', '<img />'],
    ['<source srcset="a,b.png 1x,data:c 2x , d, e (f">', '<source srcset="a,b.png 1x, d" />'],
    ['<source srcset="javascript:a">', '<source />'],
  ])('%j', (html, expected) => {
    expect(inBlock(html)).toBe(expected);
  });
});

test('character references are read as parse5 reads them', () => {
  const piece = fc.oneof(
    fc.constantFrom(...'& & &# &#x &#X ; = 0 9 a F amp AMP lt not in notin yuml AElig'.split(' ')),
    fc.constantFrom('&nbsp', '&frac12', '&NotEqualTilde;', '&hellip', '&#99999999999', '&#xD800'),
    fc.integer({ min: 0x20, max: 0xa0 }).map((code) => `&#${code}`),
  );
  const read = (html) => {
    const [{ attrs, childNodes }] = parseFragment(html.trim()).childNodes;
    return [attrs[0].value, childNodes[0].value];
  };
  const agrees = (pieces) => {
    const html = `<div title="${pieces.join('')}">.${pieces.join('')}</div>`;
    expect(read(toHtml(html, { rawHtml: 'sanitize' }))).toEqual(read(html));
  };
  fc.assert(fc.property(fc.array(piece), agrees), { seed: 5, numRuns: 2000 });
});

describe('the option sanitize', () => {
  const sanitize = {
    tags: ['Video', 'figure', 'my-note'],
    attributes: { VIDEO: ['src', 'poster', 'controls'], '*': ['class'] },
    schemes: ['TEL'],
  };

  test.each([
    ['<my-note class=a controls>', '<my-note class="a"></my-note>'],
    ['<video src=u poster="javascript:a" controls>', '<video src="u" controls=""></video>'],
    ['<p><figure>', '<p></p><figure></figure>'],
    ['<a href=tel:1><tel><controls>', '<a href="tel:1"></a>'],
    ['<a href=video:1>', '<a></a>'],
  ])('extends the lists: %s', (html, expected) => {
    expect(inBlock(html, { sanitize })).toBe(expected);
  });

  const refused = [
    ...[...tagsByRole.refused, 'SCRIPT'].map((tag) => [{ tags: [tag] }, tag]),
    ...[...attributesByRole.refused, 'onclick', 'OnError'].map((name) => [
      { attributes: { a: [name] } },
      name,
    ]),
    ...schemes.refused.map((scheme) => [{ schemes: [scheme] }, scheme]),
  ];
  test('refuses what is dangerous, and names it', () => {
    for (const [given, name] of refused) {
      const call = () => clean('', { sanitize: given });
      expect(call).toThrow(TypeError);
      expect(call).toThrow(`received "${name}"`);
    }
  });

  test('the addon refuses the same by itself', () => {
    const sanitize = {
      tags: ['mark', 'svg', 'iframe'],
      attributes: [
        { tag: 'a', name: 'onclick' },
        { tag: '*', name: 'srcdoc' },
        { tag: '*', name: 'class' },
      ],
      schemes: ['javascript', 'data'],
    };
    const values = { ...noValues, sanitize };
    const { words, pool } = packCall({ flags: flagSet('sanitizeHtml'), values });
    const html =
      '<mark><svg><iframe><a class=a onclick=b srcdoc=c href=javascript:d><img src=data:e>';
    expect(native.render(html, words, pool, formatNames.indexOf('html'))).toBe(
      '<p><mark><a class="a"><img /></a></mark></p>\n',
    );
  });

  test.each([
    [[], 'Invalid option sanitize: received an instance of Array'],
    [{ tag: [] }, 'Did you mean "tags"?'],
    [{ tags: 'b' }, 'sanitize.tags: received "b". Expected an array of strings'],
    [{ tags: ['b', 'u script'] }, 'sanitize.tags[1]: received "u script"'],
    [{ tags: ['a'.repeat(65)] }, 'Expected the name of a tag'],
    [{ attributes: ['class'] }, 'Expected an object with an array for each tag'],
    [{ attributes: { a: ['xlink:href'] } }, 'sanitize.attributes.a[0]'],
    [{ attributes: { iframe: ['src'] } }, 'received "iframe"'],
    [{ schemes: ['tel:'] }, 'without its colon'],
  ])('explains %j', (given, message) => {
    expect(() => clean('', { sanitize: given })).toThrow(message);
  });
});
