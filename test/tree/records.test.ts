import { expect, test } from 'vitest';
import * as b from '../../lib/tools/build/index.ts';
import { Source } from '../../lib/tree/model/source.ts';
import { decodeTree } from '../../lib/tree/transfer/decode.ts';
import { encodeTree } from '../../lib/tree/transfer/encode.ts';
import { everyType } from './support.ts';

test('strings are read from the pool and from the source', () => {
  const records = Int32Array.from(
    [
      [9 | (1 << 8), 0, 0, 0, 5, 0, 0, 0, 0, 0, 0],
      [65, 1, 0, 3, 5, ~3, 2, 0, 0, 0, 0],
      [73 | (2 << 8), 1, 0, 0, 2, 0, 2, 2, 1, 3, 1],
    ].flat(),
  );
  const heading = decodeTree(records, records.length, '/uTl', new Source('## hi'));
  const link = b.link({ url: '/u', title: 'T', label: 'l', referenceType: 'collapsed' });
  expect(heading.equals(b.heading(2, 'hi', link))).toBe(true);
  expect([...heading.walk()].map((node) => node.source)).toEqual(['## hi', 'hi', '##']);
});

test('any node can be the root of the records', () => {
  for (const node of everyType().walk()) {
    const { records, pool } = encodeTree(node);
    expect(decodeTree(records, records.length, pool.join(''), new Source('')).equals(node)).toBe(
      true,
    );
  }
});
