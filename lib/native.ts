import { createRequire } from 'node:module';
import { dirname } from 'node:path';

/** Why the addon gave up on a document. `failure` indexes `failureNames`. */
export interface Failure {
  readonly failure: number;
  readonly detail: number;
}

/** Text as the addon takes it: a string, or bytes that are meant to be UTF-8. */
export type Source = string | Uint8Array;

type NativeCall<Argument, Result> = (
  input: Argument,
  flagsLow: number,
  flagsHigh: number,
  values: string | undefined,
) => Result;

interface Addon {
  readonly render: NativeCall<Source, string | Failure>;
  readonly renderToBuffer: NativeCall<Source, Buffer | Failure>;
  /** One job on libuv's pool. It copies the inputs before it returns. */
  readonly renderAsync: NativeCall<Source[], Promise<(string | Failure)[]>>;
  readonly cmarkGfmVersion: string;
  readonly vectorLevel: string;
}

const require: NodeJS.Require = createRequire(import.meta.url);

// By the package's own name, so that it is found from lib/ and from dist/ alike.
const manifestPath: string = require.resolve('cmarkly/package.json');

function loadAddon(): Addon {
  try {
    return require('node-gyp-build')(dirname(manifestPath));
  } catch (cause) {
    throw new Error(
      `cmarkly could not load its native addon on ${process.platform}-${process.arch} with ` +
        `Node.js ${process.versions.node}. Allow its install script and run ` +
        '`npm rebuild cmarkly`, which needs a C++ compiler, make and Python. ' +
        'If you use a bundler, mark cmarkly as external.',
      { cause },
    );
  }
}

/** The compiled addon. It trusts its arguments, so check them first. */
export const native: Addon = loadAddon();

/** The version in this package's manifest. */
export const packageVersion: string = require(manifestPath).version;
