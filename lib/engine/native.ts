import type { Engine, EngineName } from './calls.ts';
import { loadEngine } from './load/node.ts';

export * from './calls.ts';
/** @internal Left out of the declarations, which must not reach the loader. */
export { packageVersion } from './load/node.ts';

const loaded = loadEngine();

/** The compiled core. Its errors for a wrong argument are of no use to users, so check first. */
export const native: Engine = loaded[0];

export const engineName: EngineName = loaded[1];
