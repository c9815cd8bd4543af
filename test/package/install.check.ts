import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { fromRoot } from '../../scripts/support/files.ts';
import { run } from '../../scripts/support/run.ts';

const scratch = mkdtempSync(join(tmpdir(), 'cmarkly-package-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const markdown = '~~é~~ www.example.com';
const html = '<p><del>é</del> <a href="http://www.example.com">www.example.com</a></p>\n';

let packed = { filename: '', files: [{ path: '' }] };
beforeAll(() => {
  const args = ['pack', '--json', '--pack-destination', scratch];
  [packed] = JSON.parse(run('npm', args, { cwd: fromRoot() }));
});

test('the tarball has the binary, the types and the licences, and nothing for development', () => {
  const paths = packed.files.map(({ path }) => path);
  expect(paths).toEqual(
    expect.arrayContaining([
      'LICENSE',
      'deps/cmark-gfm/COPYING',
      'dist/index.d.ts',
      expect.stringMatching(`^prebuilds/${process.platform}-${process.arch}/.*\\.node$`),
    ]),
  );
  expect(paths.filter((path) => /^(bench|build|lib|scripts|spec)\/|test\//.test(path))).toEqual([]);
});

const tarball = () => join(scratch, packed.filename);

describe.each([
  { name: 'the tarball', source: tarball },
  { name: 'the tarball, with no scripts', source: tarball, flags: ['--ignore-scripts'] },
  {
    name: 'the tarball, built from source',
    source: tarball,
    env: { npm_config_build_from_source: 'true', JOBS: 'max' },
    compiles: true,
  },
  { name: 'a git URL', source: () => `git+${pathToFileURL(fromRoot())}` },
])('installed from $name', ({ name, source, flags = [], env, compiles = false }) => {
  const cwd = join(scratch, name.replace(/\W+/g, '-'));
  const node = (...args) => run(process.execPath, args, { cwd });
  const print = `process.stdout.write(toHtml(${JSON.stringify(markdown)}))`;

  beforeAll(() => {
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
    const args = ['install', '--prefer-offline', ...flags, source()];
    run('npm', args, { cwd, env: { ...process.env, ...env } });
  });

  test(compiles ? 'it was compiled' : 'it uses the prebuilt binary', () => {
    expect(existsSync(join(cwd, 'node_modules/cmarkly/build/Release/cmarkly.node'))).toBe(compiles);
  });

  test('import renders', () => {
    expect(node('--input-type=module', '-e', `import { toHtml } from 'cmarkly'; ${print}`)).toBe(
      html,
    );
  });

  test('require renders', () => {
    const script = `const { toHtml } = require('cmarkly'); ${print}`;
    expect(node('--input-type=commonjs', '-e', script)).toBe(html);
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
