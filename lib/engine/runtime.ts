// What differs between Node.js and the rest. The build for browsers and the edge reads each
// `web.ts` in place of the `node.ts` beside it.

/** @internal Left out of the declarations, which must not need Node.js's types. */
export * from './runtime/node.ts';
export type { Bytes, Decoder } from './runtime/types.ts';
