import { describe, expect, test } from 'vitest';
import { parse, toHtml, toLatex, toMan, toText, toXml } from '../../lib/index.ts';
import * as b from '../../lib/tools/build/index.ts';
import { allSyntax, sample } from './support.ts';

const sources = (text, type) =>
  parse(text, allSyntax)
    .findAll(type)
    .map(({ source }) => source);

describe('positions', () => {
  test.each([
    ['superscript', '> 😀^a\r\n> b^ c', ['^a\r\n> b^']],
    ['subscript', '| a |\n|-|\n| \\| H~2~O |', ['~2~']],
    ['underline', '- é ___a___', ['__a__']],
    ['spoiler', '# a |||b|| c', ['||b||']],
    ['wikilink', 'a\r\n  [[b|c]] d', ['[[b|c]]']],
    ['escapedCharacter', '語\\*\\\\', ['\\*', '\\\\']],
    ['multilineBlockQuote', '- >>>\r\n  a\r\n  >>>\r\n\r\nb', ['>>>\r\n  a\r\n  >>>']],
    ['multilineBlockQuote', ' >>>\na\n\n', ['>>>\na']],
    ['containerDirective', '- :::a\r\n  b\r\n  :::\r\n\r\nc', [':::a\r\n  b\r\n  :::']],
    ['directiveLabel', '> :::語[😀]{b}\n\n::: a  😀 b {c}', ['[😀]', '😀 b']],
    ['leafDirective', ' ::a[é]{b}  \n', ['::a[é]{b}']],
    ['textDirective', '> é :a[b\r\n> :c[😀]]{d} e', [':a[b\r\n> :c[😀]]{d}', ':c[😀]']],
    ['inlineFootnote', '| é\\| ^^[a\\|b] |\n|-|', ['^[a\\|b]']],
    ['emphasis', '- é\n  ^[a\n  :b[*c*]]', ['*c*']],
    ['descriptionList', 'a\r\n: b\r\n\r\nc\r\n: d\r\n\r\ne', ['a\r\n: b\r\n\r\nc\r\n: d']],
    ['descriptionTerm', '> [u]: /u\r\n> a\r\n> b\r\n> : c', ['a\r\n> b']],
    ['descriptionDetails', '- a\n  : b\n\n    c\n\n  ~ d\n', [': b\n\n    c', '~ d']],
  ])('%s in %j', (type, text, expected) => {
    expect(sources(text, type)).toEqual(expected);
  });
});

describe('builders', () => {
  test('make the tree that the parser does', () => {
    const inlines = [
      ...['x', b.superscript('2'), ' H', b.subscript('2'), 'O ', b.underline('u'), ' '],
      ...[b.spoiler('s'), ' ', b.mark('m'), ' ', b.insert('i'), ' '],
      ...[b.wikilink('Page', 'title'), ' ', b.escapedCharacter('@')],
    ];
    const built = b.document(
      b.paragraph(inlines),
      b.descriptionList(
        [b.descriptionTerm('term'), b.descriptionDetails('tight')],
        [b.descriptionTerm('other'), b.descriptionDetails({ tight: false }, 'loose')],
      ),
      b.multilineBlockQuote('quoted'),
      b.list(b.item({ checked: true, marker: '?' }, 'task')),
    );
    expect(built.equals(parse(sample, allSyntax))).toBe(true);
    expect(toHtml(built)).toBe(toHtml(sample, allSyntax));
  });

  test('refuse what cannot be written', () => {
    expect(() => b.escapedCharacter('a')).toThrow(/literal/);
    expect(() => b.item({ checked: true, marker: ']' })).toThrow(/marker/);
    expect(() => b.descriptionList(b.paragraph('a'))).toThrow(/descriptionList/);
    expect(() => b.document(b.descriptionTerm('a'))).toThrow(/descriptionTerm/);
  });

  test('a wikilink in a link is only its title', () => {
    expect(toHtml(b.link('/u', b.wikilink('a')))).toBe('<a href="/u">a</a>');
  });
});

describe('outputs', () => {
  test.each([
    ['x^2^ H~2~O', 'x2 H2O', 'x\\textsuperscript{2} H\\textsubscript{2}O', 'x\\u2\\d H\\d2\\uO'],
    ['__u__ ||s||', 'u s', '\\underline{u} {s}', 'u s'],
    ['[[a|b%]] \\\\', 'b% \\', 'b\\% \\textbackslash{}', 'b% \\e'],
    [
      'a\n: b',
      'a\n\nb',
      '\\textbf{a}\n\n\\begin{quote}\nb\n\n\\end{quote}',
      '\\f[B]a\\f[]\n.RS\n.PP\nb\n.RE',
    ],
  ])('%j as text, LaTeX and man', (text, plain, latex, man) => {
    expect(toText(text, allSyntax)).toBe(`${plain}\n`);
    expect(toLatex(text, allSyntax)).toBe(`${latex}\n`);
    expect(toMan(text, allSyntax)).toBe(`.PP\n${man}\n`);
  });

  test('a multiline quote is written as a quote', () => {
    for (const write of [toHtml, toText, toLatex, toMan]) {
      expect(write('>>>\na\n\n- b\n>>>', allSyntax)).toBe(write('> a\n>\n> - b'));
    }
  });

  test.each([
    '<superscript>',
    '<wikilink url="Page" xml:space="preserve">title</wikilink>',
    '<escaped_character xml:space="preserve">@</escaped_character>',
    '<description_details tight="false">',
    '<multiline_block_quote>',
  ])('XML has %s', (element) => {
    expect(toXml(sample, allSyntax)).toContain(element);
  });

  test('paragraphs of tight details stay apart', () => {
    expect(toHtml('a\n: b\n\n  c', allSyntax)).not.toContain('bc');
  });

  test('an alt and a heading id have the text', () => {
    expect(toHtml('![a^b^ \\* ||c||](u)', allSyntax)).toContain('alt="ab * c"');
    expect(toHtml('# a^b^ [[c|d]]', { ...allSyntax, headingIds: true })).toContain('id="ab-d"');
  });

  test('hooks see the optional types', () => {
    const render = {
      spoiler: (_, html) => `<details>${html.children}</details>`,
      descriptionTerm: (_, html) => `<dt class="t">${html.children}</dt>`,
    };
    const rewriteUrl = (url) => `/wiki/${url}`;
    expect(toHtml('||[[a b]]||\n: c', { ...allSyntax, render, rewriteUrl })).toBe(
      '<dl>\n<dt class="t"><details><a href="/wiki/a%20b" data-wikilink="true">a b</a></details></dt><dd>c</dd>\n</dl>\n',
    );
  });

  test('highlight gets the default language', () => {
    const languages = [];
    const highlight = (_, language) => void languages.push(language);
    toHtml('```\na\n```\n```c\nb\n```', { defaultInfoString: 'js', highlight });
    expect(languages).toEqual(['js', 'c']);
  });
});
