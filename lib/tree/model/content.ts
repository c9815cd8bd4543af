// The types of what builders take.

import type { Nested } from './members.ts';
import type { Block, Document, Fragment, Inline, Item } from './types.ts';

/** What can stand in a paragraph. A string becomes text. */
export type InlineContent = Nested<string | Inline | Fragment>;

/** What can stand in a document. Strings and inlines that follow each other get one paragraph. */
export type BlockContent = Nested<string | Inline | Block | Fragment | Document>;

/** The entries of a list. Each that is not an item gets one. */
export type ListContent = Nested<Item | string | Inline | Block | Fragment | Document>;
