import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { builtCommand } from '../../support.ts';

/** A folder with these files, which is removed after the tests, and the command run in it. */
export function folderWith(files) {
  const cwd = mkdtempSync(join(tmpdir(), 'cmarkly-'));
  afterAll(() => rmSync(cwd, { recursive: true }));
  const path = (name) => join(cwd, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  function run(args, input = '') {
    const options = { cwd, input, encoding: 'utf8', maxBuffer: 2 ** 24 };
    const argv = [builtCommand, ...(Array.isArray(args) ? args : args.split(' '))];
    const { status, stdout, stderr } = spawnSync(process.execPath, argv, options);
    return { status, stdout, stderr };
  }
  return { cwd, path, write, run, read: (name, as = 'utf8') => readFileSync(path(name), as) };
}

export const success = (stdout) => ({ status: 0, stdout, stderr: '' });
export const failure = (status, line) => ({ status, stdout: '', stderr: `cmarkly: ${line}\n` });
