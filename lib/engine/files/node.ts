// The files that are loaded only when they are needed, as a checkout has them. The package has a
// CommonJS twin of this in its place, which bundlers and file tracers can follow: see
// scripts/build/package-files.ts.

import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { wasmPath } from '../addon/platform.ts';
import type { Yaml } from './yaml.ts';

const require = createRequire(import.meta.url);
const root = dirname(require.resolve('cmarkly/package.json'));

/** The version in this package's manifest. */
export const packageVersion: string = require(join(root, 'package.json')).version;

/** The package's folder. It throws if a bundler has moved this code away from it. */
export const findRoot = (): string => root;

/** node-gyp-build's search for the binary to load. */
export const findBinary = (folder: string): string => require('node-gyp-build').resolve(folder);

/** The WebAssembly module, or in the package its text. It is empty if it has not been built. */
export function readWasm(): Uint8Array | string {
  return existsSync(join(root, wasmPath)) ? readFileSync(join(root, wasmPath)) : '';
}

/** A member that is newly used must be added to runtime/web.ts. */
export const loadYaml = (): Yaml => require('yaml');
export const loadToml = (): typeof import('smol-toml') => require('smol-toml');
