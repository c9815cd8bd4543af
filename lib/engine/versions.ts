import { engineName, native, packageVersion } from './native.ts';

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
