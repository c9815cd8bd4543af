// Each bundler is used with no setting for cmarkly.
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { beforeAll, expect, inject, test } from 'vitest';
import { entries } from '../../scripts/build/entries.ts';
import { run } from '../../scripts/support/run.ts';
import { outputOf, whileServing } from '../browser/chromium.ts';
import { install, sampleOn, write } from './tarball.ts';

const { scratch, tarball } = inject('packed');
const cwd = join(scratch, 'browsers');
const page = '<meta charset="utf-8"><output></output><script type="module" src="main.js"></script>';

beforeAll(() => {
  install(cwd, ['--ignore-scripts', tarball, 'webpack@5.114.1', 'vite@8.4.4']);
  write(cwd, {
    'main.js': `import { sample } from './sample.js';
      sample().then((result) => document.querySelector('output').append(JSON.stringify(result)));`,
    'index.html': page,
    'small.js':
      "import { toHtml } from 'cmarkly'; document.body.innerHTML = toHtml(location.hash);",
    'pack.cjs': `require('webpack')(
      { mode: 'production', entry: './main.js', output: { path: __dirname + '/webpack' } },
      (error, stats) => { if (error || stats.hasErrors()) throw error ?? stats.toString(); });`,
  });
});

const node = (...args) => run(process.execPath, args, { cwd });
const esbuild = (options) => buildSync({ absWorkingDir: cwd, bundle: true, ...options });

test.each([
  ['esbuild', () => esbuild({ entryPoints: ['main.js'], outdir: 'esbuild' })],
  ['webpack', () => node('pack.cjs')],
  ['vite', () => node('node_modules/vite/bin/vite.js', 'build', '--outDir=vite')],
])('a page bundled by %s runs in Chromium', async (name, bundle) => {
  write(cwd, { [`${name}/index.html`]: page });
  bundle();
  expect(await whileServing(join(cwd, name), outputOf)).toEqual(sampleOn('wasm'));
});

// With any `conditions`, esbuild drops `module`, and is then like Jest in jsdom, which must get
// CommonJS. Only the manifest's `browser` field, which Jest ignores, tells the two apart.
test.each(entries.filter(({ needsNode }) => !needsNode))(
  "require('$specifier') gives esbuild the browser's files, whatever the conditions",
  ({ specifier, name }) => {
    const stdin = { contents: `console.log(require('${specifier}'));`, resolveDir: cwd };
    const external = ['react', 'react/*'];
    const { metafile } = esbuild({
      stdin,
      conditions: ['a'],
      external,
      metafile: true,
      write: false,
    });
    const ours = Object.keys(metafile.inputs).filter((path) => path.includes('cmarkly/dist/'));
    expect(ours).toContain(`node_modules/cmarkly/dist/${name}.web.js`);
    expect(ours.filter((path) => path.endsWith('.cjs'))).toEqual([
      `node_modules/cmarkly/dist/${name}.require.cjs`,
    ]);
  },
);

test("a page from Vite's development server runs in Chromium", async () => {
  const { createServer } = await import(join(cwd, 'node_modules/vite/dist/node/index.js'));
  const server = await createServer({
    root: cwd,
    logLevel: 'error',
    server: { host: '127.0.0.1' },
  });
  try {
    await server.listen();
    expect(await outputOf(server.resolvedUrls.local[0])).toEqual(sampleOn('wasm'));
  } finally {
    await server.close();
  }
});

test('a bundle that calls only toHtml is one file, of at most 250 kB with Brotli', () => {
  const { outputFiles } = esbuild({ entryPoints: ['small.js'], minify: true, write: false });
  expect(outputFiles).toHaveLength(1);
  const size = brotliCompressSync(outputFiles[0].contents).length;
  console.log(`The bundle is ${size} bytes with Brotli`);
  // Less would mean that the module is missing.
  expect(size).toBeGreaterThan(100_000);
  expect(size).toBeLessThanOrEqual(250_000);
});
