import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { entries } from '../../scripts/build/entries.ts';
import { probeName, writeProbe } from '../../scripts/platforms/kit.ts';
import { fromRoot } from '../../scripts/support/files.ts';
import { run } from '../../scripts/support/run.ts';
import { html, install, markdown } from './tarball.ts';

const { scratch, tarball } = inject('packed');

// A network namespace of its own has no network at all. Where one cannot be had, npm is told to
// do without.
function withoutNetwork(command) {
  const isolated = ['unshare', '--map-root-user', '--net'];
  const available = spawnSync(isolated[0], [...isolated.slice(1), 'true']).status === 0;
  return [...(available ? isolated : []), ...command, '--offline'];
}

function buildFromSource(cwd) {
  install(cwd, ['--ignore-scripts', tarball]);
  const [command, ...args] = withoutNetwork(['npm', 'rebuild', 'cmarkly']);
  const env = { ...process.env, npm_config_build_from_source: 'true', JOBS: 'max' };
  run(command, args, { cwd, env });
}

describe.each([
  { name: 'the tarball', setUp: (cwd) => install(cwd, [tarball]) },
  {
    name: 'the tarball, with no scripts',
    setUp: (cwd) => install(cwd, ['--ignore-scripts', tarball]),
  },
  { name: 'the tarball, built from source', setUp: buildFromSource, binary: 'build/Release/' },
  { name: 'a git URL', setUp: (cwd) => install(cwd, [`git+${pathToFileURL(fromRoot())}`]) },
])('installed from $name', ({ name, setUp, binary = 'prebuilds/' }) => {
  const cwd = join(scratch, name.replace(/\W+/g, '-'));
  const node = (...args) => run(process.execPath, args, { cwd });

  beforeAll(() => setUp(cwd));

  test(`the binary in ${binary} passes the probe`, async () => {
    await writeProbe(cwd);
    expect(node(probeName)).toContain(`Passed with ${binary}`);
  });

  test.each(entries)('import and require give the same for $specifier', ({ specifier }) => {
    const entry = JSON.stringify(specifier);
    const print = '(it) => console.log(Object.keys(it).sort().join())';
    const imported = node('--input-type=module', '-e', `import(${entry}).then(${print})`);
    expect(imported).toMatch(/\w/);
    expect(node('--input-type=commonjs', '-e', `(${print})(require(${entry}))`)).toBe(imported);
  });

  test('the command renders a file and standard input', () => {
    const command = join(cwd, 'node_modules/.bin/cmarkly');
    writeFileSync(join(cwd, 'input.md'), markdown);
    expect(run(command, ['input.md'], { cwd })).toBe(html);
    expect(run(command, [], { cwd, input: markdown })).toBe(html);
  });

  test('the declarations compile and catch a mistake', () => {
    const program = `import { toHtml } from 'cmarkly';
      export const html: string = toHtml('a', { smart: true });
      // @ts-expect-error
      toHtml('a', { smart: 'yes' });`;
    writeFileSync(join(cwd, 'use.ts'), program);
    const types = ['--typeRoots', fromRoot('node_modules/@types'), '--types', 'node'];
    const options = ['--noEmit', '--strict', '--module', 'nodenext', ...types];
    expect(node(fromRoot('node_modules/typescript/bin/tsc'), ...options, 'use.ts')).toBe('');
  });
});
