import { describe, expect, test } from 'vitest';
import { toHtml } from '../../../lib/index.ts';
import { clean } from './support.ts';

describe.each([
  ['sanitized', { rawHtml: 'sanitize' }],
  ['unsafe', { unsafe: true }],
])('rewriteUrl in %s HTML', (_name, mode) => {
  const rewritten = (html, rewriteUrl) => toHtml(html, { ...mode, rewriteUrl }).trim();

  test('gets each URL decoded, with its kind', () => {
    const calls = [];
    const html = `<div><a HREF=' a&amp;b '><img src=c alt=d><source srcset="e 1x,f"><q cite=g>
<!-- <a href=h> --></a href=i>`;
    rewritten(html, (url, kind) => {
      calls.push(`${kind} ${url}`);
      return url;
    });
    expect(calls).toEqual(['link a&b', 'image c', 'image e', 'image f', 'link g']);
  });

  test('cannot leave its attribute, or its candidate', () => {
    const hook = () => '"><b>&, x,';
    expect(rewritten("<div><a href='a'></a></div>", hook)).toBe(
      '<div><a href="&quot;&gt;&lt;b&gt;&amp;, x,"></a></div>',
    );
    expect(rewritten('<source srcset="a 2x" />', hook)).toBe(
      '<source srcset="&quot;&gt;&lt;b&gt;&amp;,%20x%2C 2x" />',
    );
  });
});

test('the sanitizer checks what rewriteUrl returns, not what it gets', () => {
  const rewriteUrl = (url) => (url.startsWith('wiki:') ? '/wiki' : ' java\nscript:a');
  expect(clean('<a href=wiki:a></a><a href=b></a><source srcset=c>', { rewriteUrl })).toBe(
    '<p><a href="/wiki"></a><a></a><source /></p>',
  );
});

describe('under unsafe, rewriteUrl changes nothing else', () => {
  const options = { unsafe: true, rewriteUrl: (url) => url.replace('old', 'new') };

  test('in tags', () => {
    const html = (url) => `<DIV x = 'old'><a  href=${url} onclick=old>&copy<img src='a&amp;'>\n`;
    expect(toHtml(html('old'), options)).toBe(html('"new"'));
  });

  test('in a script, unless the tag filter makes markup of its content', () => {
    const html = '<script src=old>"<img src=old>"</script>\n';
    expect(toHtml(html, { ...options, tagfilter: false })).toBe(
      '<script src="new">"<img src=old>"</script>\n',
    );
    expect(toHtml(html, options)).toBe('&lt;script src=old>"<img src="new">"&lt;/script>\n');
  });
});

describe('nofollow', () => {
  const options = {
    preset: 'github-comment',
    references: { baseUrl: 'https://home.test/a', repository: 'a/b' },
  };

  test.each([
    ['https://other.test', true],
    ['//other.test', true],
    ['HTTP:other.test', true],
    ['https://home.test.other.test', true],
    ['https://home.test@other.test', true],
    ['https://home.test\\@other.test', true],
    ['https://other.test?@home.test', true],
    ['https://HOME.test:8080/b', false],
    ['/a//b', false],
    ['mailto:a@other.test', false],
  ])('%s: %s', (url, isOutside) => {
    for (const link of [`<a href="${url}">a</a>`, `[a](${url.replace('\\', '\\\\')})`]) {
      expect(clean(link, options).includes(' rel="nofollow"'), link).toBe(isOutside);
    }
  });

  test('a browser takes backslashes for slashes', () => {
    expect(clean('<a href="/\\other.test">a</a>', options)).toContain('rel="nofollow"');
  });

  test('joins a rel that is allowed', () => {
    const sanitize = { attributes: { a: ['rel'] } };
    expect(clean('<a rel=me href=//other.test>a', { ...options, sanitize })).toBe(
      '<p><a href="//other.test" rel="nofollow me">a</a></p>',
    );
  });
});
