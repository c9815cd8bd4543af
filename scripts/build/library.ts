// Bundles lib/ into dist/.
//
// Node.js gets CommonJS, which Jest takes as it is and which can load a file on first use. The ES
// modules beside it only re-export that, so `import` and `require` give the same classes. Browsers
// and the edge get ES modules of their own.
import { rmSync, writeFileSync } from 'node:fs';
import { isAbsolute, posix } from 'node:path';
import { transformSync } from 'esbuild';
import { build, type OutputOptions, type Plugin, type RolldownOutput } from 'rolldown';
import { bundledPackages } from '../release/notices.ts';
import { whenChanged } from '../support/cache.ts';
import { fromRoot, listFiles } from '../support/files.ts';
import {
  loadOnFirstUse,
  plainExports,
  splitForNode,
  splitForWeb,
  writerOnDemand,
} from './chunks.ts';
import { declare } from './declarations.ts';
import { type Entry, entries } from './entries.ts';
import { version, writeFilesModule, writeWasm } from './package-files.ts';

/** Whether an import such as `entities/decode` is of a package that is built into dist/. */
function isBundled(id: string): boolean {
  return bundledPackages.some(([name]) => id === name || id.startsWith(`${name}/`));
}

const shared = {
  cwd: fromRoot(),
  external: (id: string): boolean => !id.startsWith('.') && !isAbsolute(id) && !isBundled(id),
  // chunks.ts needs the first. It would let rolldown put shared code into an entry and export it from
  // there, which the second prevents.
  preserveEntrySignatures: 'allow-extension',
  experimental: { chunkOptimization: false },
  transform: { target: 'es2023', define: { PACKAGE_VERSION: JSON.stringify(version) } },
} as const;

// Entries share chunks, so that each class exists once and `instanceof` holds across them.
const sharedOutput: OutputOptions = {
  dir: fromRoot('dist'),
  comments: { jsdoc: false },
  minifyInternalExports: false,
};

/** Leaves the imports that match out of the bundle, and points them at a file of dist/. */
function redirect(pattern: RegExp, file: string): Plugin {
  const id = `dist:${file}`;
  return {
    name: 'redirect',
    resolveId: (source) => (pattern.test(source) ? { id, external: true } : null),
    renderChunk(code, { fileName }) {
      const path = posix.relative(posix.dirname(fileName), file);
      return code.replaceAll(`"${id}"`, `"${path.startsWith('.') ? path : `./${path}`}"`);
    },
  };
}

/**
 * Rewrites `require("node:fs")` as `process.getBuiltinModule("node:fs")`. A user may bundle our
 * CommonJS into an ES module, where `require` does not exist.
 */
const builtinsWithoutRequire: Plugin = {
  name: 'builtins-without-require',
  renderChunk: (code) => code.replaceAll('require("node:', 'process.getBuiltinModule("node:'),
};

/**
 * Escapes the characters beyond ASCII. A single one makes V8 store the whole file in two bytes a
 * character, and compile it more slowly.
 */
const asciiOnly: Plugin = {
  name: 'ascii-only',
  generateBundle(_, files) {
    for (const file of Object.values(files)) {
      if (file.type === 'chunk') file.code = transformSync(file.code, { charset: 'ascii' }).code;
    }
  },
};

/** In the bundles for browsers, resolves an import of a node.ts to the web.ts beside it. */
const webTwins: Plugin = {
  name: 'web-twins',
  resolveId(source, importer) {
    if (!/\/(load|runtime)\/node\.ts$/.test(source)) return null;
    return this.resolve(source.replace(/node\.ts$/, 'web.ts'), importer);
  },
};

function inputOf(chosen: readonly Pick<Entry, 'name' | 'source'>[]): Record<string, string> {
  return Object.fromEntries(chosen.map(({ name, source }) => [name, fromRoot(source)]));
}

