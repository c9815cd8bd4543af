// The part of the WebAssembly API that is used. TypeScript declares it only together with the DOM.

import { textToBytes } from './text.ts';

/** A compiled module. */
export type WasmModule = object;

interface Api {
  readonly Module: new (bytes: Uint8Array) => WasmModule;
  readonly Instance: new (module: WasmModule, imports: object) => { readonly exports: unknown };
}

export const { WebAssembly } = globalThis as unknown as { WebAssembly: Api };

/** Compiles the module from its bytes or its text. An empty text stands for a package that was made without it. */
export function compileWasm(source: Uint8Array | string): WasmModule {
  if (source === '') {
    throw new Error(
      'This copy of cmarkly was built without its WebAssembly engine. Install it from the ' +
        'registry, or run `npm run build:wasm` in its checkout.',
    );
  }
  if (WebAssembly === undefined) throw new Error('This runtime has no WebAssembly.');
  return new WebAssembly.Module(typeof source === 'string' ? textToBytes(source) : source);
}
