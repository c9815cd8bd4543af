import { describe, expect, test } from 'vitest';
import { toHtml } from '../../../lib/index.ts';

const modes = [undefined, { preset: 'commonmark' }, { rawHtml: 'escape' }, { tagfilter: false }];

const dangerous = [
  'javascript:alert(1)',
  'JaVaScRiPt:alert(1)',
  'vbscript:msgbox(1)',
  'file:///notes.txt',
  'FILE:///notes.txt',
  'data:text/html,x',
  'DATA:text/html;base64,eA==',
  'data:image/svg+xml,x',
  'data:,x',
];
const disguised = [
  '&#106;avascript:alert(1)',
  '&#x6A;avascript&#58;alert(1)',
  'javascript&colon;alert(1)',
  'javascript\\:alert(1)',
  'java&Tab;script:alert(1)',
  'java&NewLine;script:alert(1)',
  'java&#13;script:alert(1)',
  'java\tscript:alert(1)',
  'java\0script:alert(1)',
  '&#1;javascript:alert(1)',
  '\x01javascript:alert(1)',
  ' javascript:alert(1)',
  '\tjavascript:alert(1)',
  '&#32;javascript:alert(1)',
  '&nbsp;javascript:alert(1)',
  '&amp;#106;avascript:alert(1)',
  'javascript&amp;colon;alert(1)',
];
const forms = {
  link: (url) => `[a](<${url}>)`,
  image: (url) => `![a](<${url}>)`,
  reference: (url) => `[a]\n\n[a]: <${url}>`,
  'image reference': (url) => `![a]\n\n[a]: <${url}>`,
};

/** The scheme of the first URL in some HTML, as a browser on an https page reads it. */
function schemeIn(html) {
  const [, attribute] = html.match(/(?:href|src)="([^"]*)"/);
  expect(attribute).not.toMatch(/&(?!amp;|#x27;)/);
  return new URL(attribute.replaceAll('&amp;', '&'), 'https://example.com/').protocol;
}

describe.each(Object.entries(forms))('the URL of a %s', (_name, write) => {
  test.each(dangerous)('is emptied for %j, unless unsafe', (url) => {
    for (const options of modes) expect(toHtml(write(url), options)).toMatch(/(href|src)=""/);
    expect(toHtml(write(url), { unsafe: true })).toContain(`="${url}"`);
  });

  test.each(disguised)('is harmless for %j', (url) => {
    for (const options of modes) expect(schemeIn(toHtml(write(url), options))).toBe('https:');
  });

  test.each([
    'https://example.com/a?b=c#d',
    'mailto:a@example.com',
    '../javascript:a',
    '#file:a',
    'data:image/png;base64,eA==',
    'data:image/gif;base64,eA==',
    'data:image/jpeg;base64,eA==',
    'data:image/webp;base64,eA==',
  ])('is kept for %j', (url) => {
    expect(toHtml(write(url))).toContain(`="${url}"`);
  });
});

test.each([...dangerous, 'data:image/pngx,a', 'data:image/gif+xml,a'])(
  'an autolink to %j has no target',
  (url) => {
    for (const options of modes) expect(toHtml(`<${url}>`, options)).toContain('<a href="">');
  },
);

test.each(dangerous)('bare %j is not linked', (url) => {
  expect(toHtml(`see ${url}`)).not.toContain('<a');
});

test.each([
  '[a](<x"onclick="y>)',
  '[a](x \'"onclick="y\')',
  '!["onclick="y](x)',
  '![<b c="onclick="y">](x)',
  '```"onclick="y\n```',
  '```a "onclick="y\n```',
  'www.example.com/"onclick="y',
  '[^"onclick="y]\n\n[^"onclick="y]: a',
])('text cannot leave its attribute in %j', (text) => {
  for (const githubPreLang of [false, true]) {
    const html = toHtml(text, { githubPreLang, fullInfoString: true });
    expect(html).toContain('onclick');
    expect(html).not.toContain('"onclick');
  }
});

describe('raw HTML', () => {
  const blocks = [
    '<script>a</script>',
    '<!-- a -->',
    '<?a?>',
    '<!A>',
    '<![CDATA[a]]>',
    '<div>',
    '<x>',
  ];

  test.each(blocks)('%s is omitted, escaped or passed', (block) => {
    const escaped = block.replaceAll('<', '&lt;').replaceAll('>', '&gt;');
    expect(toHtml(block)).toBe('<!-- raw HTML omitted -->\n');
    expect(toHtml(block, { rawHtml: 'omit' })).toBe('<!-- raw HTML omitted -->\n');
    expect(toHtml(block, { rawHtml: 'escape' })).toContain(escaped);
    expect(toHtml(block, { unsafe: true, tagfilter: false })).toBe(`${block}\n`);
  });

  test('is omitted or escaped inside a paragraph', () => {
    const text = 'a <img src="x" alt="&amp;">';
    expect(toHtml(text)).toBe('<p>a <!-- raw HTML omitted --></p>\n');
    expect(toHtml(text, { rawHtml: 'escape' })).toBe(
      '<p>a &lt;img src=&quot;x&quot; alt=&quot;&amp;amp;&quot;&gt;</p>\n',
    );
  });

  test('is omitted in table cells, footnotes and liberal tags', () => {
    const text = '| <x> |\n|-|\n\n[^1] <x =y>\n\n[^1]: <x>';
    expect(toHtml(text, { liberalHtmlTag: true })).not.toContain('<x');
  });

  test('passes with unsafe, whatever rawHtml says', () => {
    expect(toHtml('<hr>', { unsafe: true, rawHtml: 'escape' })).toBe('<hr>\n');
    expect(toHtml('<hr>', { rawHtml: 'escape', unsafe: true })).toBe('<hr>\n');
    expect(toHtml('<hr>', { rawHtml: 'omit', unsafe: true })).toBe('<hr>\n');
  });
});

// Many links can share such a URL, and nothing that is written would bound the time.
test('a check reads only the start of a URL, and refuses what it cannot tell', () => {
  const hrefOf = (url, options) => /href="([^"]*)/.exec(toHtml(`[a](<${url}>)`, options))[1];
  const sanitize = { rawHtml: 'sanitize' };
  const long = 'a'.repeat(2000);
  expect(hrefOf(`${'\x01'.repeat(2000)}a`)).toBe('');
  expect(hrefOf(`data:image/png${long},`)).toBe('');
  expect(hrefOf(`data:image/png,${long}`)).toBe(`data:image/png,${long}`);
  expect(hrefOf(`${long}:b`, sanitize)).toBe('');
  for (const start of ['a/', '#', '?', 'https://'])
    expect(hrefOf(start + long, sanitize)).toBe(start + long);
});
