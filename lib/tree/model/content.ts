export type { BlockContent, InlineContent, ListContent } from '../edits/assemble.ts';
