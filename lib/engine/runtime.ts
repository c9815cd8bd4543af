// Everything that is done one way in Node.js and another way in browsers and at the edge. The build
// for those reads each `web.ts` instead of the `node.ts` beside it.

/** @internal It is left out of the type declarations, so that they compile without Node.js's types. */
export * from './runtime/node.ts';
export type { Bytes, Decoder } from './runtime/types.ts';
