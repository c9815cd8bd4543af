import { expect, test } from 'vitest';
import {
  fromJSON,
  parse,
  toHtml,
  toHtmlAsync,
  toHtmlBatch,
  toLatex,
  toMan,
  toText,
  toXml,
} from '../../../lib/index.ts';
import * as build from '../../../lib/tools/build/index.ts';
import { comment, file, forDocuments } from './support.ts';

const text = '---\na: 1\n---\n> [!TIP]\n> :tada: $x_1$ @o/t #1 a/b@abc1234\n\n$$\n\\input{y}\n$$\n';

test.each([comment, file])('text, its tree and its JSON render alike in $preset', (options) => {
  forDocuments((markdown) => {
    const tree = parse(markdown, options);
    const copy = fromJSON(JSON.parse(JSON.stringify(tree)));
    expect(copy.equals(tree)).toBe(true);
    for (const write of [toHtml, toText, toXml, toLatex, toMan]) {
      expect(write(copy, options)).toBe(write(markdown, options));
    }
  });
});

test('other threads give the same HTML', async () => {
  const texts = [text];
  forDocuments((markdown) => void texts.push(markdown), 500);
  expect(await toHtmlBatch(texts, file)).toEqual(texts.map((one) => toHtml(one, file)));
  expect(await toHtmlAsync(text, file)).toBe(toHtml(text, file));
});

const spellings = {
  alert: (node) => new RegExp(`^>\\s*\\[!${node.variant}\\]`, 'i').test(node.source),
  frontMatter: (node) => /^(---|\+\+\+)[\s\S]*\n(---|\.\.\.|\+\+\+)$/.test(node.source),
  mathBlock: (node) => /^(\$\$|```math)/.test(node.source),
  math: (node) => /^\$[\s\S]+\$$/.test(node.source),
  emoji: (node) => node.source === `:${node.name}:`,
  mention: (node) => node.source === node.literal,
  issueReference: (node) => node.source === node.literal,
  commitReference: (node) => node.source === node.literal,
};

test('positions are exact, also with CRLF and a byte order mark', () => {
  forDocuments((markdown) => {
    const tree = parse(markdown, file);
    const marked = parse(`\ufeff${markdown.replaceAll('\n', '\r\n')}`, file);
    const sources = (root) =>
      [...root.walk()].slice(1).map((node) => node.source.replaceAll('\r', ''));
    expect(sources(marked)).toEqual(sources(tree));
    for (const node of tree.walk()) {
      expect(spellings[node.type]?.(node) ?? true, node.source).toBe(true);
      const { start, end } = node.position;
      const earliest = node.previous?.position.end ?? node.parent?.position.start ?? start;
      expect(start.offset).toBeGreaterThanOrEqual(earliest.offset);
      expect(end.offset).toBeLessThanOrEqual((node.parent ?? node).position.end.offset);
    }
  });
});

test('the builders make what the parser does', () => {
  const words = [
    build.emoji('tada'),
    build.math('x_1'),
    build.mention('o', 't'),
    build.issueReference(1),
    build.commitReference('abc1234', 'a/b'),
  ];
  const built = build.document(
    build.frontMatter('a: 1\n'),
    build.alert('tip', build.paragraph(...words.flatMap((word) => [' ', word]).slice(1))),
    build.mathBlock('\\input{y}'),
  );
  expect(built.equals(parse(text, file))).toBe(true);
  expect(() => build.mention('a"b')).toThrow(TypeError);
  expect(() => build.alert('other', 'a')).toThrow(TypeError);
});

test('each format has every node', () => {
  expect(toText(text, file)).toMatchInlineSnapshot(`
    "Tip

    🎉 x_1 @o/t #1 a/b@abc1234

    \\input{y}
    "
  `);
  expect(toMan(text, file)).toMatchInlineSnapshot(`
    ".RS
    .PP
    \\f[B]Tip\\f[]
    .PP
    🎉 \\f[C]x_1\\f[] @o/t #1 a/b@abc1234
    .RE
    .IP
    .nf
    \\f[C]
    \\einput{y}
    \\f[]
    .fi
    "
  `);
  expect(toLatex(text, file)).toMatchInlineSnapshot(`
    "\\begin{quote}

    \\textbf{Tip}

    :tada: \\texttt{x\\_1} @o/t \\#1 a/b@abc1234

    \\end{quote}

    \\begin{verbatim}
    \\input{y}
    \\end{verbatim}
    "
  `);
  expect(toXml(text, file)).toMatchInlineSnapshot(`
    "<?xml version="1.0" encoding="UTF-8"?>
    <!DOCTYPE document SYSTEM "CommonMark.dtd">
    <document xmlns="http://commonmark.org/xml/1.0">
      <front_matter format="yaml" xml:space="preserve">a: 1
    </front_matter>
      <alert variant="tip">
        <paragraph>
          <emoji name="tada" custom_text="" custom_url="" />
          <text xml:space="preserve"> </text>
          <math display="false" xml:space="preserve">x_1</math>
          <text xml:space="preserve"> </text>
          <mention name="o" team="t" />
          <text xml:space="preserve"> </text>
          <issue_reference repository="" prefix="#" number="1" />
          <text xml:space="preserve"> </text>
          <commit_reference repository="a/b" hash="abc1234" />
        </paragraph>
      </alert>
      <math_block xml:space="preserve">\\input{y}</math_block>
    </document>
    "
  `);
});

test('LaTeX runs math only with unsafe', () => {
  expect(toLatex('$\\input{y}$', file)).not.toContain('\\input');
  expect(toLatex('$a$\n\n$$\nb\n$$', { ...file, unsafe: true })).toBe('\\(a\\)\n\n\\[b\\]\n');
});
