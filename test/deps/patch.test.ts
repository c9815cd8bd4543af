import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { patchTree, readPatches } from '../../deps/patch.ts';
import { withTemporaryFolder } from '../../scripts/support/files.ts';

const edit = `diff --git a/src/a.c b/src/a.c
--- a/src/a.c
+++ b/src/a.c
@@ -1,3 +1,3 @@
 one
-two
+twö
 three
`;

function apply(files, diff) {
  const tree = new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));
  patchTree(tree, { name: '1.patch', purpose: '', diff: Buffer.from(diff).toString('latin1') });
  return Object.fromEntries([...tree].map(([path, bytes]) => [path, bytes.toString()]));
}

test('edits, adds and deletes files', () => {
  const add = 'diff --git a/b.c b/b.c\n--- /dev/null\n+++ b/b.c\n@@ -0,0 +1 @@\n+new\n';
  const remove = 'diff --git a/c.c b/c.c\n--- a/c.c\n+++ /dev/null\n@@ -1 +0,0 @@\n-old\n';
  expect(apply({ 'src/a.c': 'one\ntwo\nthree\n', 'c.c': 'old\n' }, edit + add + remove)).toEqual({
    'src/a.c': 'one\ntwö\nthree\n',
    'b.c': 'new\n',
  });
});

test('follows a hunk that an earlier patch moved', () => {
  expect(apply({ 'src/a.c': 'é\none\ntwo\nthree\n' }, edit)).toEqual({
    'src/a.c': 'é\none\ntwö\nthree\n',
  });
});

test.each(['one \ntwo\nthree\n', 'one\n2\nthree\n', 'one\r\ntwo\r\nthree\r\n'])(
  'refuses %j, which does not match exactly',
  (text) => {
    expect(() => apply({ 'src/a.c': text }, edit)).toThrow('1.patch does not apply to src/a.c');
  },
);

test('names a missing file', () => {
  expect(() => apply({}, edit)).toThrow('1.patch changes src/a.c, which is missing');
});

test('reads patches in name order, with their prose apart', () =>
  withTemporaryFolder((folder) => {
    writeFileSync(join(folder, '2-b.patch'), `Second.\n\n- a list\n\n${edit}`);
    writeFileSync(join(folder, '1-a.patch'), `First — é.\n\n${edit}`);
    mkdirSync(join(folder, 'other'));
    expect(readPatches(folder).map(({ name, purpose }) => [name, purpose])).toEqual([
      ['1-a.patch', 'First — é.'],
      ['2-b.patch', 'Second.\n\n- a list'],
    ]);
    writeFileSync(join(folder, '3-c.patch'), 'Only prose.\n');
    expect(() => readPatches(folder)).toThrow('3-c.patch holds no diff');
  }));
