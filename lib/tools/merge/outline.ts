// A document as the merge sees it: blocks with ranges, in which a heading holds its section.

import type { Settings } from '../../options/settings.ts';
import { anyLineEnd } from '../../parse/lines.ts';
import { parseWith } from '../../parse/parse.ts';
import { missingEnd } from '../../parse/unclosed.ts';
import { kindsByType } from '../../tree/model/kinds.ts';
import type { Position } from '../../tree/model/source.ts';
import type { Node } from '../../tree/model/types.ts';
import { isDefinition, normalizeLabel } from '../../tree/storage/labels.ts';
import { traitsOf } from '../../tree/storage/traits.ts';
import { findRegions, type Range } from './freeze.ts';

/** A block, list item or table row. A heading's range is that of the heading alone. */
export interface Block extends Range {
  readonly node: Node;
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
  readonly children: Block[];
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
}

/** The label that a node defines or refers to, in a form that tells links from footnotes. */
export function labelOf(node: Node): string | undefined {
  const { label } = node as { label?: string | null };
  if (typeof label !== 'string') return undefined;
  return (node.type.startsWith('footnote') ? '^' : '[') + normalizeLabel(label);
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

/** Shared by all blocks that can have none. */
const noChildren: Block[] = [];
const openingLength = 200;
const continuations = /(?:\r\n?|\n)[ \t>]*/g;

/** Prose is compared as it is written, since what it parses to depends on the definitions. */
function contentOf(node: Node, text: string, source: string): string {
  switch (node.type) {
    case 'heading': {
      const inner = innerRange(node);
      return inner ? text.slice(inner.start, inner.end).replace(continuations, ' ') : '';
    }
    case 'tableRow':
      return node.children.map((cell) => cell.source?.trim()).join('|');
    case 'codeBlock':
      return `${node.info}\n${node.literal}`;
    case 'htmlBlock': {
      const lines = `${node.literal}\n${missingEnd(node.literal) ?? ''}`.split(anyLineEnd);
      return lines.flatMap((line) => line.trim() || []).join('\n');
    }
    case 'definition':
      return `${labelOf(node)}\n${node.url}\n${node.title}`;
    case 'thematicBreak':
      return '';
    default:
      return traitsOf(node).text ? node.textContent : source.replace(continuations, '\n');
  }
}

function holdsBlocks(node: Node): boolean {
  const { content } = kindsByType[node.type];
  return content !== 'inlines' && node.type !== 'tableRow' && node.firstChild !== null;
}

/** What tells two containers apart beside their children. */
function fieldsKey(node: Node): unknown {
  if (node.type === 'item') return node.checked;
  if (node.type === 'table') return node.firstChild?.textContent;
  return node.type === 'list' ? node.ordered : labelOf(node);
}

/** Reads the documents of one merge, so that their ids compare. */
export class Outliner {
  readonly #ids = new Map<string, number>();
  readonly #settings: Readonly<Settings>;
  readonly #freezeToken: string;

  constructor(settings: Readonly<Settings>, freezeToken: string) {
    this.#settings = settings;
    this.#freezeToken = freezeToken;
  }

  /** Parses a document. `name` is what an error calls it. */
  read(text: string, name: string): Outline {
    const tree = parseWith(text, this.#settings);
    const root = this.#block(tree, text, null, null);
    const blocks: Block[] = [];
    const definitions = new Map<string, Block>();
    for (const pending = [root]; pending.length > 0; ) {
      const block = pending.pop() as Block;
      blocks.push(block);
      const label = isDefinition(block) ? labelOf(block.node) : undefined;
      if (label !== undefined && !definitions.has(label)) definitions.set(label, block);
      if (block.isContainer) this.#fill(block, text);
      for (let at = block.children.length - 1; at >= 0; at--) {
        pending.push(block.children[at] as Block);
      }
    }
    for (const block of blocks.toReversed()) {
      if (!block.isContainer) continue;
      const [first] = block.children;
      block.opening = first?.opening || first?.content.slice(0, openingLength) || '';
      const ids = block.children.map((child) => child.id);
      block.id = this.#idOf(`${block.type}:${fieldsKey(block.node)}:${ids}`);
    }
    const regions = findRegions(tree, text, this.#freezeToken, name);
    return { text, root, blocks, regions, definitions };
  }

  #idOf(key: string): number {
    const known = this.#ids.get(key);
    if (known !== undefined) return known;
    this.#ids.set(key, this.#ids.size);
    return this.#ids.size - 1;
  }

  #fill(container: Block, text: string): void {
    const first = container.node.firstChild;
    let parent = container;
    let previous: Block | undefined;
    for (let node = container.type === 'table' ? first?.next : first; node; node = node.next) {
      while (node.type === 'heading' && parent.level >= node.level) parent = parent.parent as Block;
      const block = this.#block(node, text, parent, container);
      parent.children.push(block);
      if (previous) previous.next = block;
      previous = block;
      if (block.level > 0) parent = block;
    }
  }

  #block(node: Node, text: string, parent: Block | null, container: Block | null): Block {
    const { start, end } = node.position as Position;
    const { type } = node;
    const isContainer = parent === null || holdsBlocks(node);
    const level = node.type === 'heading' && container?.parent === null ? node.level : 0;
    const content = isContainer ? '' : contentOf(node, text, text.slice(start.offset, end.offset));
    const path = parent?.path ?? [];
    return {
      node,
      type,
      start: start.offset,
      end: end.offset,
      line: start.line,
      endLine: end.line,
      parent,
      container,
      children: isContainer || level > 0 ? [] : noChildren,
      index: parent?.children.length ?? 0,
      next: null,
      partner: undefined,
      level,
      isContainer,
      path: level > 0 ? Object.freeze([...path, node.textContent]) : path,
      content,
      opening: '',
      id: isContainer ? -1 : this.#idOf(`${type} ${type === 'item' ? '' : content}`),
      nesting:
        parent?.children[0]?.nesting ?? this.#idOf(`${container?.nesting}/${container?.type}`),
    };
  }
}
