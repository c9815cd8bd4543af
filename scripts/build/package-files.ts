// What the bundles load only when they need it: dist/files.cjs and dist/wasm/.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { wasmPath } from '../../lib/engine/addon/platform.ts';
import { bytesToText } from '../../lib/engine/wasm/text.ts';
import { isReleased, localBinary, sourceStamp } from '../release/prebuilds.ts';
import { targets } from '../release/targets.ts';
import { fromRoot, writeTree } from '../support/files.ts';

/** This package's version. */
export const { version }: { version: string } = JSON.parse(
  readFileSync(fromRoot('package.json'), 'utf8'),
);

/**
 * Writes dist/files.cjs, which replaces lib/engine/files/node.ts in the package. Each `require` and each binary's path is a literal,
 * since that is all that bundlers and file tracers follow.
 */
export function writeFilesModule(): void {
  const binaries = [localBinary, ...targets.map(({ path }) => path)];
  const text = `'use strict';
const { createRequire } = process.getBuiltinModule('node:module');
const { dirname } = process.getBuiltinModule('node:path');

// A bundle that is an ES module has no __filename.
const requireNearby = () => createRequire(typeof __filename === 'string' ? __filename : process.argv[1]);

function isOwnManifest(path) {
  try {
    const { name, version } = requireNearby()(path);
    return name === 'cmarkly' && version === exports.packageVersion;
  } catch {
    return false;
  }
}

// In a bundle that is an ES module, a package that requires a built-in module throws.
function loadBundledOr(loadBundled, name) {
  try {
    return loadBundled();
  } catch (error) {
    if (!/^Dynamic require/.test(error.message)) throw error;
    return requireNearby()(name);
  }
}

exports.packageVersion = '${version}';

exports.findRoot = () => {
  // Trying the parent folder first is milliseconds quicker than resolving the package's name.
  const likely = typeof __dirname === 'string' && dirname(__dirname);
  if (likely && isOwnManifest([likely, 'package.json'].join('/'))) return likely;
  let manifest;
  try {
    manifest = requireNearby().resolve(['cmarkly', 'package.json'].join('/'));
  } catch {}
  if (manifest && isOwnManifest(manifest)) return dirname(manifest);
  throw new Error('A bundler has moved this code away from its package.');
};

exports.findBinary = (root) => require('node-gyp-build/node-gyp-build.js').resolve(root);
exports.readWasm = () => require('./wasm/text.cjs');

let yaml;
exports.loadYaml = () => (yaml ??= loadBundledOr(() => require('yaml'), 'yaml'));
exports.loadToml = () => require('smol-toml');
exports.loadDecoders = () => require('./decoders.cjs');

// Never called. File tracers read these paths, and copy the binaries that exist.
exports.binaries = () => {
  const path = require('node:path');
  return [
${binaries.map((path) => `    path.join(__dirname, '../${path}'),`).join('\n')}
  ];
};
`;
  mkdirSync(fromRoot('dist'), { recursive: true });
  writeFileSync(fromRoot('dist/files.cjs'), text);
}

/**
 * Writes the WebAssembly module as each runtime needs it: as text for most, and as an imported file
 * at the edge. A module that is out of date is left out, since it would not match the JavaScript.
 */
export function writeWasm(): void {
  const isBuilt = isReleased(wasmPath, sourceStamp());
  const bytes = isBuilt ? readFileSync(fromRoot(wasmPath)) : Buffer.alloc(0);
  const text = `export default "${isBuilt ? bytesToText(bytes) : ''}";\n`;
  const compiled = (path: string): string =>
    isBuilt ? `import compiled from '${path}';\nexport default compiled;\n` : text;
  const files = {
    'text.js': text,
    'text.cjs': text.replace('export default', 'module.exports ='),
    'workerd.js': compiled('./cmarkly.wasm'),
    'edge-light.js': compiled('./cmarkly.wasm?module'),
    ...(isBuilt && { 'cmarkly.wasm': bytes }),
  };
  const tree = new Map(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)]));
  writeTree(fromRoot('dist/wasm'), tree);
}
