import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { detectLibc, ownPrebuildPath } from '../../lib/engine/addon/platform.ts';
import { html, install, program } from './tarball.ts';

const { scratch, tarball } = inject('packed');
const project = join(scratch, 'loading');

beforeAll(() => {
  install(project, ['--ignore-scripts', tarball]);
  writeFileSync(join(project, 'app.js'), program);
});

function node(path, env = {}) {
  return spawnSync(process.execPath, [path], { encoding: 'utf8', env: { ...process.env, ...env } });
}

describe('bundled by esbuild', () => {
  function bundle(outfile, options) {
    const entryPoints = [join(project, 'app.js')];
    buildSync({
      entryPoints,
      outfile,
      bundle: true,
      platform: 'node',
      logLevel: 'error',
      ...options,
    });
    return outfile;
  }

  test.each([
    ['esm', 'out/external.mjs', ['cmarkly']],
    ['cjs', 'out/external.cjs', ['cmarkly']],
    ['esm', 'out/inlined.mjs', []],
  ])('as %s, %s renders', (format, path, external) => {
    expect(node(bundle(join(project, path), { format, external })).stdout).toBe(html);
  });

  test.each([
    ['esm', 'away/inlined.mjs'],
    ['cjs', 'loading/out/inlined.cjs'],
  ])('as %s, %s cannot find the addon, and says what to do', (format, path) => {
    expect(node(bundle(join(scratch, path), { format })).stderr).toContain(
      'mark cmarkly as external',
    );
  });
});

test.each([
  ['missing', (binary) => rmSync(binary), /No native build was found/],
  ['damaged', (binary) => writeFileSync(binary, 'not a library'), /cmarkly(\.\w+)?\.node/],
])('a %s binary is reported with the system, the cause and the remedies', (name, spoil, cause) => {
  const copy = join(scratch, name);
  mkdirSync(copy);
  cpSync(project, copy, { recursive: true });
  spoil(join(copy, 'node_modules/cmarkly', ownPrebuildPath()));
  const { status, stderr } = node(join(copy, 'app.js'));
  expect(status).toBe(1);
  expect(stderr).toContain(
    `could not load its native addon on ${process.platform}-${process.arch}`,
  );
  if (process.platform === 'linux') expect(stderr).toContain(` with ${detectLibc()}, in node`);
  expect(stderr).toMatch(cause);
  expect(stderr).toContain('npm rebuild cmarkly');
});

test.runIf(process.platform === 'linux')('a wrong guess at the C library is put right', () => {
  const LIBC = detectLibc() === 'glibc' ? 'musl' : 'glibc';
  expect(node(join(project, 'app.js'), { LIBC }).stdout).toBe(html);
});
