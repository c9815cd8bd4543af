import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { excerpt, Markdown, parse, toText } from '../../../lib/index.ts';
import { file, forDocuments } from '../../syntax/github/support.ts';

describe('raw HTML in plain text', () => {
  test.each([
    [
      '<h1>Tool</h1>\n<p>\n  Quick &amp;\n  <b>sm</b>all\n</p>\n\nNext',
      'Tool\n\nQuick & small\n\nNext\n',
    ],
    ['first<br>second', 'first\nsecond\n'],
    ['# a<br>b\n\n|c<br/>d|\n|-|', 'a b\n\n| c d |\n| --- |\n'],
    ['<table><tr><td>a<td>b<tr><td>c</table>', 'a b\nc\n'],
    ['<pre>\na\n  b</pre>', 'a\n  b\n'],
    ['- <div>a</div>\n- b', '  - a\n  - b\n'],
    ['a\n\n<!-- b -->\n<img alt="c">\n\nd', 'a\n\nd\n'],
    ['<style>a {}</style>\n\nb<script>c</script>', 'b\n'],
    ['Put the <script> tag last', 'Put the <script> tag last\n'],
  ])('%j', (markdown, text) => {
    expect(toText(markdown)).toBe(text);
    expect(toText(parse(markdown))).toBe(text);
  });

  test("the GitHub presets' passes see it", () => {
    expect(toText('<summary>:tada: <title> <code>:tada:</code></summary>', file)).toBe(
      '🎉 <title> :tada:\n',
    );
  });
});

describe('excerpt', () => {
  test.each([
    ['# Tool [![CI](a)](b)\n\nIt *works*[^1].\n\n[^1]: Mostly', 'Tool It works.'],
    ['---\na: b\n---\n> [!NOTE]\n> - [x] one\n> 1. two', 'one two'],
    ['|a|b|\n|-|-|\n|c|`d`|', 'a b c d'],
    ['<h1>A<br>B</h1><p><img alt="x">:tada: $y$</p>\n\n$z$ #1', 'A B 🎉 $y$ z #1'],
    ['~~~js\nlet  a;\n~~~\n***\nb', 'let a; b'],
    ['# a&nbsp;&nbsp;![b](c)\n\nd\u2028e', 'a d e'],
    ['', ''],
  ])('%j', (markdown, words) => {
    expect(excerpt(markdown, file)).toBe(words);
    expect(excerpt(Buffer.from(markdown), file)).toBe(words);
    expect(new Markdown(file).excerpt(parse(markdown, file))).toBe(words);
  });

  test.each([
    ['one two three', 13, 'one two three'],
    ['one two three', 12, 'one two…'],
    ['one two three', 8, 'one two…'],
    ['one, two three', 7, 'one…'],
    ['unbreakable', 5, 'unbr…'],
    ['a well-known one', 9, 'a…'],
    ['Go 今日は天気がいい', 8, 'Go 今日は…'],
    ['👨‍👩‍👧👨‍👩‍👧', 15, '👨‍👩‍👧…'],
    ['e\u0301e\u0301e\u0301', 4, 'e\u0301…'],
    ['👍👍', 1, '…'],
  ])('%j in %d', (markdown, maxLength, words) => {
    expect(excerpt(markdown, { maxLength })).toBe(words);
  });

  test('is never too long, and is a start of the whole', () => {
    const holds = (text, maxLength) => {
      const [cut, whole] = [maxLength, Infinity].map((most) => excerpt(text, { maxLength: most }));
      expect(cut.length).toBeLessThanOrEqual(maxLength);
      expect(cut.isWellFormed() && whole.startsWith(cut.replace(/…$/, ''))).toBe(true);
    };
    const texts = fc.string({ unit: 'grapheme', maxLength: 60, size: 'max' });
    fc.assert(fc.property(texts, fc.integer({ min: 1, max: 40 }), holds), {
      seed: 5,
      numRuns: 300,
    });
  });

  test('is the same from text and from its tree', () => {
    forDocuments((markdown) => {
      const long = `${markdown}\n\n`.repeat(60);
      expect(excerpt(long, file)).toBe(excerpt(parse(long, file), file));
    }, 150);
  });

  const filler = 'word '.repeat(20).concat('\n\n').repeat(1000);

  test('does not read the rest of a long document', () => {
    expect(excerpt(filler, { maxInputBytes: 10_000 })).toHaveLength(160);
    expect(excerpt('word '.repeat(20_000), { maxInputBytes: 10_000 })).toHaveLength(160);
  });

  test.each([
    [`[![CI][b]][l] [Hi][l]\n\n${filler}[b]: /b\n[l]: /l`, 'Hi word…'],
    [`**Hi ${'word '.repeat(5000)}end**`, 'Hi word…'],
    [`---\n${'key: value\n\n'.repeat(1000)}---\nHi ${filler}`, 'Hi word…'],
    [`${'![badge](x)\n\n'.repeat(1000)}Hi ${filler}`, 'Hi word…'],
  ])('reads on where the start depends on it: %#', (markdown, words) => {
    expect(excerpt(markdown, { ...file, maxLength: 10 })).toBe(words);
  });

  test.each([0, 1.5, '9', Number.NaN])('refuses the maxLength %j', (maxLength) => {
    expect(() => excerpt('a', { maxLength })).toThrow(/maxLength/);
  });
});
