// The parts of a document as the merge sees it.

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
  /** Paragraphs share an empty one, unless the outline keeps its whole tree. */
  node: Node;
  readonly type: string;
  readonly line: number;
  readonly endLine: number;
  /** The heading or container that holds it. Null for the document. */
  readonly parent: Block | null;
  /** The container that holds it, or the document. */
  readonly container: Block | null;
  /**
   * A section's blocks and subsections, or a container's content. A table's leave out its header.
   */
  children: Block[];
  /** Its place in its parent's `children`. */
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
  /** Its text, free of what its containers and line ends add. For a container, `''`. */
  readonly content: string;
  /** For a container, the start of the first text in it. */
  opening: string;
  /** Equal for blocks that say the same, across documents. */
  id: number;
  /** Equal for blocks in the same chain of container types. */
  readonly nesting: number;
  /** The innermost wrapper that is open before it. For a wrapper's own tags, the one around that. */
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
  /** `text` looks like a reference to a number, but has no definition. */
  readonly form: 'full' | 'collapsed' | 'shortcut' | 'footnote' | 'text';
}

/** A parsed document. */
export interface Outline {
  readonly text: string;
  readonly root: Block;
  /** In document order, the root first. */
  readonly blocks: readonly Block[];
  readonly regions: readonly Range[];
  /** The definition that counts for each `labelOf`. */
  readonly definitions: ReadonlyMap<string, Block>;
  /** In the order of their starts. */
  readonly references: readonly Reference[];
}

/** The label that a node defines or refers to, in a form that tells links from footnotes. */
export function labelOf(node: Node): string | undefined {
  const { label } = node as { label?: string | null };
  if (typeof label !== 'string') return undefined;
  return (node.type.startsWith('footnote') ? '^' : '[') + normalizeLabel(label);
}

/** Whether a label, as `labelOf` gives it, only counts, and so means nothing in another document. */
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
