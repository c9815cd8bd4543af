// The nodes of each syntax by type, as in @types/mdast. The build adds them.
// biome-ignore-all lint/suspicious/noEmptyInterface: filled by declaration merging.

/** Those that can stand among blocks. */
export interface SyntaxBlocks {}
/** Those that can stand among inlines. */
export interface SyntaxInlines {}
/** Those that can only stand in another node of their syntax. */
export interface SyntaxParts {}
