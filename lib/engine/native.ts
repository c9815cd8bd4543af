// Loads the engine, once. The rest of the library calls the core through `native`.

import type { Engine, EngineName } from './calls.ts';
import { loadEngine, packageVersion } from './load/node.ts';

export * from './calls.ts';

const loaded = loadEngine();

/**
 * The compiled core: the addon or WebAssembly. Check arguments before calling it, because its own
 * errors for a wrong argument would mean nothing to a user.
 */
export const native: Engine = loaded[0];

export const engineName: EngineName = loaded[1];

/** What this build is made of. */
export interface Versions {
  /** This package. */
  readonly cmarkly: string;
  /** The cmark-gfm release that is linked in. */
  readonly cmarkGfm: string;
  /** The CommonMark specification that the `commonmark` preset follows. */
  readonly commonmark: string;
  /** The vector instructions in use: `avx2`, `sse2`, `neon`, `simd128` or `scalar`. */
  readonly vectorLevel: string;
  /** Whether the addon or WebAssembly does the work. `CMARKLY_ENGINE` forces either. */
  readonly engine: 'native' | 'wasm';
}

/** The versions of this package and of its parser, for logs and bug reports. */
export const versions: Versions = Object.freeze({
  cmarkly: packageVersion,
  cmarkGfm: native.cmarkGfmVersion,
  commonmark: '0.31.2',
  vectorLevel: native.vectorLevel,
  engine: engineName,
});
