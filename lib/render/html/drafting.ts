// Has the core write a draft: from the text if it can, and from a tree if a hook needs its nodes.

import { type DraftText, type NativeText, native, type TreeInput } from '../../engine/native.ts';
import { errorFromFailure } from '../../errors/failure.ts';
import { type FlagSet, flagSet, noFlags, packFlags, union } from '../../options/flags.ts';
import type { Settings } from '../../options/settings.ts';
import { type Input, requireInput, toNativeText } from '../../parse/input.ts';
import { parseAsyncWith, parseWith } from '../../parse/parse.ts';
import type { Failure } from '../../schema/settings.ts';
import type { Node } from '../../tree/model/types.ts';
import { isNode, stored } from '../../tree/storage/stored.ts';
import { idsForHtml } from '../headings/ids.ts';
import { toTreeInput } from '../native/tree-input.ts';
import { type Draft, needsTree, readDraft } from './draft.ts';

const forCode = flagSet('draftCode');
const forUrls = flagSet('draftUrls');
const forOffers = flagSet('draftOffers');
const forMarks = flagSet('draftMarks');
const forHeadings = flagSet('draftHeadings');

/** Ordinary text of this length renders in about the time that a trip to the pool takes. */
const longestSmallInput = 8 * 1024;

/** Whether an input is better rendered on the calling thread. */
export function isSmall(input: NativeText): boolean {
  return input.length <= longestSmallInput;
}

/** The flags that make the core write a draft for the hooks. Without hooks, it writes HTML. */
export function draftFlags({ flags, hooks }: Readonly<Settings>): FlagSet {
  if (hooks === null) return flags;
  let result = flags;
  if (hooks.highlight) result = union(result, forCode);
  if (hooks.rewriteUrl) result = union(result, forUrls);
  if (hooks.linkResolver) result = union(result, forOffers);
  if (hooks.render) result = union(result, forMarks);
  if (hooks.slug ?? hooks.slugger) result = union(result, forHeadings);
  return result;
}

function write(
  input: NativeText | TreeInput,
  flags: FlagSet,
  values: string | undefined,
): DraftText {
  const result = native.draft(input, packFlags(flags), values);
  if (typeof result === 'string' || Array.isArray(result)) return result;
  throw errorFromFailure(result as Failure);
}

function draftOfNode(node: Node, base: Readonly<Settings>, more: FlagSet): Draft | string {
  const ids = idsForHtml(stored(node), base);
  const settings = ids?.settings ?? base;
  const tree = toTreeInput(stored(node), settings, ids?.byHeading);
  const text = write(tree, union(draftFlags(settings), more), settings.values);
  return readDraft(text, tree.nodes);
}

/**
 * The draft of text or a node, or its HTML if no hook has anything to see.
 *
 * @param more Flags that ask the draft for more than the hooks need.
 */
export function draftOf(
  input: Input | Node,
  settings: Readonly<Settings>,
  more: FlagSet = noFlags,
): Draft | string {
  if (typeof input !== 'string' && isNode(input)) return draftOfNode(input, settings, more);
  const source = toNativeText(requireInput(input), settings);
  const text = write(source, union(draftFlags(settings), more), settings.values);
  if (text !== needsTree) return readDraft(text);
  return draftOfNode(parseWith(source, settings), settings, more);
}

/** The draft of an input for which the pool has answered `needsTree`. */
export async function draftFromTree(
  input: Input,
  settings: Readonly<Settings>,
): Promise<Draft | string> {
  const tree = isSmall(input) ? parseWith(input, settings) : await parseAsyncWith(input, settings);
  return draftOfNode(tree, settings, noFlags);
}
