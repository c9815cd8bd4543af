// Reads an mdast tree, trusting none of it.

import type { Nodes, Root } from 'mdast';
import { argumentError } from '../../errors/argument-error.ts';
import { invalidTree } from '../../errors/failure.ts';
import { anyLineEnd } from '../../parse/lines.ts';
import {
  type MdastInput,
  requiredChildren,
  requiredText,
  tagOf,
  typesByMdast,
} from '../../render/mdast/form.ts';
import { describeMisfit } from '../../tree/edits/edit.ts';
import { createNode } from '../../tree/edits/fields.ts';
import { canContain, isNodeType, type NodeType } from '../../tree/model/kinds.ts';
import type { Point } from '../../tree/model/source.ts';
import type { Document, Node } from '../../tree/model/types.ts';
import { readField } from '../../tree/storage/field-table.ts';
import type { StoredNode } from '../../tree/storage/stored.ts';
import { publish } from '../../tree/storage/stored.ts';
import { forms } from './forms/index.ts';
import { resolveReferences } from './references.ts';

/** A node whose children are being read. */
interface Frame {
  readonly input: MdastInput;
  readonly node: StoredNode;
  readonly children: readonly unknown[];
  /** The child being read. */
  index: number;
  /** The paragraph that was made for the inlines just read, where blocks belong. */
  paragraph: StoredNode | null;
}

function typeOf(input: MdastInput, parent: Frame | undefined): NodeType {
  const tagged = tagOf(input).type;
  if (isNodeType(tagged) && forms[tagged]?.reads.includes(input.type)) return tagged;
  const type = typesByMdast.get(input.type);
  if (type === undefined) throw argumentError('type', [...typesByMdast.keys()], input.type);
  const amongInlines = parent?.node.kind.content === 'inlines' || parent?.paragraph;
  return type === 'htmlBlock' && amongInlines ? 'htmlInline' : type;
}

function pointFrom(point: unknown): Point | undefined {
  const { line, column, offset } = (point ?? {}) as Point;
  const isWhole = [line - 1, column - 1, offset].every((n) => Number.isSafeInteger(n) && n >= 0);
  return isWhole ? { line: Number(line), column: Number(column), offset } : undefined;
}

/** unist lets a position be partial. Such a one is left out. */
function locate(node: StoredNode, { position }: MdastInput): StoredNode {
  const range = position as { start?: unknown; end?: unknown } | null | undefined;
  const [start, end] = [pointFrom(range?.start), pointFrom(range?.end)];
  if (start && end && start.offset <= end.offset) node.locate({ start, end }, -1, -1);
  return node;
}

function place(node: StoredNode, parent: Frame): void {
  if (node.kind.within === 'inlines' && parent.node.kind.content === 'blocks') {
    if (parent.paragraph === null) {
      parent.paragraph = createNode('paragraph');
      parent.node.linkLast(parent.paragraph);
    }
    parent.paragraph.linkLast(node);
  } else if (canContain(parent.node.kind, node.kind)) {
    parent.paragraph = null;
    parent.node.linkLast(node);
  } else throw new TypeError(describeMisfit(parent.node.kind, node.kind));
}

function placeText(input: MdastInput, parent: Frame): void {
  const lines = requiredText(input, 'value').split(anyLineEnd);
  lines.forEach((literal, index) => {
    if (index > 0) place(createNode('softBreak'), parent);
    if (literal === '') return;
    const text = createNode('text', { literal });
    place(lines.length === 1 ? locate(text, input) : text, parent);
  });
}

/** One of our nodes for an mdast node, or null if it is plain text. */
function createFor(input: MdastInput, parent: Frame | undefined): StoredNode | null {
  const type = typeOf(input, parent);
  if (type === 'text') return null;
  const node = createNode(type, forms[type]?.from?.(input));
  // A plugin that has changed the text of a mention or an emoji has made it plain text.
  if (input.type === 'text' && readField(node, 'literal') !== input.value) return null;
  return locate(node, input);
}

function checkGiven(input: unknown): MdastInput {
  if (typeof input === 'object' && input !== null && !Array.isArray(input))
    return input as MdastInput;
  throw argumentError('node', 'an object with a type', input);
}

function open(input: MdastInput, node: StoredNode, parent: Frame | undefined): Frame {
  const children =
    forms[node.type]?.childrenOf?.(input, parent?.input) ??
    (node.kind.content === 'none' ? [] : requiredChildren(input));
  return { input, node, children, index: -1, paragraph: null };
}

function readTree(tree: unknown, frames: Frame[]): StoredNode {
  const root = checkGiven(tree);
  const top =
    createFor(root, undefined) ??
    locate(createNode('text', { literal: requiredText(root, 'value') }), root);
  const ancestors = new Set([root]);
  frames.push(open(root, top, undefined));
  for (let frame = frames.at(-1); frame !== undefined; frame = frames.at(-1)) {
    if (++frame.index >= frame.children.length) {
      ancestors.delete(frame.input);
      frames.pop();
      continue;
    }
    const input = checkGiven(frame.children[frame.index]);
    if (ancestors.has(input)) throw new TypeError('The node contains itself');
    if (forms[frame.node.type]?.isAdded?.(input)) continue;
    const node = createFor(input, frame);
    if (node === null) {
      placeText(input, frame);
      continue;
    }
    place(node, frame);
    ancestors.add(input);
    frames.push(open(input, node, frame));
  }
  return top;
}

/**
 * Makes a document from the tree that remark works on. References get the destinations of their
 * definitions. The nodes have their `position` but no `source`.
 *
 * @throws {MarkdownError} `INVALID_TREE`, with the path of what is wrong.
 * @example
 * toHtml(fromMdast({ type: 'root', children: [{ type: 'thematicBreak' }] })); // '<hr />\n'
 */
export function fromMdast(tree: Root): Document;
/** Makes a node from any mdast node. */
export function fromMdast(tree: Nodes): Node;
export function fromMdast(tree: Nodes): Node {
  const frames: Frame[] = [];
  try {
    const top = publish(readTree(tree, frames));
    resolveReferences(top);
    return top;
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const path = frames.map(({ index }) => `.children[${index}]`).join('');
    throw invalidTree(`Invalid mdast tree at $${path}: ${error.message}`);
  }
}