function bundleForNode(
  chosen: readonly Pick<Entry, 'name' | 'source'>[],
  output: OutputOptions = {},
  ...plugins: Plugin[]
): Promise<RolldownOutput> {
  return build({
    ...shared,
    input: inputOf(chosen),
    platform: 'node',
    plugins: [
      redirect(/\/files\/node\.ts$/, 'files.cjs'),
      builtinsWithoutRequire,
      plainExports,
      loadOnFirstUse,
      asciiOnly,
      ...plugins,
    ],
    output: {
      ...sharedOutput,
      codeSplitting: splitForNode(),
      format: 'cjs',
      strict: true,
      exports: 'named',
      entryFileNames: '[name].cjs',
      chunkFileNames: 'chunks/[name].cjs',
      ...output,
    },
  });
}

async function bundleForWeb(): Promise<void> {
  await build({
    ...shared,
    input: inputOf(entries.filter(({ needsNode }) => !needsNode)),
    platform: 'neutral',
    plugins: [webTwins, writerOnDemand],
    output: {
      ...sharedOutput,
      codeSplitting: splitForWeb(),
      entryFileNames: '[name].web.js',
      chunkFileNames: 'chunks/[name].web.js',
    },
  });
}

/** Writes the ES module that re-exports an entry's CommonJS file. */
function writeForwarder({ name }: Entry, exported: readonly string[]): void {
  const named = exported.filter((each) => each !== 'default');
  const lines = [`export { ${named.join(', ')} } from './index.cjs';`];
  if (exported.includes('default')) {
    // A default import of CommonJS is all of `exports` in Node.js, but `exports.default` in some
    // bundlers.
    lines.push("import entry from './index.cjs';", 'export default entry.default ?? entry;');
  }
  writeFileSync(fromRoot('dist', `${name}.js`), `${lines.join('\n')}\n`);
}

/**
 * Writes the file for a `require` that has no `node` condition. That is Jest in jsdom, which needs
 * CommonJS, or esbuild with `--conditions`, which needs the browser's files. The manifest's `browser`
 * field tells them apart, but esbuild applies it only to a relative path such as this one.
 */
function writeRequireStub({ name }: Entry): void {
  writeFileSync(
    fromRoot('dist', `${name}.require.cjs`),
    "module.exports = require('./index.cjs');\n",
  );
}

async function writeBundles(): Promise<void> {
  rmSync(fromRoot('dist'), { recursive: true, force: true });
  writeFilesModule();
  const { output } = await bundleForNode([
    ...entries,
    { name: 'cli/command', source: 'lib/tools/cli/command.ts' },
  ]);
  // cli/main handles a plain conversion by itself, as one small file that starts sooner. The rest of
  // the command shares the library's chunks, since a user's filter imports the same classes.
  const whole = { codeSplitting: false };
  const command = redirect(/^\.\/command\.ts$/, 'cli/command.cjs');
  await bundleForNode([{ name: 'cli/main', source: 'lib/tools/cli/main.ts' }], whole, command);
  await bundleForNode([{ name: 'install', source: 'scripts/install.ts' }], whole);
  await bundleForNode([{ name: 'decoders', source: 'lib/engine/files/decoders.ts' }], whole);
  await bundleForWeb();

  const exportsOf = ({ name }: Entry): string[] =>
    output.flatMap((file) =>
      file.type === 'chunk' && file.fileName === `${name}.cjs` ? file.exports : [],
    );
  for (const entry of entries) writeForwarder(entry, exportsOf(entry));
  for (const entry of entries) if (!entry.needsNode) writeRequireStub(entry);
  await declare(exportsOf);
}

/** Writes dist/: the bundles, their declarations and the WebAssembly module. */
export async function buildLibrary(): Promise<void> {
  const inputs = [
    ...['lib', 'scripts'].flatMap((folder) =>
      listFiles(fromRoot(folder)).map((path) => fromRoot(folder, path)),
    ),
    ...['package.json', 'tsconfig.json', 'tsconfig.build.json'].map((path) => fromRoot(path)),
  ];
  await whenChanged(fromRoot('dist/.stamp'), inputs, writeBundles);
  writeWasm();
}
