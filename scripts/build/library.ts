import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';
import { fromRoot, listFiles } from '../support/files.ts';
import { runTool } from '../support/run.ts';
import { whenChanged } from '../support/stamp.ts';

interface Manifest {
  readonly exports: Record<string, string>;
}

/** The source of each file in package.json's `exports`, by its name in dist/. */
function entryPoints(): Record<string, string> {
  const manifest: Manifest = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
  const names = Object.values(manifest.exports).flatMap(
    (path) => /^\.\/dist\/(.*)\.js$/.exec(path)?.[1] ?? [],
  );
  return Object.fromEntries(
    names.map((name) => [name, name === 'index' ? 'lib/index.ts' : `lib/tools/${name}.ts`]),
  );
}

/** The declarations keep the layout of lib/, so each tool's bundle gets one that points there. */
function declareTools(): void {
  for (const name of Object.keys(entryPoints()).filter((each) => each !== 'index')) {
    writeFileSync(fromRoot('dist', `${name}.d.ts`), `export * from '../tools/${name}.js';\n`);
  }
}

async function bundle(): Promise<void> {
  const options: BuildOptions = {
    absWorkingDir: fromRoot(),
    outdir: 'dist',
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
  };
  // Entry points share chunks, so that each class exists once and `instanceof` holds across them.
  await build({
    ...options,
    entryPoints: { ...entryPoints(), 'cli/command': 'lib/tools/cli/command.ts' },
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
  });
  // The command's plain path is one CommonJS file, which starts much sooner than a graph of modules.
  // The rest of it shares the chunks, since filters import the library.
  await build({
    ...options,
    entryPoints: { 'cli/main': 'lib/tools/cli/main.ts' },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    define: { 'import.meta.url': 'fileUrl' },
    banner: {
      js: "'use strict';\nconst fileUrl = require('node:url').pathToFileURL(__filename).href;",
    },
    plugins: [
      {
        name: 'command',
        setup: (bundler) =>
          bundler.onResolve({ filter: /^\.\/command\.ts$/ }, () => ({
            path: './command.js',
            external: true,
          })),
      },
    ],
  });
  await build({ ...options, entryPoints: ['scripts/install.ts'] });
}

/** Writes dist/: the bundles and their declarations. */
export async function buildLibrary(): Promise<void> {
  const inputs = [
    ...['lib', 'scripts'].flatMap((folder) =>
      listFiles(fromRoot(folder)).map((path) => fromRoot(folder, path)),
    ),
    ...['package.json', 'tsconfig.json', 'tsconfig.build.json'].map((path) => fromRoot(path)),
  ];
  await whenChanged(fromRoot('dist/.stamp'), inputs, async () => {
    rmSync(fromRoot('dist'), { recursive: true, force: true });
    await bundle();
    runTool('typescript/bin/tsc', ['--project', 'tsconfig.build.json'], fromRoot());
    declareTools();
  });
}
