// The last step for a block's inline content: the fewest escapes that are read back the same.

import { findTags, standsAlone } from '../../../tree/model/tags.ts';
import type { Node } from '../../../tree/model/types.ts';
import { readsLike } from '../base/meaning.ts';
import type { Context, Place } from '../base/state.ts';
import type { Draft } from './draft.ts';

/** The Markdown of a draft. `layOut` breaks its lines, or escapes its pipes. */
export function escapeLeast(
  draft: Draft,
  layOut: (markdown: string) => string,
  place: Place,
  context: Context,
): string {
  // `preserve` reads the whole document back.
  if (place.around !== undefined) return layOut(draft.apply(draft.fresh));
  const safe = layOut(draft.apply(draft.escapes));
  if (draft.escapes.every(({ isFixed }) => isFixed)) return safe;
  const isSame = readsLike(safe, place, context);
  for (const escapes of draft.alternatives(context.labels.areComplete)) {
    const markdown = layOut(draft.apply(escapes));
    if (isSame(markdown)) return markdown;
  }
  return safe;
}

const tagsOf = (text: string): string =>
  findTags(text)
    .map(({ start, end }) => text.slice(start, end))
    .join('\0');

/** Whether lines are indented under a tag or a marker, as code or a callout's body is. */
function hasIndentedBody(source: string): boolean {
  return /\n[ \t]/.test(source) && source.split('\n').some((line) => standsAlone(line.trim()));
}

/**
 * A tag can hold what Markdown takes for emphasis, a link or indentation. Where writing those anew
 * has changed one, the block's source is used instead.
 */
export function keepTags(markdown: string, block: Node, place: Place, context: Context): string {
  const source = context.asWritten.contentWithTags(block, context.spellings);
  if (source === null || source === markdown) return markdown;
  if (tagsOf(source) === tagsOf(markdown) && !hasIndentedBody(source)) return markdown;
  return readsLike(markdown, place, context)(source) ? source : markdown;
}
