import { ownPrebuildPath } from '../lib/engine/addon/platform.ts';
import { localBinary } from '../scripts/build/addon.ts';
import { isReleased, sourceStamp } from '../scripts/release/prebuilds.ts';

/** This machine's release binary, if it was made from the present sources. */
export function releasedBinary(): string | undefined {
  const path = ownPrebuildPath();
  return isReleased(path, sourceStamp()) ? path : undefined;
}

/** Makes this process and its children load the binary that ships, or the local one. Says which. */
export function chooseBinary(shipped: boolean): string {
  if (process.env.CMARKLY_ENGINE === 'wasm' && !shipped) return 'the WebAssembly engine';
  // A binary that does not load must not be measured as WebAssembly.
  process.env.CMARKLY_ENGINE = 'native';
  // node-gyp-build reads it, and otherwise prefers the local build.
  process.env.PREBUILDS_ONLY = shipped ? '1' : '';
  if (!shipped) return `the local build (${localBinary})`;
  const path = releasedBinary();
  if (path !== undefined) return `the binary that ships (${path})`;
  throw new Error(
    `--shipped needs "npm run release -- ${process.platform}-${process.arch}" first.`,
  );
}
