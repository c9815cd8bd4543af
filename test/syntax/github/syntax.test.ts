import { gemoji } from 'gemoji';
import remarkGithub from 'remark-github';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { describe, expect, test } from 'vitest';
import { parse, toHtml, toHtmlBatch } from '../../../lib/index.ts';
import { comment, references, sourcesOf } from './support.ts';

describe('alerts', () => {
  test.each([
    ['NOTE', 'Note', 'info'],
    ['tip', 'Tip', 'light-bulb'],
    ['Important', 'Important', 'report'],
    ['WARNING', 'Warning', 'alert'],
    ['CAUTION', 'Caution', 'stop'],
  ])('[!%s] has its title and icon', (label, title, icon) => {
    const html = toHtml(`> [!${label}]\n> Body`, comment);
    expect(html.replace(/(<svg class="[^"]*").*<\/svg>/, '$1>')).toBe(
      `<div class="markdown-alert markdown-alert-${label.toLowerCase()}"><p class="markdown-alert-title">` +
        `<svg class="octicon octicon-${icon} mr-2">${title}</p><p>Body</p>\n</div>\n`,
    );
  });

  test.each([
    ['> [!NOTE]  \n> a', 'paragraph', 'a'],
    ['> [!NOTE]\r\n>   a\r\n> b', 'paragraph', 'a\r\n> b'],
    ['> [!NOTE]\nlazy', 'paragraph', 'lazy'],
    ['> [!NOTE]\n>\n> a', 'paragraph', 'a'],
    ['> [!NOTE]\n> - a', 'list', '- a'],
    ['> [!NOTE]\n> a|b\n> -|-', 'table', 'a|b\n> -|-'],
    ['> [!NOTE]\n> a\n\n[!NOTE]: /u', 'paragraph', 'a'],
  ])('%j starts with a %s', (text, type, source) => {
    const first = parse(text, comment).find('alert').firstChild;
    expect([first.type, first.source]).toEqual([type, source]);
  });

  test.each([
    '> [!NOTE]',
    '> [!NOTE] a\n> b',
    '> [!OTHER]\n> a',
    '> a\n> [!NOTE]\n> b',
    '> \\[!NOTE]\n> a',
    '> > [!NOTE]\n> > a',
    '- > [!NOTE]\n  > a',
  ])('%j is a plain quote', (text) => {
    expect(toHtml(text, { alerts: true })).toBe(toHtml(text));
  });
});

describe('tasks, footnotes and links', () => {
  test('a task list has classes and labels', () => {
    expect(toHtml('- [x] a\n- b', comment)).toBe(
      '<ul class="contains-task-list">\n<li class="task-list-item"><input type="checkbox" checked="" disabled="" ' +
        'class="task-list-item-checkbox" aria-label="Completed task" /> a</li>\n<li>b</li>\n</ul>\n',
    );
  });

  test.each(['- [ ]', '- [ ] ', '- [ ]\t \r\n'])('%j is no task', (text) => {
    expect(toHtml(text, comment)).toBe('<ul>\n<li>[ ]</li>\n</ul>\n');
    expect(sourcesOf('text', text)).toEqual(['[ ]']);
  });

  test('footnote ids end with the suffix', () => {
    expect(toHtml('a[^n][^n]\n\n[^n]: b', { ...comment, idSuffix: 'c7' })).toBe(
      '<p>a<sup><a href="#user-content-fn-n-c7" id="user-content-fnref-n-c7" data-footnote-ref="" aria-describedby="footnote-label-c7">1</a></sup>' +
        '<sup><a href="#user-content-fn-n-c7" id="user-content-fnref-n-2-c7" data-footnote-ref="" aria-describedby="footnote-label-c7">1</a></sup></p>\n' +
        '<section data-footnotes="" class="footnotes"><h2 id="footnote-label-c7" class="sr-only">Footnotes</h2>\n<ol>\n<li id="user-content-fn-n-c7">\n' +
        '<p>b <a href="#user-content-fnref-n-c7" data-footnote-backref="" aria-label="Back to reference 1" class="data-footnote-backref">↩</a> ' +
        '<a href="#user-content-fnref-n-2-c7" data-footnote-backref="" aria-label="Back to reference 1-2" class="data-footnote-backref">↩<sup>2</sup></a></p>\n' +
        '</li>\n</ol>\n</section>\n',
    );
  });

  test('a batch takes a suffix for each comment', async () => {
    const text = 'a[^n]\n\n[^n]: b';
    const idSuffixes = Array.from({ length: 600 }, (_, index) => `c${index}`);
    const texts = idSuffixes.map(() => text);
    expect(await toHtmlBatch(texts, { ...comment, idSuffixes })).toEqual(
      idSuffixes.map((idSuffix) => toHtml(text, { ...comment, idSuffix })),
    );
    await expect(toHtmlBatch([text], { idSuffixes: [] })).rejects.toThrow(/idSuffixes/);
  });

  test.each([
    ['https://other.org/', true],
    ['//other.org/', true],
    ['https://example.com.other.org/', true],
    ['https://example.com@other.org/', true],
    ['https://example.com/a', false],
    ['/a', false],
    ['#a', false],
  ])('a link to %s has nofollow: %s', (url, expected) => {
    for (const text of [`[a](${url})`, `<a href="${url}">a</a>`]) {
      expect(toHtml(text, comment).includes('rel="nofollow"')).toBe(expected);
      expect(toHtml(text, { preset: 'github-file' })).not.toContain('nofollow');
    }
  });
});

describe('emoji', () => {
  test('every name that gemoji has', () => {
    const names = gemoji.flatMap(({ names, emoji }) => names.map((name) => [`:${name}:`, emoji]));
    const join = (column) => names.map((pair) => pair[column]).join(' ');
    expect(toHtml(join(0), { emoji: true })).toBe(`<p>${join(1)}</p>\n`);
  });

  test.each([
    [':+1::-1:', [':+1:', ':-1:']],
    ['*:smile:* [:tada:](/u) (:x:)', [':smile:', ':tada:', ':x:']],
    ['| a |\n|-|\n| \\| :smile: |', [':smile:']],
    ['好:smile:好 :nothing: :tada:', [':smile:', ':tada:']],
    ['10:30:45 1:100:2 std::thread::spawn', []],
    ['`:smile:` <code>:smile:</code> $:smile:$\n\n    :smile:', []],
    ['http://a.b/:smile:/c <http://a.b/:smile:> [a](/:smile:)', []],
    ['\\:smile: :smile\\: :smil&#101;:', []],
  ])('%j has %j', (text, expected) => {
    expect(sourcesOf('emoji', text)).toEqual(expected);
  });

  test("the caller's own are text or images, and are escaped", () => {
    const emoji = { smile: '<b>', a: 'A', 'a-b': 'B', ship: '/ship.png?a&b' };
    expect(toHtml(':smile: :a: :a-b: :tada: :ship:', { emoji })).toBe(
      '<p>&lt;b&gt; A B 🎉 <img class="emoji" src="/ship.png?a&amp;b" alt=":ship:" title=":ship:" width="20" height="20" align="absmiddle" /></p>\n',
    );
    expect(() => toHtml('', { emoji: { ':a:': 'b' } })).toThrow(/without colons/);
  });
});

describe('math', () => {
  const mathOf = (text) =>
    parse(text, comment)
      .findAll(['math', 'mathBlock'])
      .map((node) => [node.type === 'mathBlock' ? 'block' : node.display, node.literal]);

  test.each([
    ['$a_1 *b* \\$ \\{$', [[false, 'a_1 *b* \\$ \\{']]],
    ['$`a $ b`$', [[false, 'a $ b']]],
    ['a $$ b $$ c', [[true, ' b ']]],
    ['$$\n- a\n\n# b\n$$', [['block', '- a\n\n# b']]],
    ['> $$\r\n> a\r\n> b$$', [['block', 'a\nb']]],
    ['```math\na\n```', [['block', 'a']]],
    [
      '$$a\nb\n$$\n\nprose\n\n$$\nc\n$$',
      [
        [true, 'a\nb\n'],
        ['block', 'c'],
      ],
    ],
    ['from $5 to $10', []],
    ['$5-$10, $ a $', []],
    ['\\$a$', []],
    ['$a `b$`', []],
    ['$$\n\n# never closed', []],
    ['> $$\n\n$$', [['block', '']]],
  ])('%j has %j', (text, expected) => {
    expect(mathOf(text)).toEqual(expected);
  });

  test('is escaped, with its dollars', () => {
    expect(toHtml('$a<b$\n\n$$\n</math-renderer>\n$$', comment)).toBe(
      '<p><math-renderer class="js-inline-math">$a&lt;b$</math-renderer></p>\n' +
        '<math-renderer class="js-display-math">$$&lt;/math-renderer&gt;$$</math-renderer>\n',
    );
  });
});

describe('references', () => {
  const types = ['mention', 'issueReference', 'commitReference'];
  const hash = '1f2a4fb8f88a0a98ea9d0c0522cd538a9898f921';

  test('have classes, and a short hash', () => {
    expect(toHtml(`@org/team GH-1 a/b@${hash}`, comment)).toBe(
      '<p><a class="user-mention" href="https://example.com/orgs/org/teams/team">@org/team</a> ' +
        '<a class="issue-link" href="https://example.com/own/repo/issues/1">GH-1</a> ' +
        `<a class="commit-link" href="https://example.com/a/b/commit/${hash}">a/b@<tt>1f2a4fb</tt></a></p>\n`,
    );
  });

  test('are off without the option', () => {
    expect(toHtml('@a #1', { preset: 'github-comment' })).toBe('<p>@a #1</p>\n');
  });

  test.each([
    '`@a #1` [@a #1](/u) <a href="/u">@a</a> <code>#1</code> ![@a](/u)',
    'me@example.com abc1234@example.com http://a.b/@c#1 www.a.b/abc1234',
    `@-a @${'a'.repeat(40)} #0 #1a a#1 &#35;1 \\#1 \\@a`,
    '1234567 #abc1234 abc1234.png 123e4567-e89b-12d3-a456-426614174000',
  ])('%j has none', (text) => {
    expect(sourcesOf(types, text)).toEqual([]);
    expect(sourcesOf(types, text, { ...comment, autolink: false })).toEqual([]);
  });

  test('lead where those of remark-github do', () => {
    const remark = unified().use(remarkParse).use(remarkGithub, { repository: 'own/repo' });
    const urlsOf = (node) =>
      node.type === 'link' ? [node.url] : (node.children ?? []).flatMap(urlsOf);
    const options = { references: { ...references, baseUrl: 'https://github.com' } };
    const words = [
      '@a',
      '@A-b1',
      `@${'n'.repeat(39)}`,
      '#12',
      'GH-3',
      'gh-3',
      'a/b.js#4',
      'a-b/c_d#5',
    ];
    words.push(
      hash,
      hash.slice(0, 7),
      hash.slice(0, 6),
      `${hash}0`,
      `a/b@${hash}`,
      'defaced',
      '#0',
    );
    for (const word of words) {
      for (const frame of ['%', 'a % b', '(%)', 'a %.', '%, b', '**%**', '%!', '`%`', '[%](/u)']) {
        const text = frame.replace('%', word);
        const urls = [...toHtml(text, options).matchAll(/href="(.*?)"/g)].map((match) => match[1]);
        expect(urls, text).toEqual(urlsOf(remark.runSync(remark.parse(text))));
      }
    }
  });

  test('can be listed and unlinked', () => {
    const document = parse('@ann, @ghost', comment);
    const [, ghost] = document.findAll('mention');
    ghost.replaceWith(ghost.literal);
    expect(toHtml(document, comment)).toBe(
      '<p><a class="user-mention" href="https://example.com/ann">@ann</a>, @ghost</p>\n',
    );
  });
});
