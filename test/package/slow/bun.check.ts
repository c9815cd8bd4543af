import { join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { run } from '../../../scripts/support/run.ts';
import { install, quietOn, runApp, sampleOn } from '../tarball.ts';

const { scratch, tarball } = inject('packed');
const cwd = join(scratch, 'bun');
const bun = join(cwd, 'node_modules/.bin/bun');

beforeAll(() => install(cwd, [tarball, 'bun@1.5.0']));

test.each(['native', 'wasm'])('Bun runs on %s', (CMARKLY_ENGINE) => {
  const options = { command: bun, cwd, env: { CMARKLY_ENGINE } };
  expect(runApp(['app.js'], options)).toEqual(quietOn(CMARKLY_ENGINE));
});

test('bun build --compile makes a program that needs no other file', () => {
  const command = join(scratch, 'compiled-by-bun');
  run(bun, ['build', '--compile', 'app.js', '--outfile', command], { cwd });
  // It remembers where it was built.
  run('mv', [cwd, `${cwd}-gone`]);
  const { result, stderr } = runApp([], { command, cwd: scratch });
  expect(result, stderr).toEqual(sampleOn('wasm'));
  expect(runApp([], { command, cwd: scratch, env: { CMARKLY_ENGINE: 'wasm' } })).toEqual(
    quietOn('wasm'),
  );
});
