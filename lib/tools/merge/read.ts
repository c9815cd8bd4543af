// Reads a document into the merge's blocks, with its frozen ranges and its uses of labels.

import { HeapBudget, heapBytes, requireHeap } from '../../engine/heap.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import { copySettings, type Settings, setValue } from '../../options/settings.ts';
import { anyLineEnd, countLines } from '../../parse/lines.ts';
import { parseWith } from '../../parse/parse.ts';
import { missingEnd } from '../../parse/unclosed.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import { kindsByType } from '../../tree/model/kinds.ts';
import type { Range } from '../../tree/model/ranges.ts';
import { commentsIn } from '../../tree/model/raw-html.ts';
import type { Position } from '../../tree/model/source.ts';
import type { Document, Node } from '../../tree/model/types.ts';
import { isDefinition, normalizeLabel } from '../../tree/storage/labels.ts';
import { descend, publish, stored, traitsOf } from '../../tree/storage/stored.ts';
import {
  type Block,
  type BlockTree,
  fenceNameOf,
  innerRange,
  isSerial,
  labelOf,
  type Reference,
} from './block.ts';
import { findWrappers } from './wrappers.ts';

/** A comment's text that starts with `token:freeze` or `token:unfreeze`. A remark may follow. */
const markerPattern = /^\s*([^\s<>]+):(un)?freeze(?:\s[^<>]*)?$/;

/**
 * The frozen ranges in order, markers included. Only raw HTML holds markers, so code does not.
 *
 * @param name What an error calls the document.
 */
function findFrozen(tree: Document, text: string, token: string, name: string): Range[] {
  const frozen: Range[] = [];
  if (!text.includes(`${token}:`)) return frozen;
  const fault = (offset: number, marker: string, problem: string): MarkdownError => {
    const line = countLines(text.slice(0, offset));
    const message = `The ${token}:${marker} marker on line ${line} of the ${name} ${problem}.`;
    return new MarkdownError('INVALID_TREE', message, { line });
  };

  let open: number | undefined;
  for (const node of tree.findAll(['htmlBlock', 'htmlInline'])) {
    const { start, end } = node.position as Position;
    for (const comment of commentsIn(text.slice(start.offset, end.offset))) {
      const marker = comment.isComplete ? markerPattern.exec(comment.text) : null;
      if (marker?.[1] !== token) continue;
      const offset = start.offset + comment.start;
      if (marker[2] === undefined) {
        if (open !== undefined) throw fault(offset, 'freeze', 'is inside another frozen region');
        open = offset;
      } else {
        if (open === undefined) throw fault(offset, 'unfreeze', 'closes no frozen region');
        frozen.push({ start: open, end: start.offset + comment.end });
        open = undefined;
      }
    }
  }
  if (open === undefined) return frozen;
  throw fault(open, 'freeze', `is never closed. Add <!-- ${token}:unfreeze -->`);
}

const bracketed = /\\.|\[(\^?)([^[\]\\]{1,40})\]/g;

/** A document's references, and the plain text such as `[1]` that a new definition would make one. */
function findReferences(tree: Node, text: string): Reference[] {
  const references: Reference[] = [];
  if (!text.includes(']')) return references;
  descend(stored(tree), (each) => {
    const node = publish(each);
    const { startOffset: start, endOffset: end } = each;
    if (node.type === 'text') {
      if (!node.literal.includes(']')) return;
      for (const { 0: whole, 1: caret, 2: name, index } of text
        .slice(start, end)
        .matchAll(bracketed)) {
        const label = (caret || '[') + normalizeLabel(name ?? '');
        if (name === undefined || !(caret || isSerial(label))) continue;
        references.push({
          label,
          style: 'text',
          start: start + index,
          end: start + index + whole.length,
        });
      }
      return;
    }
    const label = isDefinition(node) ? undefined : labelOf(node);
    if (label === undefined) return;
    const isLink = node.type === 'link' || node.type === 'image';
    references.push({
      label,
      style: isLink ? (node.referenceType ?? 'full') : 'footnote',
      start,
      end,
    });
  });
  return references;
}

/** Shared by all blocks that cannot have children. */
const noChildren: Block[] = [];
const emptyParagraph = assemble('paragraph');
const openingLength = 200;
const continuations = /(?:\r\n?|\n)[ \t>]*/g;

