// The public part of the tree.

import './node.ts';

export { findRegion, type Region } from './edits/region.ts';
export { findSection, type ReplaceSectionOptions, type Section } from './edits/section.ts';
export { fromJSON } from './json.ts';
export type { NodeType } from './model/kinds.ts';
export type { NodeJSON, ReplaceTextOptions, Walk } from './model/members.ts';
export type { ByteRange, Point, Position } from './model/source.ts';
export type * from './model/types.ts';
export { Renderer, type RenderMethods } from './queries/renderer.ts';
