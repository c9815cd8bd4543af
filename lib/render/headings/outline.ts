import { resolveOptions } from '../../options/resolve.ts';
import { defaultSettings, type Settings } from '../../options/settings.ts';
import { commonOptions, type OptionTable } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import type { Input } from '../../parse/input.ts';
import { parsedWith, treeOf } from '../../parse/parse.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Heading, HeadingLevel, Item, List, Node } from '../../tree/model/types.ts';
import { rootOf } from '../../tree/storage/place.ts';
import { isNode, publish, stored } from '../../tree/storage/stored.ts';
import { assignIds, prefixOf } from './ids.ts';

/** Which headings to list. The other options say what their ids are. */
export interface HeadingsOptions extends Options {
  /** Default: 1. */
  minLevel?: HeadingLevel | undefined;
  /** Default: 6. */
  maxLevel?: HeadingLevel | undefined;
}

/** A heading, and the id that it has in the HTML. */
export interface HeadingEntry {
  readonly level: HeadingLevel;
  readonly text: string;
  /** With its prefix. */
  readonly id: string;
  readonly node: Heading;
}

const levels: readonly unknown[] = [1, 2, 3, 4, 5, 6];

/** Reads the two levels out of the options while they are checked. */
function tableWithLevels(range: Record<'minLevel' | 'maxLevel', number>): OptionTable {
  const table = new Map(commonOptions);
  for (const name of ['minLevel', 'maxLevel'] as const) {
    table.set(name, {
      validator: {
        type: 'number',
        valid: 'a level from 1 to 6',
        check: (value) => (levels.includes(value) ? value : undefined),
      },
      apply(_settings, level: number) {
        range[name] = level;
      },
    });
  }
  return table;
}

/** `headings`, with the settings that its options are laid over. */
export function listHeadings(
  input: Input | Node,
  options: unknown,
  base: Readonly<Settings>,
): HeadingEntry[] {
  const range = { minLevel: 1, maxLevel: 6 };
  const settings = resolveOptions(options, tableWithLevels(range), base);
  const root = treeOf(input, settings);
  const ids = assignIds(stored(root), settings);
  const prefix = prefixOf(settings);
  return (root.type === 'heading' ? [root] : root.findAll('heading')).flatMap((node) => {
    const { level, textContent: text } = node;
    const id = ids.get(stored(node));
    if (id === undefined || level < range.minLevel || level > range.maxLevel) return [];
    return [{ level, text, id: id && prefix + id, node }];
  });
}

/** A copy of a heading's inlines that can stand in a link. */
function labelOf(heading: Heading): Node {
  const label = heading.clone().extractChildren();
  for (const node of label.findAll(['footnoteReference', 'image', 'htmlInline'])) node.remove();
  for (const link of label.findAll('link')) link.unwrap();
  return label;
}

/** A nested list of links to the headings. A skipped level adds no depth. */
export function contentsOf(entries: readonly HeadingEntry[]): List {
  const top = assemble('list');
  const open: { level: number; item: Item }[] = [];
  for (const { level, id, node } of entries) {
    while ((open.at(-1)?.level ?? 0) >= level) open.pop();
    const parent = open.at(-1)?.item;
    if (parent?.lastChild?.type === 'paragraph') parent.append(assemble('list'));
    const item = assemble('item', {}, [assemble('link', { url: `#${id}` }, [labelOf(node)])]);
    ((parent?.lastChild ?? top) as List).append(item);
    open.push({ level, item });
  }
  return top;
}

/**
 * Lists a document's headings with their ids. For the ids to match, the options must be those of
 * the HTML; they are laid over the ones that the node was parsed with.
 *
 * @example
 * headings(parse('# Hello *you*'))[0].id; // 'hello-you'
 */
export function headings(input: Input | Node, options?: HeadingsOptions): HeadingEntry[] {
  const base = isNode(input) ? parsedWith(publish(rootOf(stored(input)))) : undefined;
  return listHeadings(input, options, base ?? defaultSettings);
}

/** A nested list of links to the headings that {@link headings} gives, to render or to insert. */
export function tableOfContents(input: Input | Node, options?: HeadingsOptions): List {
  return contentsOf(headings(input, options));
}
