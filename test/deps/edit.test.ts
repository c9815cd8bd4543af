import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { editPatches, savePatches } from '../../deps/edit.ts';
import { readPatches } from '../../deps/patch.ts';
import { patchFolder, unpackSource } from '../../deps/source.ts';
import { listFiles, withTemporaryFolder } from '../../scripts/support/files.ts';
import { run } from '../../scripts/support/run.ts';

const hasGit = spawnSync('git', ['--version']).status === 0;
const contents = (folder) =>
  Object.fromEntries(
    listFiles(folder).map((path) => [path, readFileSync(join(folder, path), 'utf8')]),
  );

function workspace(scratch) {
  const [cwd, patches, fresh] = ['source', 'patches', 'fresh'].map((name) => join(scratch, name));
  const git = (...args) =>
    run('git', ['-c', 'user.name=a', '-c', 'user.email=a@b', ...args], { cwd });
  const commit = (message, edit) => {
    const file = join(cwd, 'src/blocks.c');
    writeFileSync(file, edit(readFileSync(file, 'utf8')));
    git('commit', '--all', '--message', message);
  };
  return { cwd, patches, fresh, git, commit };
}

describe.skipIf(!hasGit)('editing the patches', { timeout: 120_000 }, () => {
  test('a new commit goes to its group, and no other patch of the queue is rewritten', () =>
    withTemporaryFolder(async (scratch) => {
      const { cwd, patches, fresh, commit } = workspace(scratch);
      cpSync(patchFolder, patches, { recursive: true });
      await editPatches(cwd, patches);
      // This moves every line of the file that the later groups change.
      commit('embedding: Add a comment\n\nSays why — é.', (text) => `// é\n${text}`);
      const edited = readFileSync(join(cwd, 'src/blocks.c'), 'utf8');
      await savePatches(cwd, patches);

      const added = readPatches(patches)
        .filter(({ name }) => name.startsWith('1-embedding/'))
        .at(-1);
      expect(added?.name).toMatch(/\/\d{3}-add-a-comment\.patch$/);
      expect(contents(patches)).toEqual({
        ...contents(patchFolder),
        [String(added?.name)]: expect.stringMatching(/^Says why — é\.\n\ndiff --git /),
      });
      await unpackSource(fresh, readPatches(patches));
      expect(readFileSync(join(fresh, 'src/blocks.c'), 'utf8')).toBe(edited);
      expect(listFiles(cwd)).toEqual(listFiles(fresh));
    }));

  test('a refused save loses nothing, and an amended commit rewrites its patch', () =>
    withTemporaryFolder(async (scratch) => {
      const { cwd, patches, git, commit } = workspace(scratch);
      for (const group of ['1-early', '2-late'])
        mkdirSync(join(patches, group), { recursive: true });
      const save = () => savePatches(cwd, patches);
      await editPatches(cwd, patches);
      appendFileSync(join(cwd, 'src/blocks.c'), '// one\n');
      await expect(save()).rejects.toThrow('Commit the changes');
      const other = { name: 'a.patch', purpose: '', diff: '' };
      await expect(unpackSource(cwd, [other])).rejects.toThrow('open for editing');
      git('commit', '--all', '--message', 'Add one');
      await expect(save()).rejects.toThrow('The groups are: early, late.');
      git('commit', '--amend', '--message', 'late: Add one');
      commit('early: Make it two', (text) => text.replace('// one\n', '// two\n'));
      await expect(save()).rejects.toThrow('make-it-two does not apply in 1-early');
      git('reset', '--hard', 'HEAD~');
      await save();

      await editPatches(cwd, patches);
      expect(git('log', '--format=%s')).toBe('late: add-one\nThe release\n');
      appendFileSync(join(cwd, 'src/blocks.c'), '// more\n');
      git('commit', '--all', '--amend', '--no-edit');
      await save();
      const diff = expect.stringContaining('+// one\n+// more\n');
      expect(readPatches(patches)).toEqual([
        { name: '2-late/010-add-one.patch', purpose: 'Add one', diff },
      ]);
    }));
});
