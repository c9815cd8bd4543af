export { IncrementalRenderer } from './renderer.ts';
export type { Update } from './update.ts';
