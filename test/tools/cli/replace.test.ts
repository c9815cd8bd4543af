// What writing a file keeps: who may use it, other people's saves, and its content after a failure.
import { spawnSync } from 'node:child_process';
import { chmodSync, chownSync, linkSync, readdirSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { builtCommand } from '../../support.ts';
import { folderWith } from './command.ts';

const { cwd, path, read, write } = folderWith({ 'template.md': '* a\n\nb\n' });
const old = '* a\n';
const commands = [
  ['format --write FILE', '- a\n'],
  ['merge template.md FILE --write', '* a\n\nb\n'],
  ['-t markdown FILE -o FILE', '- a\n'],
  ['-t markdown FOLDER --out-dir FOLDER', '- a\n'],
];
let folders = 0;

/** A new folder with one file, `a.md`. */
function newFile() {
  const folder = `folder${folders++}`;
  write(`${folder}/a.md`, old);
  return { folder, file: `${folder}/a.md` };
}

/** Runs the command after a script, which may stand in for functions of `fs`. */
function run(line, { folder, file }, script = '') {
  write('before.cjs', `const fs = require('fs'), real = { ...fs }, file = '${file}'; ${script}`);
  const args = line.replaceAll('FILE', file).replaceAll('FOLDER', folder).split(' ');
  const argv = ['--require', './before.cjs', builtCommand, ...args];
  return spawnSync(process.execPath, argv, {
    cwd,
    encoding: 'utf8',
    timeout: 60_000,
    killSignal: 'SIGKILL',
  });
}

/** A script that does something once, just after the first safety copy has been saved. */
const afterSafetyCopy = (action) =>
  `fs.fsyncSync = (fd) => { real.fsyncSync(fd); fs.fsyncSync = real.fsyncSync; ${action}; };`;

describe.skipIf(process.platform === 'win32').each(commands)('%s', (line, written) => {
  test('keeps the file itself, and so its ACL, attributes and hard links', () => {
    const paths = newFile();
    linkSync(path(paths.file), path(`${paths.folder}.link`));
    expect(run(line, paths).status).toBe(0);
    expect(read(`${paths.folder}.link`)).toBe(written);
    expect(readdirSync(path(paths.folder))).toEqual(['a.md']);
  });

  test('refuses a file that is saved during the run', () => {
    const paths = newFile();
    const { status, stderr } = run(
      line,
      paths,
      afterSafetyCopy("real.writeFileSync(file, '* z\\n')"),
    );
    expect([status, read(paths.file)]).toEqual([1, '* z\n']);
    expect(stderr).toMatch(/a\.md: It has changed since it was read/);
    expect(readdirSync(path(paths.folder))).toEqual(['a.md']);
  });
});

describe.skipIf(process.platform === 'win32')('a write', () => {
  test.runIf(process.getuid?.() === 0)("by a member of the file's group keeps its owner", () => {
    const paths = newFile();
    chmodSync(cwd, 0o755);
    chownSync(path(paths.file), 1234, 2345);
    chmodSync(path(paths.file), 0o660);
    // The user changes only after the command has loaded. That user may not write in the folder.
    const script = `fs.openSync = (name, ...rest) => {
      if (name === file && rest[0] === 'r') { process.setgroups([2345]); process.setgid(9); process.setuid(9); }
      return real.openSync(name, ...rest); };`;
    expect(run('format --write FILE', paths, script).stderr).toBe('');
    expect(read(paths.file)).toBe('- a\n');
    expect(statSync(path(paths.file))).toMatchObject({ uid: 1234, gid: 2345, mode: 0o100660 });
  });

  test.each(['SIGINT', 'SIGTERM'])('is finished before %s ends the run', (name) => {
    const paths = newFile();
    write(`${paths.folder}/b.md`, old);
    const script = afterSafetyCopy(`process.kill(process.pid, '${name}')`);
    expect(run('format --write FOLDER', paths, script).signal).toBe(name);
    expect([read(paths.file), read(`${paths.folder}/b.md`)]).toEqual(['- a\n', old]);
    expect(readdirSync(path(paths.folder))).toEqual(['a.md', 'b.md']);
  });

  test('on another thread is finished too, and a filter that never ends can be stopped', () => {
    const paths = newFile();
    write(`${paths.folder}/b.md`, 'b');
    write('endless.mjs', "export default (tree) => { while (tree.textContent === 'b'); }");
    const pause = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200)';
    const script = afterSafetyCopy(`process.kill(process.pid, 'SIGINT'); ${pause}`);
    const line = '-t markdown FOLDER --out-dir FOLDER --filter endless.mjs';
    expect(run(line, paths, script).signal).toBe('SIGINT');
    expect(read(paths.file)).toBe('- a\n');
    expect(readdirSync(path(paths.folder))).toEqual(['a.md', 'b.md']);
  });

  const failing = (times) => `let failures = ${times};
    fs.ftruncateSync = (...args) => { if (failures-- > 0) throw new Error('No room'); real.ftruncateSync(...args); };`;

  test('that fails is undone', () => {
    const paths = newFile();
    expect(run('merge template.md FILE --write', paths, failing(1)).stderr).toMatch(/No room\n$/);
    expect([read(paths.file), readdirSync(path(paths.folder))]).toEqual([old, ['a.md']]);
  });

  test('that cannot be undone names the safety copy', () => {
    const { stderr } = run('merge template.md FILE --write', newFile(), failing(2));
    expect(read(/Its old content is in .*(folder.*)\.\n$/.exec(stderr)[1])).toBe(old);
  });
});
