import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { extract } from 'tar';
import { expect, inject, test } from 'vitest';
import { ownPrebuildPath } from '../../lib/engine/addon/platform.ts';
import { fromRoot } from '../../scripts/support/files.ts';
import { run } from '../../scripts/support/run.ts';

const { scratch, paths, tarball } = inject('packed');
const tool = (name, ...args) => run(fromRoot('node_modules/.bin', name), args);

test('the tarball has the binary and the types, and nothing for development', () => {
  expect(paths).toEqual(expect.arrayContaining(['LICENSE', 'dist/index.d.ts', ownPrebuildPath()]));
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

// The rule is for versions of Node that cannot require an ES module, which `engines` leaves out.
test('the types resolve in every mode of TypeScript', () => {
  const printed = tool('attw', tarball, '--ignore-rules', 'cjs-resolves-to-esm');
  expect(printed).toContain('No problems found');
});
