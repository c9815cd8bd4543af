// Decoders for legacy encodings. The package has them in a file of their own, dist/decoders.cjs,
// which is loaded on first use.

export { TextDecoder } from '@exodus/bytes/encoding.js';
