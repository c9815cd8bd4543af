import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { extract } from 'tar';
import { expect, inject, test } from 'vitest';
import { ownPrebuildPath } from '../../lib/engine/addon/platform.ts';
import { entries } from '../../scripts/build/entries.ts';
import { fromRoot } from '../../scripts/support/files.ts';
import { run } from '../../scripts/support/run.ts';

const { scratch, paths, tarball } = inject('packed');
const tool = (name, ...args) => run(fromRoot('node_modules/.bin', name), args);

test('the tarball has both engines and the types, and nothing for development', () => {
  expect(paths).toEqual(
    expect.arrayContaining([
      'LICENSE',
      'dist/index.d.ts',
      'dist/index.d.cts',
      'dist/wasm/cmarkly.wasm',
      ownPrebuildPath(),
    ]),
  );
  const unwanted = /^(bench|build|lib|scripts|spec)\/|test\/|stamp$/;
  expect(paths.filter((path) => unwanted.test(path))).toEqual([]);
});

test('it has the licence of each thing that is built in', async () => {
  const cwd = join(scratch, 'unpacked');
  mkdirSync(cwd);
  await extract({ file: tarball, cwd, strip: 1 });
  const notices = readFileSync(join(cwd, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  const holders = ['John MacFarlane', 'Vicent Martí', 'Public Software Group', 'Unicode, Inc.'];
  for (const holder of [...holders, 'Titus Wormer', 'Dan Flettre', 'GitHub Inc.']) {
    expect(notices).toContain(holder);
  }
});

test('publint has nothing to say', () => {
  expect(tool('publint', 'run', tarball, '--strict', '--level=warning')).toContain('All good');
});

test('the types resolve in every mode of TypeScript', () => {
  const names = entries.map(({ specifier }) => specifier.replace('cmarkly', '.'));
  expect(tool('attw', tarball, '--entrypoints', ...names)).toContain('No problems found');
});
