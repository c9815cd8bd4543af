// Bundlers and file tracers, for a server.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { nodeFileTrace } from '@vercel/nft';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { run } from '../../scripts/support/run.ts';
import { install, quietOn, runApp, sampleOn, write } from './tarball.ts';

const { scratch, tarball } = inject('packed');
const project = join(scratch, 'servers');

beforeAll(() => install(project, ['--ignore-scripts', tarball, 'webpack@5.114.1']));

function expectFallback(path) {
  const { result, stderr } = runApp([path]);
  expect(result, stderr).toEqual(sampleOn('wasm'));
  expect(stderr).toContain('mark cmarkly as external');
  expect(runApp([path], { env: { CMARKLY_ENGINE: 'wasm' } })).toEqual(quietOn('wasm'));
}

test('@vercel/nft traces all that either engine needs', async () => {
  const { fileList } = await nodeFileTrace([join(project, 'app.js')], { base: project });
  const cwd = join(scratch, 'traced');
  for (const path of fileList) cpSync(join(project, path), join(cwd, path));
  expect([...fileList].filter((path) => /binding|deps|\.web\.js|\.d\.cts/.test(path))).toEqual([]);
  expect(runApp(['app.js'], { cwd })).toEqual(quietOn('native'));
  expect(runApp(['--no-addons', 'app.js'], { cwd })).toEqual(quietOn('wasm'));
});

describe('esbuild', () => {
  function bundle(outfile, options) {
    const entryPoints = [join(project, 'app.js')];
    const { warnings } = buildSync({
      entryPoints,
      outfile,
      bundle: true,
      platform: 'node',
      ...options,
    });
    expect(warnings).toEqual([]);
    return outfile;
  }

  test.each([
    ['esm', 'out/external.mjs', ['cmarkly']],
    ['cjs', 'out/external.cjs', ['cmarkly']],
    ['esm', 'out/inlined.mjs', []],
    ['cjs', 'out/inlined.cjs', []],
  ])('as %s, %s finds the addon in node_modules', (format, path, external) => {
    expect(runApp([bundle(join(project, path), { format, external })])).toEqual(quietOn('native'));
  });

  // The yaml package needs `require`, as much of npm does in a bundle that is an ES module.
  const banner = {
    js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
  };
  test.each([
    ['esm', 'away/inlined.mjs', { banner }],
    ['cjs', 'away/inlined.cjs', { minify: true }],
  ])('as %s, %s runs alone on WebAssembly, and says so', (format, path, options) => {
    expectFallback(bundle(join(scratch, path), { format, ...options }));
  });
});

describe('webpack', () => {
  function bundle(folder, settings) {
    write(project, {
      'pack.cjs': `require('webpack')({
          mode: 'production', target: 'node', entry: './app.js', optimization: { minimize: false },
          output: { path: ${JSON.stringify(folder)}, filename: 'app.cjs' }, ${settings}
        }, (error, stats) => console.log(error ?? stats.toString('errors-warnings')));`,
    });
    expect(run(process.execPath, ['pack.cjs'], { cwd: project }).trim()).toBe(
      'webpack compiled successfully',
    );
    return join(folder, 'app.cjs');
  }

  test("with the manual's settings, it uses the addon", () => {
    const settings = String.raw`externals: /^cmarkly(\/|$)/, externalsType: 'commonjs'`;
    expect(runApp([bundle(join(project, 'packed'), settings)])).toEqual(quietOn('native'));
  });

  test('with none, it runs alone on WebAssembly', () => {
    expectFallback(bundle(join(scratch, 'packed-away'), ''));
  });
});
