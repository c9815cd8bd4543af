// `cmarkly/build`: a builder for each node type, named like the type.

export * from './blocks.ts';
export type * from './content.ts';
export * from './further.ts';
export * from './github.ts';
export * from './inlines.ts';
export * from './tables.ts';