/**
 * The text by which a block is compared. For prose that is its source, since the same source can
 * parse differently in two documents that have different definitions.
 */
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
  return node.type === 'list' ? node.ordered : (fenceNameOf(node) ?? labelOf(node));
}

/** Which document of a merge a text is. */
type Role = 'template' | 'destination' | 'relabelled' | 'result';

/** Reads all the documents of one merge, and gives equal blocks the same id in all of them. */
export class BlockReader {
  readonly #ids = new Map<string, number>();
  readonly #settings: Readonly<Settings>;
  readonly #resultSettings: Settings;
  readonly #freezeToken: string;
  /** How many blocks the latest document in each role has. They are all in memory at once. */
  readonly #blockCounts = new Map<Role, number>();
  #budget: HeapBudget | undefined;

  constructor(settings: Readonly<Settings>, freezeToken: string) {
    this.#settings = settings;
    this.#freezeToken = freezeToken;
    // The inputs have been measured, and `maxOutputBytes` bounds what is made of them.
    this.#resultSettings = copySettings(settings);
    setValue(this.#resultSettings, 'maxInputBytes', Number.MAX_SAFE_INTEGER);
  }

  /**
   * Parses a document.
   *
   * @param keepsTree Whether to keep the paragraphs' nodes, which take most of a tree's memory.
   */
  read(text: string, role: Role, keepsTree = false): BlockTree {
    const isInput = role === 'template' || role === 'destination';
    const tree = parseWith(text, isInput ? this.#settings : this.#resultSettings);
    this.#checkRoom(tree, role);
    const frozen = findFrozen(tree, text, this.#freezeToken, role);
    const references = findReferences(tree, text);
    const root = this.#block(tree, text, null, null);
    const blocks: Block[] = [];
    const definitions = new Map<string, Block>();
    for (const pending = [root]; pending.length > 0; ) {
      const block = pending.pop() as Block;
      blocks.push(block);
      const label = isDefinition(block) ? labelOf(block.node) : undefined;
      if (label !== undefined && !definitions.has(label)) definitions.set(label, block);
      if (block.isContainer) this.#fill(block, text, keepsTree);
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
    return { text, root, blocks, frozen, definitions, references };
  }

  #checkRoom(tree: Node, role: Role): void {
    let count = 0;
    descend(stored(tree), (node) => {
      if (node.typeInfo.within !== 'inlines') count++;
    });
    // The documents count together against the limits. One that is read again replaces its last version.
    const before = this.#blockCounts.get(role) ?? 0;
    this.#blockCounts.set(role, Math.max(before, count));
    this.#budget ??= new HeapBudget(this.#settings.maxMemoryBytes);
    this.#budget.spend(Math.max(0, count - before) * heapBytes.mergeBlock);
    requireHeap(count * heapBytes.mergeBlock);
  }

  #idOf(key: string): number {
    const known = this.#ids.get(key);
    if (known !== undefined) return known;
    this.#ids.set(key, this.#ids.size);
    return this.#ids.size - 1;
  }

  #fill(container: Block, text: string, keepsTree: boolean): void {
    const first = container.node.firstChild;
    const siblings: Block[] = [];
    let parent = container;
    for (let node = container.type === 'table' ? first?.next : first; node; node = node.next) {
      while (node.type === 'heading' && parent.level >= node.level) parent = parent.parent as Block;
      const block = this.#block(node, text, parent, container);
      parent.children.push(block);
      const previous = siblings.at(-1);
      if (previous) previous.next = block;
      siblings.push(block);
      if (block.level > 0) parent = block;
    }
    // V8 leaves spare room in an array that has grown. A copy has none, which saves memory.
    container.children = container.children.slice();
    findWrappers(siblings);
    for (const block of keepsTree ? [] : siblings) {
      if (block.type !== 'paragraph') continue;
      stored(container.node).unlink(stored(block.node));
      block.node = emptyParagraph;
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
      // An empty item's content is only its marker, which does not tell it from another.
      id: isContainer ? -1 : this.#idOf(`${type} ${type === 'item' ? '' : content}`),
      nesting:
        parent?.children[0]?.nesting ?? this.#idOf(`${container?.nesting}/${container?.type}`),
      wrapper: null,
      tagOf: null,
    };
  }
}
