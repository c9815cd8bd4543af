// A document as the merge sees it: a tree of blocks with ranges, in which a heading holds its section.

import type { Range } from '../../tree/model/ranges.ts';
import type { Node } from '../../tree/model/types.ts';
import { normalizeLabel } from '../../tree/storage/labels.ts';
import { traitsOf } from '../../tree/storage/stored.ts';

/** The name on a container's fence. Containers with different names are different blocks. */
export function fenceNameOf(node: Node): string | undefined {
  return traitsOf(node).isFenced ? (node as { name?: string }).name : undefined;
}

/** A block, list item or table row. A heading's range is that of the heading alone. */
export interface Block extends Range {
  /** To save memory, all paragraphs share one empty node, unless a predicate needs the real ones. */
  node: Node;
  readonly type: string;
  readonly line: number;
  readonly endLine: number;
  /** The heading or container that holds it. Null for the document. */
  readonly parent: Block | null;
  /** The container that holds it, or the document. */
  readonly container: Block | null;
  /** A section's blocks and subsections, or a container's content. A table's header is left out. */
  children: Block[];
  /** Its index in its parent's `children`. */
  readonly index: number;
  /** What follows it in its container, whichever section that is in. */
  next: Block | null;
  /** Its match in the other document, as `matchBlocks` last found it. */
  partner: Block | undefined;
  /** The level of a heading that starts a section, else 0. Only the document has sections. */
  readonly level: number;
  readonly isContainer: boolean;
  /** The headings that lead to it, a section's own included. */
  readonly path: readonly string[];
  /** Its text, without its containers' prefixes and with plain line ends. For a container, `''`. */
  readonly content: string;
  /** For a container, the start of the first text in it. */
  opening: string;
  /** Equal for blocks that say the same, across documents. */
  id: number;
  /** Equal for blocks in the same chain of container types. */
  readonly nesting: number;
  /** The innermost wrapper that it is inside. A wrapper's own tags are not inside it. */
  wrapper: Wrapper | null;
  /** The wrapper that it opens or closes. */
  tagOf: Wrapper | null;
}

/** Sibling blocks that only make sense together, such as `<details>` and `</details>`. */
export interface Wrapper {
  /** The opener first and the closer last. */
  readonly tags: Block[];
  /** The elements that the tags open and close. Wrappers match only if it is equal. */
  shape: string;
  holdsSection: boolean;
}

/** A link, image or footnote mark that uses a label. */
export interface Reference extends Range {
  /** As `labelOf` gives it. */
  readonly label: string;
  /** `text` is for brackets such as `[1]` that have no definition, but could get one in the merge. */
  readonly style: 'full' | 'collapsed' | 'shortcut' | 'footnote' | 'text';
}

/** A parsed document. */
export interface BlockTree {
  readonly text: string;
  readonly root: Block;
  /** In document order, the root first. */
  readonly blocks: readonly Block[];
  /** The ranges between freeze markers, in order. */
  readonly frozen: readonly Range[];
  /** The first definition of each label, keyed by `labelOf`. */
  readonly definitions: ReadonlyMap<string, Block>;
  /** In the order of their starts. */
  readonly references: readonly Reference[];
}

/** The normalized label that a node defines or uses, after `[` for a link or `^` for a footnote. */
export function labelOf(node: Node): string | undefined {
  const { label } = node as { label?: string | null };
  if (typeof label !== 'string') return undefined;
  return (node.type.startsWith('footnote') ? '^' : '[') + normalizeLabel(label);
}

/** Whether a label from `labelOf` is a serial number, as in `[1]` or `[fig-2]`, rather than a name. */
export function isSerial(label: string): boolean {
  return /^.(?:(?:LINK|REF|URL|IMG|IMAGE|FIG|FN|NOTE)[-_ ]?)?\d{1,9}$/.test(label);
}

/** Whether a block can only be the first of a document. */
export function isPreamble(block: Block | undefined): boolean {
  return block !== undefined && traitsOf(block.node).isPreamble === true;
}

/** The range of a node's children, if it has any. */
export function innerRange({ firstChild, lastChild }: Node): Range | undefined {
  const start = firstChild?.position?.start.offset;
  const end = lastChild?.position?.end.offset;
  return start === undefined || end === undefined ? undefined : { start, end };
}
