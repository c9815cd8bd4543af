import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type FileTree, withTemporaryFolder, writeTree } from '../scripts/support/files.ts';
import { run } from '../scripts/support/run.ts';
import { patchTree, readPatches } from './patch.ts';
import { readRelease, stampName, unpackSource } from './source.ts';

const releaseTag = 'upstream';
const identity = ['-c', 'user.name=cmarkly', '-c', 'user.email=cmarkly@localhost'];

/** Makes `folder` a git repository: the release, then a commit for each patch. */
export async function editPatches(folder: string, patchFolder: string): Promise<void> {
  const repository = join(folder, '.git');
  if (existsSync(repository)) throw new Error(`${folder} is already open for editing.`);
  const patches = readPatches(patchFolder);
  await unpackSource(folder, patches);
  const tree = await readRelease();

  run('git', ['init', '--quiet', folder]);
  mkdirSync(join(repository, 'info'), { recursive: true });
  writeFileSync(join(repository, 'info/exclude'), `${stampName}\n`);
  // The history is made from a scratch copy, so that the files that make watches stay untouched.
  await withTemporaryFolder((cwd: string): void => {
    const git = (...args: string[]): string =>
      run('git', [...identity, '--git-dir', repository, '--work-tree', cwd, ...args], { cwd });
    const commit = (message: string): void => {
      writeTree(cwd, tree);
      git('add', '--all', '--force');
      git('commit', '--quiet', '--no-gpg-sign', '--cleanup=whitespace', '--message', message);
    };
    commit('The release');
    git('tag', '--no-sign', releaseTag);
    for (const patch of patches) {
      patchTree(tree, patch);
      commit(`${patch.name.replace(/^\d+-|\.patch$/g, '')}\n\n${patch.purpose}`);
    }
  });
}

/** Writes each commit as a patch, named by its subject, and closes the repository. */
export async function savePatches(folder: string, patchFolder: string): Promise<void> {
  const repository = join(folder, '.git');
  if (!existsSync(repository)) throw new Error('Run "npm run patches edit" first.');
  const git = (...args: string[]): string => run('git', args, { cwd: folder });
  if (git('status', '--porcelain') !== '' || git('branch', '--show-current') === '') {
    throw new Error(`Commit the changes in ${folder}, and finish any rebase, first.`);
  }

  const files: FileTree = new Map();
  const commits = git('rev-list', '--reverse', `${releaseTag}..HEAD`).split('\n').filter(Boolean);
  for (const [index, commit] of commits.entries()) {
    const field = (format: string): string => git('log', '-1', `--format=${format}`, commit).trim();
    const name = `${String(index + 1).padStart(4, '0')}-${field('%f').toLowerCase()}.patch`;
    // Blob hashes would change every later patch of a file whenever an earlier one is edited.
    const diff = git('diff-tree', '--patch', '--no-commit-id', commit).replace(/^index .*\n/gm, '');
    files.set(name, Buffer.from(`${field('%b') || field('%s')}\n\n${diff}`));
  }
  writeTree(patchFolder, files);
  rmSync(repository, { recursive: true });
  await unpackSource(folder, readPatches(patchFolder));
}
