// Which engine loads, and what is said when the addon does not.
import { cpSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { detectLibc, ownPrebuildPath } from '../../lib/engine/addon/platform.ts';
import { run } from '../../scripts/support/run.ts';
import { install, quietOn, runApp, sampleOn, write } from './tarball.ts';

const { scratch, tarball } = inject('packed');
const project = join(scratch, 'loading');
const app = join(project, 'app.js');

beforeAll(() => install(project, ['--ignore-scripts', tarball]));

function copyProject(name) {
  const cwd = join(scratch, name);
  cpSync(project, cwd, { recursive: true, verbatimSymlinks: true });
  return { cwd, inPackage: (path) => join(cwd, 'node_modules/cmarkly', path) };
}

/** Runs the package's install script, also with an npm that would otherwise skip it. */
function rebuild(cwd, variables) {
  const env = { ...process.env, ...variables };
  run('npm', ['rebuild', 'cmarkly', '--dangerously-allow-all-scripts'], { cwd, env });
}

test.each([
  ['', 'native'],
  ['native', 'native'],
  ['wasm', 'wasm'],
])('CMARKLY_ENGINE=%s gives %s', (CMARKLY_ENGINE, engine) => {
  expect(runApp([app], { env: { CMARKLY_ENGINE } })).toEqual(quietOn(engine));
});

test('another value is refused', () => {
  const { stderr } = runApp([app], { env: { CMARKLY_ENGINE: 'WASM' } });
  expect(stderr).toContain('CMARKLY_ENGINE must be "native" or "wasm", not "WASM"');
});

test('node --no-addons takes WebAssembly without a warning', () => {
  expect(runApp(['--no-addons', app])).toEqual(quietOn('wasm'));
});

test('import and require give the same classes, also where Node cannot require a module', () => {
  write(project, {
    'both.cjs': `import('cmarkly').then(({ MarkdownError, toHtml }) => console.log(JSON.stringify([
      MarkdownError === require('cmarkly').MarkdownError,
      toHtml(require('cmarkly/build').paragraph('a')),
    ])));`,
  });
  const { result } = runApp(['--no-experimental-require-module', join(project, 'both.cjs')]);
  expect(result).toEqual([true, '<p>a</p>\n']);
});

test('the addon comes without WebAssembly, the parsers of front matter or a tool', () => {
  write(project, {
    'loaded.cjs': `require('cmarkly').toHtml('a');
      console.log(JSON.stringify(Object.keys(require.cache)));`,
  });
  const { result } = runApp([join(project, 'loaded.cjs')]);
  expect(result.filter((path) => path.endsWith('.node'))).toHaveLength(1);
  expect(result.filter((path) => /wasm|yaml|toml|mdast|merge/.test(path))).toEqual([]);
});

describe.each([
  ['missing', (binary) => rmSync(binary), /No native build was found/],
  ['damaged', (binary) => writeFileSync(binary, 'not a library'), /cmarkly(\.\w+)?\.node/],
])('with a %s binary', (name, spoil, cause) => {
  let copy: ReturnType<typeof copyProject>;
  beforeAll(() => {
    copy = copyProject(name);
    spoil(copy.inPackage(ownPrebuildPath()));
  });

  function expectReport(stderr) {
    expect(stderr).toContain(`its native addon on ${process.platform}-${process.arch}`);
    if (process.platform === 'linux') expect(stderr).toContain(` with ${detectLibc()}, in node`);
    expect(stderr).toMatch(cause);
    expect(stderr).toMatch(/npm install-scripts approve cmarkly.*npm rebuild cmarkly/s);
  }

  test('WebAssembly stands in, and one warning has the cause and the remedies', () => {
    const { result, stderr } = runApp(['app.js'], copy);
    expect(result).toEqual(sampleOn('wasm'));
    expect(stderr.match(/CMARKLY_WASM_FALLBACK/g)).toHaveLength(1);
    expectReport(stderr);
  });

  test('it is an error if the addon is demanded', () => {
    const { status, stderr } = runApp(['app.js'], { ...copy, env: { CMARKLY_ENGINE: 'native' } });
    expect(status).toBe(1);
    expectReport(stderr);
  });

  test('it is an error if the package was made without WebAssembly', () => {
    writeFileSync(copy.inPackage('dist/wasm/text.cjs'), 'module.exports = "";');
    const { status, stderr } = runApp(['app.js'], copy);
    expect(status).toBe(1);
    expectReport(stderr);
    expect(stderr).toContain('built without its WebAssembly engine');
  });
});

// To node-gyp-build, musl outside Alpine looks like glibc. LIBC makes it err in the same way here.
describe.runIf(process.platform === 'linux')('with a wrong guess at the C library', () => {
  const env = { LIBC: detectLibc() === 'glibc' ? 'musl' : 'glibc' };

  test('the right binary loads', () => {
    expect(runApp([app], { env })).toEqual(quietOn('native'));
  });

  test('the install script compiles nothing', () => {
    const { cwd, inPackage } = copyProject('libc');
    rebuild(cwd, env);
    expect(existsSync(inPackage('build'))).toBe(false);
  });
});

test('an install with no binary and no compiler succeeds, on WebAssembly', () => {
  const copy = copyProject('no-compiler');
  rmSync(copy.inPackage('prebuilds'), { recursive: true });
  rebuild(copy.cwd, { CC: 'false', CXX: 'false' });
  expect(existsSync(copy.inPackage('build'))).toBe(true);
  expect(runApp(['app.js'], copy).result).toEqual(sampleOn('wasm'));
});
