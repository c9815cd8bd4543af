import { unshare } from '../../engine/unshare.ts';
import { resolveOptions } from '../../options/resolve.ts';
import { defaultSettings, type Settings } from '../../options/settings.ts';
import { commonOptions, type OptionTable } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { booleanValidator } from '../../options/validators.ts';
import { parsedWith, type Renderable, treeOf } from '../../parse/parse.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import { standaloneCopy } from '../../tree/edits/copy.ts';
import { Span } from '../../tree/edits/span.ts';
import type { Heading, HeadingLevel, Item, List, Node, NodeOf } from '../../tree/model/types.ts';
import { rootOf } from '../../tree/storage/ancestry.ts';
import { isNode, publish, stored, traitsOf } from '../../tree/storage/stored.ts';
import { assignIds, headingsIn, prefixOf, userContentPrefix } from './ids.ts';

/** Which headings to list. The other options say what their ids are. */
export interface HeadingsOptions extends Options {
  /** Default: 1. */
  minLevel?: HeadingLevel | undefined;
  /** Default: 6. */
  maxLevel?: HeadingLevel | undefined;
}

/** The same, with a say on the headings of sanitized raw HTML. */
export interface RawHeadingsOptions extends HeadingsOptions {
  /** Lists them too. Default: off for `headings`, and on for `tableOfContents`. */
  raw?: boolean | undefined;
}

/** A heading, and the id that it has in the HTML. */
export interface HeadingEntry {
  readonly level: HeadingLevel;
  /** Without the descriptions of images. */
  readonly text: string;
  /** With its prefix. */
  readonly id: string;
  /** For Markdown that was given as text, a copy that has no parent. */
  readonly node: Heading;
}

/** A heading in raw HTML. */
export interface RawHeadingEntry extends Omit<HeadingEntry, 'node'> {
  /** The node that has its start tag. */
  readonly node: NodeOf<'htmlBlock' | 'htmlInline'>;
}

type Entry = HeadingEntry | RawHeadingEntry;

interface Choice {
  minLevel: number;
  maxLevel: number;
  raw: boolean;
}

const levels: readonly unknown[] = [1, 2, 3, 4, 5, 6];

/** Reads the choice of headings out of the options while they are checked. */
function tableWithChoice(choice: Choice): OptionTable {
  const table = new Map(commonOptions);
  for (const name of ['minLevel', 'maxLevel'] as const) {
    table.set(name, {
      validator: {
        type: 'number',
        valid: 'a level from 1 to 6',
        check: (value) => (levels.includes(value) ? value : undefined),
      },
      apply(_settings, level: number) {
        choice[name] = level;
      },
    });
  }
  return table.set('raw', {
    validator: booleanValidator,
    apply(_settings, raw: boolean) {
      choice.raw = raw;
    },
  });
}

/** The chosen headings of an input, each with its node in the input's tree. */
export function listHeadings(
  input: Renderable,
  options: unknown,
  base: Readonly<Settings>,
  raw = false,
): Entry[] {
  const choice = { minLevel: 1, maxLevel: 6, raw };
  const settings = resolveOptions(options, tableWithChoice(choice), base);
  const root = stored(treeOf(input, settings));
  const prefix = prefixOf(settings);
  return headingsIn(root, assignIds(root, settings))
    .filter(({ node }) => choice.raw || node.type === 'heading')
    .filter(({ level }) => level >= choice.minLevel && level <= choice.maxLevel)
    .map(({ level, text, id, ownId, node }) => {
      const prefixed = ownId === undefined ? id && prefix + id : userContentPrefix + id;
      return { level, text: unshare(text), id: unshare(prefixed), node: publish(node) } as Entry;
    });
}

/** `headings`, with the settings that its options are laid over. */
export function headingsOf(input: Renderable, options: unknown, base: Readonly<Settings>): Entry[] {
  const entries = listHeadings(input, options, base);
  if (isNode(input) || input instanceof Span) return entries;
  // The caller has no use for a tree that was made here, and must not be left holding it. Several
  // raw headings can be in one node.
  const nodes = new Set(entries.map(({ node }) => node));
  const copies = new Map(
    Array.from(nodes, (node) => [node, publish(standaloneCopy(stored(node)))]),
  );
  return entries.map((entry) => ({ ...entry, node: copies.get(entry.node) }) as Entry);
}

/** A copy of a heading's inlines that can stand in a link, or else its text. */
function labelOf({ node: heading, text }: Entry): Node | string {
  if (heading.type !== 'heading') return text;
  const label = publish(standaloneCopy(stored(heading))).extractChildren();
  const hasHtml = label.find('htmlInline') !== null;
  const isNote = (node: Node): boolean => traitsOf(node).isNote === true;
  for (const node of label.findAll(['footnoteReference', 'image', 'htmlInline', isNote])) {
    node.remove();
  }
  for (const link of label.findAll('link')) link.unwrap();
  // A tag may be shown as text, or part two words.
  return hasHtml && label.textContent.trim() !== text ? text.replaceAll('\n', ' ') : label;
}

const omissionMarker = /^\s*<!--\s*omit (?:from|in) toc\s*-->\s*$/i;

/** Whether Markdown All in One's marker is in a heading or above it. */
function isOmitted(heading: Node): boolean {
  const isMarker = (node: Node | null): boolean =>
    (node?.type === 'htmlBlock' || node?.type === 'htmlInline') &&
    omissionMarker.test(node.literal);
  return isMarker(heading.previous) || heading.children.some(isMarker);
}

/** A nested list of links to the headings. A skipped level adds no depth. */
export function contentsOf(entries: readonly Entry[]): List {
  const top = assemble('list');
  const open: { level: number; item: Item }[] = [];
  for (const entry of entries) {
    const { level, id, text, node } = entry;
    // Such as a logo, which would make a link with nothing to click.
    if (text === '') continue;
    while ((open.at(-1)?.level ?? 0) >= level) open.pop();
    if (isOmitted(node)) continue;
    const parent = open.at(-1)?.item;
    if (parent?.lastChild?.type === 'paragraph') parent.append(assemble('list'));
    const item = assemble('item', {}, [assemble('link', { url: `#${id}` }, [labelOf(entry)])]);
    ((parent?.lastChild ?? top) as List).append(item);
    open.push({ level, item });
  }
  return top;
}

function baseOf(input: Renderable): Readonly<Settings> {
  const node = input instanceof Span ? input.anchor : input;
  return (isNode(node) ? parsedWith(publish(rootOf(stored(node)))) : undefined) ?? defaultSettings;
}

/**
 * Lists a document's headings with their ids. For the ids to match, the options must be those of
 * the HTML; they are laid over the ones that the node was parsed with.
 *
 * @example
 * headings(parse('# Hello *you*'))[0].id; // 'hello-you'
 */
export function headings(
  input: Renderable,
  options?: HeadingsOptions & { raw?: false | undefined },
): HeadingEntry[];
/** With `raw`, it also lists the headings of sanitized raw HTML. */
export function headings(
  input: Renderable,
  options: RawHeadingsOptions,
): (HeadingEntry | RawHeadingEntry)[];
export function headings(input: Renderable, options?: RawHeadingsOptions): Entry[] {
  return headingsOf(input, options, baseOf(input));
}

/** A nested list of links to a document's headings, raw ones too, to render or to insert. */
export function tableOfContents(input: Renderable, options?: RawHeadingsOptions): List {
  return contentsOf(listHeadings(input, options, baseOf(input), true));
}
