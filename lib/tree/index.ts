// The public part of the tree.

export { fromJSON } from './from-json.ts';
export type { NodeType } from './kinds.ts';
export type { Walk } from './members.ts';
export { Renderer, type RenderMethods } from './renderer.ts';
export { findSection, type ReplaceSectionOptions, type Section } from './section.ts';
export type { ByteRange, Point, Position } from './source.ts';
export type { NodeJSON } from './to-json.ts';
export type * from './types.ts';
