import '../../syntax/index.ts';

export { type IncrementalOptions, IncrementalRenderer } from './renderer.ts';
export { applyUpdate, type Update } from './update.ts';
