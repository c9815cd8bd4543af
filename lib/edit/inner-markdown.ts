// `node.innerMarkdown`: the inline content of a block as Markdown, to read and to assign. It needs
// the parser and the writer, which lie above the tree, so this file adds it to the nodes as it loads.

import '../syntax/markdown.ts';
import { argumentError } from '../errors/argument-error.ts';
import { resolveOptions } from '../options/resolve.ts';
import { copySettings, defaultSettings, type Settings } from '../options/settings.ts';
import { commonOptions } from '../options/table.ts';
import { type AnyDefinition, borrowDefinitions } from '../parse/context.ts';
import { parsedWith, parseWith } from '../parse/parse.ts';
import { contextOf } from '../render/markdown/index.ts';
import { writePreserving } from '../render/markdown/preserve/index.ts';
import { cloneTree, equalTrees } from '../tree/edits/copy.ts';
import { splice } from '../tree/edits/edit.ts';
import { createNode } from '../tree/edits/fields.ts';
import type { Node } from '../tree/model/types.ts';
import { rootOf } from '../tree/storage/ancestry.ts';
import { definitionIn } from '../tree/storage/labels.ts';
import { Margins } from '../tree/storage/margins.ts';
import {
  originalChildren,
  originalFields,
  originalParent,
  parsedFrom,
} from '../tree/storage/original.ts';
import { descend, listChildren, publish, StoredNode, stored } from '../tree/storage/stored.ts';

/** Put before content that is written as a paragraph, so that a `1.` or `#` at its start is not escaped. */
const lineStartGuard = 'x ';

/** The settings of a node's document, or if that was built, of the nearest node that was parsed. */
function settingsOf(node: StoredNode): Readonly<Settings> {
  let settings = parsedWith(publish(rootOf(node)));
  for (let at: StoredNode | null = node; at !== null; at = at.parent) {
    settings ??= parsedWith(publish(at));
  }
  return settings ?? defaultSettings;
}

/** Whether a node and all its descendants are as they were parsed. */
function isUnedited(top: StoredNode): boolean {
  let isEdited = false;
  descend(top, (each) => {
    const node = publish(each);
    isEdited ||= !parsedFrom(each) || !!originalFields(node) || !!originalChildren(node);
  });
  return !isEdited;
}

/** The source of some parsed siblings, without what belongs to their containers or to a table. */
function sourceBetween(first: StoredNode, last: StoredNode, margins: Margins): string {
  const written = parsedFrom(first)?.text.slice(first.startOffset, last.endOffset) ?? '';
  const text = margins.textOf(publish(first), written).replace(/\n[ \t]+/g, '\n');
  if (!text.includes('\\|')) return text;
  let block: Node | null = publish(first);
  while (block !== null && stored(block).typeInfo.within === 'inlines')
    block = originalParent(block);
  return block?.type === 'tableCell' ? text.replaceAll('\\|', '|') : text;
}

/** The Markdown of a node's inline children. What has not been edited is as it was written. */
export function readInlines(parent: StoredNode): string {
  const children = listChildren(parent);
  const [first, last] = [children[0], children.at(-1)];
  if (first === undefined || last === undefined) return '';
  const hasOwnChildren = parsedFrom(parent) !== null && originalChildren(publish(parent)) === null;
  if (hasOwnChildren && children.every(isUnedited))
    return sourceBetween(first, last, new Margins());

  const paragraph = createNode('paragraph');
  splice(paragraph, null, [lineStartGuard, children.map(cloneTree)]);
  const settings = resolveOptions({ preserve: true, width: 0 }, commonOptions, settingsOf(parent));
  // The context is the whole document's, so that references find their definitions.
  const context = contextOf(publish(paragraph), publish(rootOf(parent)), settings);
  return writePreserving(publish(paragraph), context).slice(lineStartGuard.length, -1);
}

/** Parses inline content into a paragraph, as it would be read inside a node of some document. */
export function parseInlines(markdown: string, parent: StoredNode): StoredNode {
  const inherited = settingsOf(parent);
  const options = { inline: true, partial: false };
  const settings = copySettings(resolveOptions(options, commonOptions, inherited));
  settings.context = undefined;
  const [root, context] = [rootOf(parent), inherited.context && stored(inherited.context)];
  const request = borrowDefinitions(markdown, (key) => {
    const definition = definitionIn(root, key) ?? (context && definitionIn(context, key));
    return definition && publish<AnyDefinition>(definition);
  });
  return stored(parseWith(markdown, settings, request)).down ?? createNode('paragraph');
}

/**
 * Swaps each new child for an original one that was written the same way, where there is one in the
 * right order. `preserve` then leaves that text alone, with the indents of its lines.
 */
function reuseOriginals(parent: StoredNode, children: readonly StoredNode[]): StoredNode[] {
  if (parsedFrom(parent) === null) return [...children];
  const originals = [...(parent.original?.children ?? listChildren(parent))];
  const margins = new Margins();
  /** The indexes of the unedited originals that have each source, last first. */
  const bySource = new Map<string, number[]>();
  for (const [index, node] of [...originals.entries()].reverse()) {
    if (!isUnedited(node)) continue;
    const source = sourceBetween(node, node, margins);
    const indexes = bySource.get(source) ?? [];
    indexes.push(index);
    bySource.set(source, indexes);
  }

  let next = 0;
  const result = children.map((child) => {
    const indexes = bySource.get(sourceBetween(child, child, margins)) ?? [];
    let index = indexes.pop();
    while (index !== undefined && index < next) index = indexes.pop();
    const original = index === undefined ? undefined : originals[index];
    if (index === undefined || original === undefined || !equalTrees(original, child)) return child;
    next = index + 1;
    // An original that has been moved out of this parent may be in use elsewhere, so a copy of it
    // takes its place here.
    const reused = original.parent === parent ? original : cloneTree(original);
    originals[index] = reused;
    return reused;
  });
  parent.ensureOriginal().children = originals;
  return result;
}

/** Replaces a node's children with what some inline Markdown says. */
export function writeInlines(parent: StoredNode, markdown: string): void {
  if (markdown === readInlines(parent)) return;
  const children = reuseOriginals(parent, listChildren(parseInlines(markdown, parent)));
  splice(parent, null, children, listChildren(parent));
}

function isInlineBlock({ typeInfo }: StoredNode): boolean {
  return typeInfo.content === 'inlines' && typeInfo.within !== 'inlines';
}

Object.defineProperty(StoredNode.prototype, 'innerMarkdown', {
  configurable: true,
  get(this: StoredNode): string | undefined {
    return isInlineBlock(this) ? readInlines(this) : undefined;
  },
  set(this: StoredNode, markdown: unknown): void {
    if (!isInlineBlock(this)) {
      throw new TypeError(
        `A node of type ${this.type} has no innerMarkdown. Only a paragraph, a heading or a cell has`,
      );
    }
    if (typeof markdown !== 'string') throw argumentError('innerMarkdown', 'a string', markdown);
    writeInlines(this, markdown);
  },
});
