import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { native } from '../../lib/engine/native.ts';
import { fromJSON, parse, toHtml, toHtmlBuffer } from '../../lib/index.ts';
import { recordLayout } from '../../lib/schema/nodes.ts';
import { failureNames, formatNames } from '../../lib/schema/settings.ts';
import * as b from '../../lib/tools/build/index.ts';
import { encodeTree } from '../../lib/tree/transfer/encode.ts';
import { thrownBy } from '../support.ts';
import { everyType } from '../tree/support.ts';

const table = '| a | b |\n|:--|--:|\n| 1 | 2 |\n';

describe('a node by itself', () => {
  test.each([
    ['hello', 'paragraph', 0, '<p>hello</p>\n', '<p>hello</p>\n'],
    ['- [x] one', 'paragraph', 0, '<p>one</p>\n', '<p>one</p>\n'],
    ['- one', 'item', 0, '<li>one</li>\n', '<li>\n<p>one</p>\n</li>\n'],
    [table, 'tableCell', 1, '<th align="right">b</th>\n', '<td>b</td>\n'],
    [
      table,
      'tableRow',
      1,
      '<tr>\n<td align="left">1</td>\n<td align="right">2</td>\n</tr>\n',
      '<tr>\n<td>1</td>\n<td>2</td>\n</tr>\n',
    ],
    ['****a****', 'strong', 1, '<strong>a</strong>', '<strong>a</strong>'],
    ['[^n]: proof', 'footnoteDefinition', 0, '<p>proof</p>\n', '<p>proof</p>\n'],
    [
      'a[^m] b[^n]\n\n[^m]: 1\n[^n]: 2',
      'footnoteReference',
      1,
      '<sup class="footnote-ref"><a href="#fn-n" id="fnref-n" data-footnote-ref>2</a></sup>',
      '[^n]',
    ],
  ])('%j: %s %i, attached and detached', (markdown, type, nth, attached, detached) => {
    const node = parse(markdown).findAll(type)[nth];
    expect(toHtml(node)).toBe(attached);
    expect(toHtml(node.remove())).toBe(detached);
    expect(toHtmlBuffer(node).toString()).toBe(detached);
  });

  test('inline content has no wrapper and no added newline', () => {
    expect(toHtml(parse('# Hi `you`').firstChild.extractChildren())).toBe('Hi <code>you</code>');
  });
});

describe('after edits', () => {
  test('a new cell takes its column', () => {
    const document = parse(table);
    document.find('tableCell').replaceWith(b.tableCell('new'));
    expect(toHtml(document)).toBe(toHtml(table.replace('a', 'new')));
  });

  test('a table is as wide as its widest row', () => {
    const document = parse(table);
    document.firstChild.lastChild.append(b.tableCell('3'));
    expect(toHtml(document)).toBe(toHtml('|a|b||\n|:-|-:|-|\n|1|2|3|'));
  });

  test('footnotes are numbered anew, and a reference without a definition is text', () => {
    const document = parse('a[^m] b[^n]\n\n[^m]: one\n[^n]: two');
    document.find('footnoteDefinition').remove();
    expect(toHtml(document)).toBe(toHtml('a[^m] b[^n]\n\n[^n]: two'));
  });

  test('two paragraphs of a tight item stay apart', () => {
    expect(toHtml(b.list(b.item(b.paragraph('a'), b.paragraph('b'))))).toContain('<li>a\nb</li>');
  });

  test('built nodes are as safe as parsed ones, but for custom nodes', () => {
    const tree = b.paragraph(b.link(' java\tscript:x', '<\0'), b.htmlInline('<b>'));
    expect(toHtml(tree)).toBe('<p><a href="">&lt;\uFFFD</a><!-- raw HTML omitted --></p>\n');
    expect(toHtml(b.customInline({ onEnter: '<b>', onExit: '</b>' }, '<'))).toBe('<b>&lt;</b>');
  });

  test('only nodes that were parsed have data-sourcepos, also through JSON', () => {
    const document = fromJSON(JSON.stringify(parse('ab'))).append(b.paragraph('c'));
    expect(toHtml(document, { sourcePositions: true })).toBe(
      '<p data-sourcepos="1:1-1:2">ab</p>\n<p>c</p>\n',
    );
  });

  test('the limits hold', () => {
    const tree = parse('> > > some text');
    expect(thrownBy(() => toHtml(tree, { maxDepth: 3 })).limit).toBe('maxDepth');
    expect(thrownBy(() => toHtml(tree, { maxOutputBytes: 9 })).limit).toBe('maxOutputBytes');
  });
});

describe('the addon checks a tree that it is handed', () => {
  const { records: passing, pool, size } = encodeTree(everyType());
  const records = passing.slice();
  const whole = { records, pool, size, focus: 0, lines: new Int32Array(0) };
  const render = (tree, format = 0) =>
    native.render({ ...whole, ...tree }, new Int32Array(1), '', format);
  const withWord = (at, word) => ({ records: records.with(recordLayout.size + at, word) });

  test.each([
    ['no record', { records: new Int32Array(0) }],
    ['half a record', { records: records.slice(0, -1) }],
    ['an unknown type', withWord(recordLayout.head, 63)],
    ['a level of 7', withWord(recordLayout.head, 9 | (6 << 8))],
    ['a cell in a document', withWord(recordLayout.head, 14)],
    ['a second root', withWord(recordLayout.depth, 0)],
    ['a skipped level', withWord(recordLayout.depth, 2)],
    ['strings past the pool', { pool: ['a'] }],
    ['a focus past the end', { focus: records.length }],
    ['too few positions', { lines: new Int32Array(4) }],
  ])('%s', (_, tree) => {
    expect(failureNames[render(tree).failure]).toBe('malformedTree');
  });

  test('any damage gives a failure or well-formed text, in every format', () => {
    const word = fc.oneof(fc.integer(), fc.integer({ min: -1, max: 80 }));
    const damage = fc.array(fc.tuple(fc.nat(records.length - 1), word), { maxLength: 3 });
    const count = records.length / recordLayout.size;
    const property = fc.property(damage, fc.nat(count - 1), (changes, focus) => {
      const damaged = changes.reduce((words, [at, value]) => words.with(at, value), records);
      return formatNames.every((_, format) => {
        const result = render({ records: damaged, focus }, format);
        return typeof result === 'string' ? result.isWellFormed() : 'failure' in result;
      });
    });
    fc.assert(property, { seed: 8, numRuns: 3000 });
  });
});
