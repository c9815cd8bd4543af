// Chooses the engine in Node.js, Bun and Deno: the addon, or else WebAssembly.

import type { Engine, EngineName } from '../calls.ts';
import { readWasm } from '../files/node.ts';
import { compileWasm } from '../wasm/api.ts';
import { wasmEngine } from '../wasm/engine.ts';
import { describeFailure, isUnexpected, loadAddon } from './addon.ts';

export { packageVersion } from '../files/node.ts';

/** The mark is set on `process`, so that several copies of the library give one warning in all. */
const hasWarned = Symbol.for('cmarkly.hasWarned');

function forcedEngine(): EngineName | undefined {
  let name: string | undefined;
  try {
    name = process.env.CMARKLY_ENGINE;
  } catch {
    // Deno throws without --allow-env.
  }
  if (name === 'native' || name === 'wasm') return name;
  if (!name) return undefined;
  throw new Error(`CMARKLY_ENGINE must be "native" or "wasm", not ${JSON.stringify(name)}.`);
}

function loadWasm(): Engine {
  return wasmEngine(compileWasm(readWasm()));
}

function fallBack(cause: unknown): Engine {
  let engine: Engine;
  try {
    engine = loadWasm();
  } catch (error) {
    const problem = `WebAssembly could not stand in: ${(error as Error).message}`;
    throw new Error(`${describeFailure(cause)}\n${problem}`, { cause });
  }
  if (isUnexpected(cause) && !Reflect.has(process, hasWarned)) {
    Reflect.set(process, hasWarned, true);
    process.emitWarning(describeFailure(cause), {
      code: 'CMARKLY_WASM_FALLBACK',
      detail:
        'It uses WebAssembly, which is slower. CMARKLY_ENGINE=wasm chooses that without this warning.',
    });
  }
  return engine;
}

/** The engine, and which of the two it is. */
export function loadEngine(): [Engine, EngineName] {
  const forced = forcedEngine();
  if (forced === 'wasm') return [loadWasm(), 'wasm'];
  try {
    return [loadAddon(), 'native'];
  } catch (cause) {
    if (forced === 'native') throw new Error(describeFailure(cause), { cause });
    return [fallBack(cause), 'wasm'];
  }
}
