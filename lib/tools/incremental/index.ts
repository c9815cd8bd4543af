import '../../syntax/index.ts';

export { IncrementalRenderer } from './renderer.ts';
export type { Update } from './update.ts';
