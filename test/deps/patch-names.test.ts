import { expect, test } from 'vitest';
import { namePatches, subjectOf } from '../../deps/patch-names.ts';

const files = (list) => list.split(' ').map((name) => `1-g/${name}.patch`);

test.each([
  ['added at the end', '010-a 020-b', 'a b c', '010-a 020-b 030-c'],
  ['added between two', '010-a 020-b', 'a c b', '010-a 015-c 020-b'],
  ['added at the start', '010-a 020-b', 'c a b', '005-c 010-a 020-b'],
  ['added where there is no gap', '010-a 011-b 020-d', 'a c b d', '010-a 011-c 016-b 020-d'],
  ['dropped', '010-a 020-b 030-c', 'a c', '010-a 030-c'],
  ['moved', '010-a 020-b 030-c', 'b a c', '020-b 025-a 030-c'],
  ['given the same number on two branches', '010-a 010-b', 'a b', '010-a 010-b'],
])('a patch %s', (_, saved, order, expected) => {
  const patches = order.split(' ').map((slug) => ({ group: '1-g', slug }));
  expect(namePatches(patches, files(saved)).map(({ name }) => name)).toEqual(files(expected));
});

test('a patch outside a group is an error', () => {
  expect(() => subjectOf('010-a.patch')).toThrow(
    '010-a.patch must be named GROUP/NUMBER-NAME.patch',
  );
});
