import { describe, expect, test } from 'vitest';
import { parse, rewriteUrls } from '../../lib/index.ts';
import { edited } from './support.ts';

const moved = (url) => url.replace('old', 'new');

describe('html', () => {
  test.each([
    `a <A HREF = 'old' title="x">b</A> <img src=old/a.png alt=x>`,
    '<p>\n\t<a href=" old?a=1&b_c=2 ">x</a><a href="old?a=1&amp;b=2">\n</p>\n',
    '> <picture>\r\n>\t<source srcset="old/a.png, old/b,c.png 2x,\r\n>  old.png 3x">\r\n>\t</picture>\r\n',
    '- a <img\n       src="old"\nalt="b"> _c_\n',
    '1. <div>\n\n\t<video poster="old" src="old">\n\t  x\n',
    'a|b\n-|-\n<a href="old\\|b">|c\n',
  ])('changes only the URLs of %j', (text) => {
    const edit = (document) => rewriteUrls(document, moved, { html: true });
    expect(edited(text, edit)).toBe(text.replaceAll('old', 'new'));
    expect(edited(text, (document) => rewriteUrls(document, moved))).toBe(text);
  });

  test('gives each URL decoded, with its kind, and none from comments, scripts or code', () => {
    const seen = [];
    const text = `<div><!-- <a href="no"> --><script src="s">'<a href="no">'</script>
<a href="a?b&amp;c&eacute;" data-href="no"><img srcset="i 1x,j 2x"><a href="{{ "no" | url }}">

\`<a href="no">\``;
    rewriteUrls(parse(text), (url, kind) => void seen.push(`${kind} ${url}`), { html: true });
    expect(seen).toEqual(['image s', 'link a?b&cé', 'image i', 'image j']);
  });

  test.each([
    ['<a href="x">', `<a href="a &quot;'&amp;lt;&#10;">`],
    ["<a href='x'>", `<a href='a "&#39;&amp;lt;&#10;'>`],
    ['<a href=x>', `<a href="a &quot;'&amp;lt;&#10;">`],
    ['<img srcset="x 2x">', `<img srcset="a%20&quot;'&amp;lt;%0A 2x">`],
  ])('a new URL cannot break out of %s', (text, expected) => {
    expect(edited(text, (it) => rewriteUrls(it, () => `a "'&lt;\n`, { html: true }))).toBe(
      expected,
    );
  });
});

describe('embeds', () => {
  test.each([
    '![[old.png]] and ![[ old/a b.png |300]], ![[old#Part]]\n',
    '> _x_ ![[__old__@2x.png]] [a](old)\n>    *![[old@2x.png]] [b](old)*\n',
    '| a |\n|---|\n| ![[old.png\\|30]] |\n',
    '# ![[old]] #\n',
  ])('changes only the targets of %j', (text) => {
    for (const wikilinks of [false, true]) {
      const edit = (document) => rewriteUrls(document, moved, { embeds: true });
      expect(edited(text, edit, { wikilinks })).toBe(text.replaceAll('old', 'new'));
    }
  });

  test('gives each target once, and none that is escaped or in code', () => {
    const seen = [];
    const document = parse('![[a@2x.png|3]] \\![[no]] `![[no]]` [[no]] ![[#no]] ![[b_*c*#d]]');
    rewriteUrls(document, (url, kind) => void seen.push(`${kind} ${url}`), { embeds: true });
    expect(seen).toEqual(['image a@2x.png', 'image b_*c*']);
  });

  test('a new name is written without escapes, or refused', () => {
    const rename = (name) => (it) => rewriteUrls(it, () => name, { embeds: true });
    expect(edited('![[a]]', rename('_b_ & c*@d.ef'))).toBe('![[_b_ & c*@d.ef]]');
    const document = parse('[a](b) ![[a]]');
    expect(() => rename('b]]')(document)).toThrow(/without brackets/);
    expect(document.find('link').url).toBe('b');
  });
});

test('an unknown option is refused', () => {
  expect(() => rewriteUrls(parse(''), moved, { embed: true })).toThrow(/Did you mean "embeds"/);
});
