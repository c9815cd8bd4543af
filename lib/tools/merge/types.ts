import type { Options } from '../../options/types.ts';
import type { NodeType } from '../../tree/model/kinds.ts';
import type { Node } from '../../tree/model/types.ts';

/** One of the two documents of a merge. */
export type MergeSide = 'destination' | 'template';

/**
 * Who wins, by node type. A type that is not listed follows the nearest container that is, then
 * `default`, then the destination.
 */
export type MergePreferences = { readonly [Type in NodeType | 'default']?: MergeSide | undefined };

/** How to merge, beside how to parse both documents. */
export interface MergeOptions extends Options {
  /** Whose text wins where two matched blocks differ. Default: `'destination'`. */
  prefer?: MergeSide | MergePreferences | undefined;
  /**
   * Whether to add what only the template has. A predicate gets the template's node and the headings
   * above it, and a heading stands for its section. Default: `true`.
   */
  addTemplateOnly?: boolean | ((node: Node, path: readonly string[]) => boolean) | undefined;
  /** The share of words, above 0 and up to 1, that makes two blocks a match. Default: 0.6. */
  threshold?: number | undefined;
  /** The word in `<!-- cmarkly:freeze -->` and `<!-- cmarkly:unfreeze -->`. */
  freezeToken?: string | undefined;
}

/** A decision about a block that is not the same in both documents. */
export interface MergeChange {
  /** `added` and `replaced` wrote the template's text. `kept` and `skipped` changed nothing. */
  readonly action: 'added' | 'replaced' | 'kept' | 'skipped';
  /**
   * - `template-only`, `destination-only`: the other document has no match for the block.
   * - `preferred`: the block has a match that differs, and `prefer` decided.
   * - `referenced`: text that was written needs this definition.
   * - `frozen`: a frozen region is in the way.
   * - `conflict`: written there, the block would change its own or a neighbour's meaning.
   */
  readonly reason:
    | 'template-only'
    | 'destination-only'
    | 'preferred'
    | 'referenced'
    | 'frozen'
    | 'conflict';
  /** The block's type. A heading that only one document has stands for its section. */
  readonly type: NodeType;
  /** The headings that lead to the block, outermost first. A heading's path ends with itself. */
  readonly path: readonly string[];
  /** The block's first line in the template, if it is there. */
  readonly templateLine: number | null;
  /** The block's first line in the destination as it was given, if it is there. */
  readonly destinationLine: number | null;
}

/** What `merge` returns. */
export interface MergeResult {
  /** The merged document. */
  readonly text: string;
  /** The decisions about the template's blocks in its order, then the destination's own blocks. */
  readonly changes: MergeChange[];
}
