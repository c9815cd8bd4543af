// Finds the files and packages that are loaded only when they are needed. This version runs in a
// checkout. In the published package it is replaced by a CommonJS module that bundlers and file
// tracers can follow, which scripts/build/package-files.ts writes.

import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { wasmPath } from '../addon/platform.ts';

/** The exports of `yaml` that we use. runtime/web.ts lists them too, to keep bundles small. */
export type Yaml = Pick<
  typeof import('yaml'),
  | 'CST'
  | 'Document'
  | 'isAlias'
  | 'isCollection'
  | 'isMap'
  | 'isNode'
  | 'isPair'
  | 'isScalar'
  | 'isSeq'
  | 'LineCounter'
  | 'parseDocument'
  | 'visit'
>;

const require = createRequire(import.meta.url);
const root = dirname(require.resolve('cmarkly/package.json'));

/** The version in this package's manifest. */
export const packageVersion: string = require(join(root, 'package.json')).version;

/** The package's folder. It throws if a bundler has moved this code away from it. */
export const findRoot = (): string => root;

/** node-gyp-build's search for the binary to load. */
export const findBinary = (folder: string): string => require('node-gyp-build').resolve(folder);

/** The WebAssembly module: bytes here, and text in the package. It is '' if it is not built. */
export function readWasm(): Uint8Array | string {
  return existsSync(join(root, wasmPath)) ? readFileSync(join(root, wasmPath)) : '';
}

export const loadYaml = (): Yaml => require('yaml');
export const loadToml = (): typeof import('smol-toml') => require('smol-toml');
export const loadDecoders = (): typeof import('./decoders.ts') =>
  require('@exodus/bytes/encoding.js');
