import { appendFileSync, existsSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { unpackSource } from '../../deps/source.ts';
import { withTemporaryFolder } from '../../scripts/support/files.ts';

const adding = (path) => ({
  name: '0001-add.patch',
  purpose: '',
  diff: `--- /dev/null\n+++ b/${path}\n@@ -0,0 +1 @@\n+new\n`,
});

test('a change of patches touches only the files that differ', () =>
  withTemporaryFolder(async (folder) => {
    const untouched = join(folder, 'src/blocks.c');
    await unpackSource(folder, [adding('src/first.h')]);
    utimesSync(untouched, 1000, 1000);
    await unpackSource(folder, [adding('src/second.h')]);
    expect(statSync(untouched).mtimeMs).toBe(1_000_000);
    expect(existsSync(join(folder, 'src/first.h'))).toBe(false);
    expect(readFileSync(join(folder, 'src/second.h'), 'utf8')).toBe('new\n');
  }));

test('with the same patches, local edits are left alone', () =>
  withTemporaryFolder(async (folder) => {
    await unpackSource(folder, []);
    appendFileSync(join(folder, 'src/blocks.c'), '// trial');
    await unpackSource(folder, []);
    expect(readFileSync(join(folder, 'src/blocks.c'), 'utf8')).toMatch(/\/\/ trial$/);
  }));
