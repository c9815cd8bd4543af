// Lists a document's headings and works out their ids. Rendering needs this only where the core
// cannot do it alone: when a hook makes the ids, and for a part of a document.

import { checkHookResult } from '../../errors/argument-error.ts';
import { flagSet } from '../../options/flags.ts';
import {
  copySettings,
  hasFlag,
  type Settings,
  setFlags,
  setValue,
} from '../../options/settings.ts';
import { IdRegister, type Repeats, registerOf, slugOf } from '../../options/slugger.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import { Span, spanOf } from '../../tree/edits/span.ts';
import type { Heading, HeadingLevel } from '../../tree/model/types.ts';
import { rootOf } from '../../tree/storage/ancestry.ts';
import { descend, isNode, publish, type StoredNode, stored } from '../../tree/storage/stored.ts';
import { writeWithReport } from '../native/formats.ts';
import { toTreeInput } from '../native/tree-input.ts';

/** A heading that the HTML has, outside footnotes. */
interface FoundHeading {
  /** A heading, or the raw HTML that has the start tag. */
  readonly node: StoredNode;
  readonly level: HeadingLevel;
  /** What its id is made from: shortcodes and math are as they were written. */
  readonly spelled: string;
  /** What a reader sees, without images. */
  readonly text: string;
  /** A raw heading's `id` attribute, without its prefix. */
  readonly ownId: string | undefined;
}

/** A heading and its id, without the prefix. */
export interface NamedHeading extends FoundHeading {
  readonly id: string;
}

/** What the core needs to write a node with the ids that were worked out here. */
export interface GivenIds {
  readonly byHeading: ReadonlyMap<StoredNode, string>;
  /** Of each heading in raw HTML that has no `id` attribute, in order. */
  readonly rawHeadings: readonly string[];
}

/** What the sanitizer puts before an `id` attribute, and the GitHub presets before a heading's id. */
export const userContentPrefix = 'user-content-';

const headingIds = flagSet('headingIds');

/**
 * The headings under a node that has no parent, in document order. The core is asked for its
 * outline, since only its HTML writer knows which raw tags are headings, and what their text is.
 */
function findHeadings(root: StoredNode, given: Readonly<Settings>): FoundHeading[] {
  const settings = copySettings(given);
  setFlags(settings, headingIds, true);
  setFlags(settings, flagSet('sourcePositions'), false);
  // These bound the HTML, which is not what is asked for here.
  setValue(settings, 'maxDepth', Number.MAX_SAFE_INTEGER);
  setValue(settings, 'maxOutputBytes', Number.MAX_SAFE_INTEGER);
  const tree = toTreeInput(root, settings);
  const outline = writeWithReport('outline', tree, settings).message?.outline ?? [];
  return outline.map(({ record, level, spelled, text, ownId }) => {
    const node = tree.nodes[record] as StoredNode;
    return {
      node,
      level: level as HeadingLevel,
      spelled,
      text: (node.type === 'heading' ? text : text.replace(/[ \t\n\f\r]+/g, ' ')).trim(),
      ownId: ownId ?? undefined,
    };
  });
}

// A slugger knows a heading by its node, so a raw heading has to be the same one each time.
const standIns = new WeakMap<StoredNode, Heading[]>();

/** The node that hooks get for the raw heading at an index among those of its node. */
function headingForRaw({ node, level, text }: FoundHeading, index: number): Heading {
  const known = standIns.get(node) ?? [];
  standIns.set(node, known);
  const last = known[index];
  if (last?.level === level && last.textContent === text) return last;
  known[index] = assemble('heading', { level }, [text]);
  return known[index];
}

function repeatsOf(settings: Readonly<Settings>): Repeats {
  if (hasFlag(settings, flagSet('refuseDuplicateIds'))) return 'error';
  return hasFlag(settings, flagSet('numberIdsFromTwo')) ? 2 : 1;
}

/** Each heading of a node's document, with its id. Those in footnotes have none. */
export function assignIds(node: StoredNode, settings: Readonly<Settings>): NamedHeading[] {
  const { slug, slugger } = settings.hooks ?? {};
  const register = slugger ? registerOf(slugger) : new IdRegister();
  const repeats = repeatsOf(settings);
  let indexInNode = 0;
  const root = rootOf(stored(spanOf(node)?.anchor ?? publish(node)));
  return findHeadings(root, settings).map((found, index, all) => {
    indexInNode = all[index - 1]?.node === found.node ? indexInNode + 1 : 0;
    if (found.ownId !== undefined) {
      register.reserve(found.ownId);
      return { ...found, id: found.ownId };
    }
    const holder = publish(found.node);
    const heading = holder.type === 'heading' ? holder : headingForRaw(found, indexInNode);
    const wanted =
      heading.id ??
      checkHookResult('headingIds.slug', slug?.(found.spelled, heading)) ??
      slugOf(found.spelled, settings.flags);
    return { ...found, id: register.takeFor(heading, wanted, repeats) };
  });
}

/** Those of a document's headings that are in one of its nodes. */
export function headingsIn(node: StoredNode, all: NamedHeading[]): NamedHeading[] {
  const siblings = spanOf(node)?.shown.map(stored);
  if (node.parent === null && siblings === undefined) return all;
  const inside = new Set<StoredNode>();
  for (const top of siblings ?? [node]) descend(top, (each) => void inside.add(each));
  return all.filter((heading) => inside.has(heading.node));
}

/** What stands before each id. */
export function prefixOf(settings: Readonly<Settings>): string {
  if (!hasFlag(settings, headingIds) || !hasFlag(settings, flagSet('prefixIds'))) return '';
  return settings.values.idPrefix || userContentPrefix;
}

function mayHoldHeading(root: StoredNode): boolean {
  let found = false;
  descend(root, (each) => {
    const node = publish(each);
    const isRaw = node.type === 'htmlBlock' || node.type === 'htmlInline';
    found ||= node.type === 'heading' || (isRaw && /<h[1-6]/i.test(node.literal));
  });
  return found;
}

/** Whether the core cannot work out the ids for this input by itself. */
export function needsIdsFromJavaScript(input: unknown, settings: Readonly<Settings>): boolean {
  if (!hasFlag(settings, headingIds)) return false;
  if (settings.hooks?.slug ?? settings.hooks?.slugger) return true;
  const span = isNode(input) ? spanOf(stored(input)) : input;
  if (span instanceof Span) return span.shown.map(stored).some(mayHoldHeading);
  return isNode(input) && input.parent !== null && mayHoldHeading(stored(input));
}

/** The ids to hand the core with a node, if it needs any. */
export function idsForHtml(node: StoredNode, base: Readonly<Settings>): GivenIds | undefined {
  if (!needsIdsFromJavaScript(node, base)) return undefined;
  const byHeading = new Map<StoredNode, string>();
  const rawHeadings: string[] = [];
  for (const heading of headingsIn(node, assignIds(node, base))) {
    if (heading.node.type === 'heading') byHeading.set(heading.node, heading.id);
    else if (heading.ownId === undefined) rawHeadings.push(heading.id.replaceAll('\0', '\ufffd'));
  }
  return { byHeading, rawHeadings };
}
