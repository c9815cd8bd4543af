// Browsers and the edge have only WebAssembly. The package's `imports` choose how it arrives.

import source from '#wasm';
import type { Engine, EngineName } from '../calls.ts';
import { compileWasm } from '../wasm/api.ts';
import { wasmEngine } from '../wasm/engine.ts';

/** The build defines it. */
declare const PACKAGE_VERSION: string;

export const packageVersion: string = PACKAGE_VERSION;

export function loadEngine(): [Engine, EngineName] {
  return [wasmEngine(typeof source === 'string' ? compileWasm(source) : source), 'wasm'];
}
