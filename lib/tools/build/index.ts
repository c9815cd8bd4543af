// `cmarkly/build`: a builder for each node type, named like the type.

import '../../syntax/index.ts';
import '../../edit/inner-markdown.ts';

export * from '../../syntax/generated/builders.ts';
export type { BlockContent, InlineContent, ListContent } from '../../tree/edits/assemble.ts';
export * from './blocks.ts';
export * from './inlines.ts';
export * from './tables.ts';
