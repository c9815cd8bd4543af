import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as b from '../../lib/tools/build/index.ts';
import { Source } from '../../lib/tree/model/source.ts';
import { asParsed } from './support.ts';

test('a node keeps its place in the source through edits, moves and clones', () => {
  const parsed = asParsed(b.paragraph('x'), '\uFEFFé\r\n😀 b\rc', [
    [1, 10],
    [7, 10],
  ]);
  expect(parsed.position.start).toEqual({ line: 1, column: 1, offset: 1 });
  const text = parsed.firstChild;
  text.literal = 'changed';
  b.heading(1, text);
  for (const node of [text, text.clone()]) {
    expect(node.source).toBe('b\rc');
    expect(node.byteRange).toEqual({ start: 12, end: 15 });
    expect(node.position).toEqual({
      start: { line: 2, column: 4, offset: 7 },
      end: { line: 3, column: 2, offset: 10 },
    });
  }
});

test('a built node has no place', () => {
  const { position, source, byteRange } = b.text('a');
  expect([position, source, byteRange]).toEqual([undefined, undefined, undefined]);
});

test('points and byte offsets agree with counting from the start, in any order', () => {
  const piece = fc.constantFrom('a', 'b\n', 'c\r', '\r\n', 'é', '語', '😀', '\ud800x', 'x\udc00');
  const pieces = fc.array(piece, { maxLength: 90, size: 'max' });
  const property = fc.property(pieces, fc.array(fc.nat(90)), (parts, cuts) => {
    const source = new Source(parts.join(''));
    for (const cut of cuts) {
      const before = parts.slice(0, cut).join('');
      const lines = before.split(/\r\n|\r|\n/);
      const offset = before.length;
      expect(source.point(offset)).toEqual({
        line: lines.length,
        column: lines.at(-1).length + 1,
        offset,
      });
      expect(source.byteOffset(offset)).toBe(Buffer.byteLength(before));
    }
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});
