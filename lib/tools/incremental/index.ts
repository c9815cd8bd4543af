import '../../syntax/index.ts';

export type { Update } from './blocks.ts';
export { IncrementalRenderer } from './renderer.ts';
