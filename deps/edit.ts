// Lets the patches be edited as git commits: `editPatches` turns the files into a repository, and
// `savePatches` turns the repository back into files.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type FileTree, withTemporaryFolder, writeTree } from '../scripts/support/files.ts';
import { run } from '../scripts/support/run.ts';
import { type Patch, patchTree, readPatches } from './patch.ts';
import { namePatches, type PatchId, parseSubject, readGroups, subjectOf } from './patch-names.ts';
import { readRelease, stampName, unpackSource } from './source.ts';

const releaseTag = 'upstream';
const identity = ['-c', 'user.name=cmarkly', '-c', 'user.email=cmarkly@localhost'];

interface Commit extends PatchId {
  readonly id: string;
  readonly purpose: string;
}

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
  // The history is built in a scratch copy. Rewriting the real files would change their times, and
  // make would compile them all again.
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
      commit(`${subjectOf(patch.name)}\n\n${patch.purpose}`);
    }
  });
}

function readCommits(cwd: string, groups: readonly string[]): Commit[] {
  const format = '--format=%H%n%s%n%b';
  const log = run('git', ['log', '--reverse', '-z', format, `${releaseTag}..HEAD`], { cwd });
  return log
    .split('\0')
    .filter(Boolean)
    .map((entry): Commit => {
      const [id = '', subject = '', ...body] = entry.split('\n');
      const { group, slug, title } = parseSubject(subject, groups);
      return { id, group, slug, purpose: body.join('\n').trim() || title };
    });
}

/** Moves each commit to its group, in a scratch clone, and returns the commits with their diffs. */
function diffByGroup(
  folder: string,
  groups: readonly string[],
): Promise<(Commit & Pick<Patch, 'diff'>)[]> {
  const commits = readCommits(folder, groups);
  const sorted = groups.flatMap((group) => commits.filter((commit) => commit.group === group));
  return withTemporaryFolder((cwd: string) => {
    const git = (...args: string[]): string => run('git', [...identity, ...args], { cwd });
    const advice = 'Move it with "git rebase -i upstream", or put it in a later group.';
    git('clone', '--quiet', '--shared', '--no-checkout', '-c', 'core.autocrlf=false', folder, '.');
    const head = git('rev-parse', 'HEAD').trim();
    git('checkout', '--quiet', '--detach', releaseTag);
    const diffs = sorted.map((commit) => {
      try {
        git('cherry-pick', '--ff', '--no-gpg-sign', commit.id);
      } catch (cause) {
        throw new Error(`${commit.slug} does not apply in ${commit.group}. ${advice}`, { cause });
      }
      // Blob hashes would change whenever an earlier patch of the file is edited.
      const diff = git('diff-tree', '--patch', '--no-commit-id', 'HEAD').replace(
        /^index .*\n/gm,
        '',
      );
      if (diff === '') throw new Error(`${commit.slug} changes nothing. Drop its commit.`);
      return { ...commit, diff: Buffer.from(diff).toString('latin1') };
    });
    if (git('diff-tree', head, 'HEAD') !== '') {
      throw new Error(`Moving a commit to its group changes the source. ${advice}`);
    }
    return diffs;
  });
}

/** Whether `patch` turns `before` into `after`, even if its line numbers are out of date. */
function gives(patch: Patch, before: FileTree, after: FileTree): boolean {
  const tree = new Map(before);
  try {
    patchTree(tree, patch);
  } catch {
    return false;
  }
  return (
    tree.size === after.size && [...tree].every(([path, bytes]) => after.get(path)?.equals(bytes))
  );
}

/** Writes each commit as a patch in the group that its subject names, and closes the repository. */
export async function savePatches(folder: string, patchFolder: string): Promise<void> {
  const repository = join(folder, '.git');
  if (!existsSync(repository)) throw new Error('Run "npm run patches edit" first.');
  const git = (...args: string[]): string => run('git', args, { cwd: folder });
  if (git('status', '--porcelain') !== '' || git('branch', '--show-current') === '') {
    throw new Error(`Commit the changes in ${folder}, and finish any rebase, first.`);
  }

  const saved = new Map(readPatches(patchFolder).map((patch) => [patch.name, patch]));
  const commits = await diffByGroup(folder, readGroups(patchFolder));
  const files: FileTree = new Map();
  const tree = await readRelease();
  for (const patch of namePatches(commits, [...saved.keys()])) {
    const before = new Map(tree);
    patchTree(tree, patch);
    // A diff that still does the same is kept, so that work on different patches merges cleanly.
    const old = saved.get(patch.name);
    const { diff } = old !== undefined && gives(old, before, tree) ? old : patch;
    const parts = [Buffer.from(`${patch.purpose}\n\n`), Buffer.from(diff, 'latin1')];
    files.set(patch.name, Buffer.concat(parts));
  }
  writeTree(patchFolder, files);
  rmSync(repository, { recursive: true });
  await unpackSource(folder, readPatches(patchFolder));
}
