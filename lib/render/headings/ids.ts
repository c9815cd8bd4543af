// Works out heading ids where the addon cannot: with hooks, and for a part of a document.

import { checkHookResult } from '../../errors/argument-error.ts';
import { flagSet } from '../../options/flags.ts';
import { getValue, hasFlag, type Settings } from '../../options/settings.ts';
import { IdRegister, type Repeats, registerOf, slugOf } from '../../options/slugger.ts';
import type { Heading, Node } from '../../tree/model/types.ts';
import { rootOf } from '../../tree/storage/place.ts';
import {
  beyond,
  following,
  isNode,
  publish,
  type StoredNode,
  stored,
} from '../../tree/storage/stored.ts';
import { traitsOf } from '../../tree/storage/traits.ts';

/** Each heading's id, without the prefix, in document order. */
export type HeadingIds = ReadonlyMap<StoredNode, string>;

const headingIds = flagSet('headingIds');

/** The nodes under `root`, apart from those inside a node of the type to skip. */
function* nodesOutside(skipped: Node['type'], root: StoredNode): Generator<Node> {
  for (let node: StoredNode | null = root; node !== null; ) {
    yield publish(node);
    node = node.type === skipped && node !== root ? beyond(node, root) : following(node, root);
  }
}

/** The text that an id is made from: no images, and some leaves as they are written. */
function spell(heading: Heading): string {
  let text = '';
  for (const node of nodesOutside('image', stored(heading))) {
    const traits = traitsOf(node);
    if (traits.text !== undefined) text += traits.spell?.(node, 'id') ?? node.textContent;
  }
  return text;
}

function repeatsOf(settings: Readonly<Settings>): Repeats {
  if (hasFlag(settings, flagSet('refuseDuplicateIds'))) return 'error';
  return hasFlag(settings, flagSet('numberIdsFromTwo')) ? 2 : 1;
}

/** The id of each heading of a node's document. Those in footnotes have none. */
export function assignIds(node: StoredNode, settings: Readonly<Settings>): HeadingIds {
  const { slug, slugger } = settings.hooks ?? {};
  const register = slugger ? registerOf(slugger) : new IdRegister();
  const { flags } = settings;
  const repeats = repeatsOf(settings);
  // Listed first, since a hook could move nodes.
  const all = [...nodesOutside('footnoteDefinition', rootOf(node))].filter(
    (one) => one.type === 'heading',
  );
  const idOf = (heading: Heading): string => {
    const text = spell(heading);
    const wanted =
      heading.id ??
      checkHookResult('headingIds.slug', slug?.(text, heading)) ??
      slugOf(text, flags);
    return register.takeFor(heading, wanted, repeats);
  };
  return new Map(all.map((heading) => [stored(heading), idOf(heading)]));
}

/** What stands before each id. */
export function prefixOf(settings: Readonly<Settings>): string {
  if (!hasFlag(settings, headingIds) || !hasFlag(settings, flagSet('prefixIds'))) return '';
  return getValue(settings, 'idPrefix') || 'user-content-';
}

/** Whether the addon cannot work out the ids for this input by itself. */
export function needsIdsFromJavaScript(input: unknown, settings: Readonly<Settings>): boolean {
  if (!hasFlag(settings, headingIds)) return false;
  if (settings.hooks?.slug ?? settings.hooks?.slugger) return true;
  return (
    isNode(input) &&
    input.parent !== null &&
    (input.type === 'heading' || input.find('heading') !== null)
  );
}

/** The ids to hand the addon with a node, if it needs any. */
export function idsForHtml(node: StoredNode, settings: Readonly<Settings>): HeadingIds | undefined {
  return needsIdsFromJavaScript(node, settings) ? assignIds(node, settings) : undefined;
}
