// The options and the result of `merge`, and how the options are checked.

import { argumentError } from '../../errors/argument-error.ts';
import { resolveOptions } from '../../options/resolve.ts';
import type { Row } from '../../options/rows.ts';
import type { Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import {
  booleanValidator,
  choiceValidator,
  isRecord,
  type Validator,
} from '../../options/validators.ts';
import { isNodeType, type NodeType, nodeTypes } from '../../tree/model/kinds.ts';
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

/** The checked options that are the merge's own. */
export interface Policy {
  prefer: MergePreferences;
  addTemplateOnly: NonNullable<MergeOptions['addTemplateOnly']>;
  threshold: number;
  freezeToken: string;
}

// Read as Markdown, front matter would be merged as a rule and a heading.
const withFrontMatter = resolveOptions({ frontMatter: true }, commonOptions);

const sideValidator: Validator<MergeSide> = choiceValidator(['destination', 'template']);

function checkPreferences(value: unknown): MergePreferences | undefined {
  const preferences: Record<string, MergeSide> = Object.create(null);
  const entries = isRecord(value) ? Object.entries(value) : [['default', value] as const];
  for (const [type, given] of entries) {
    if (type !== 'default' && !isNodeType(type)) {
      throw argumentError('node type in option prefer', ['default', ...nodeTypes], type);
    }
    const side = sideValidator.check(given);
    if (side !== undefined) preferences[type] = side;
    else if (!isRecord(value)) return undefined;
    else if (given !== undefined) {
      throw argumentError(`option prefer.${type}`, sideValidator.valid, given);
    }
  }
  return preferences;
}

const validators: { readonly [Name in keyof Policy]: Validator<Policy[Name]> } = {
  prefer: {
    type: 'string',
    valid: '"destination", "template", or an object with one of them for each node type',
    check: checkPreferences,
  },
  addTemplateOnly: {
    type: 'boolean',
    valid: 'true, false or a function',
    check: (value) =>
      typeof value === 'function'
        ? (value as Policy['addTemplateOnly'])
        : booleanValidator.check(value),
  },
  threshold: {
    type: 'number',
    valid: 'a number above 0 and up to 1',
    check: (value) => (typeof value === 'number' && value > 0 && value <= 1 ? value : undefined),
  },
  freezeToken: {
    type: 'string',
    valid: 'a word without white space, "<" or ">"',
    check: (value) => (typeof value === 'string' && /^[^\s<>]+$/.test(value) ? value : undefined),
  },
};

/** Checks the options, and splits them into the parser's and the merge's. */
export function resolveMergeOptions(options: unknown): [Readonly<Settings>, Readonly<Policy>] {
  const policy: Policy = {
    prefer: Object.create(null),
    addTemplateOnly: true,
    threshold: 0.6,
    freezeToken: 'cmarkly',
  };
  const table = new Map<string, Row>(commonOptions);
  for (const [name, validator] of Object.entries(validators)) {
    table.set(name, {
      validator,
      apply: (_settings, value) => Object.assign(policy, { [name]: value }),
    });
  }
  return [resolveOptions(options, table, withFrontMatter), policy];
}
