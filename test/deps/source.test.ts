import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { editPatches, savePatches } from '../../deps/edit.ts';
import { readPatches } from '../../deps/patch.ts';
import { unpackSource } from '../../deps/source.ts';
import { listFiles, withTemporaryFolder } from '../../scripts/support/files.ts';
import { run } from '../../scripts/support/run.ts';

const hasGit = spawnSync('git', ['--version']).status === 0;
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

test.skipIf(!hasGit)('commits become patches, and patches commits again', () =>
  withTemporaryFolder(async (scratch) => {
    const [cwd, patches, fresh] = ['source', 'patches', 'fresh'].map((name) => join(scratch, name));
    const git = (...args) =>
      run('git', ['-c', 'user.name=a', '-c', 'user.email=a@b', ...args], { cwd });

    await editPatches(cwd, patches);
    appendFileSync(join(cwd, 'src/blocks.c'), '// é\n');
    await expect(savePatches(cwd, patches)).rejects.toThrow('Commit the changes');
    await expect(unpackSource(cwd, [adding('x')])).rejects.toThrow('open for editing');
    git('commit', '--all', '--message', 'Add a comment\n\nSays why.');
    await savePatches(cwd, patches);

    const saved = readPatches(patches);
    expect(saved).toMatchObject([{ name: '0001-add-a-comment.patch', purpose: 'Says why.' }]);
    await unpackSource(fresh, saved);
    expect(listFiles(cwd)).toEqual(listFiles(fresh));
    expect(readFileSync(join(fresh, 'src/blocks.c'), 'utf8')).toMatch(/\/\/ é\n$/);

    await editPatches(cwd, patches);
    expect(git('log', '--format=%s')).toBe('add-a-comment\nThe release\n');
    await savePatches(cwd, patches);
    expect(readPatches(patches)).toEqual(saved);
  }),
);
