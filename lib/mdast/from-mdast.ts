// Reads an mdast tree, trusting none of it.

import type { Nodes, Root } from 'mdast';
import { argumentError } from '../errors/argument-error.ts';
import { anyLineEnd } from '../parse/lines.ts';
import { describeMisfit } from '../tree/edit.ts';
import { readField } from '../tree/field-table.ts';
import { createNode } from '../tree/fields.ts';
import { invalidTree } from '../tree/invalid-tree.ts';
import { canContain, isNodeType, type NodeType } from '../tree/kinds.ts';
import { publish } from '../tree/node.ts';
import type { Point } from '../tree/source.ts';
import type { StoredNode } from '../tree/stored.ts';
import type { Document, Node } from '../tree/types.ts';
import { type Given, requiredChildren, requiredText, tagOf } from './forms/form.ts';
import { forms, typesByMdast } from './forms/index.ts';
import { resolveReferences } from './references.ts';

/** A node whose children are being read. */
interface Frame {
  readonly given: Given;
  readonly node: StoredNode;
  readonly children: readonly unknown[];
  /** The child being read. */
  index: number;
  /** The paragraph that was made for the inlines just read, where blocks belong. */
  paragraph: StoredNode | null;
}

function typeOf(given: Given, parent: Frame | undefined): NodeType {
  const tagged = tagOf(given).type;
  if (isNodeType(tagged) && forms[tagged]?.reads.includes(given.type)) return tagged;
  const type = typesByMdast.get(given.type);
  if (type === undefined) throw argumentError('type', [...typesByMdast.keys()], given.type);
  const amongInlines = parent?.node.kind.content === 'inlines' || parent?.paragraph;
  return type === 'htmlBlock' && amongInlines ? 'htmlInline' : type;
}

function pointFrom(point: unknown): Point | undefined {
  const { line, column, offset } = (point ?? {}) as Point;
  const isWhole = [line - 1, column - 1, offset].every((n) => Number.isSafeInteger(n) && n >= 0);
  return isWhole ? { line: Number(line), column: Number(column), offset } : undefined;
}

/** unist lets a position be partial. Such a one is left out. */
function locate(node: StoredNode, { position }: Given): StoredNode {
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

function placeText(given: Given, parent: Frame): void {
  const lines = requiredText(given, 'value').split(anyLineEnd);
  lines.forEach((literal, index) => {
    if (index > 0) place(createNode('softBreak'), parent);
    if (literal === '') return;
    const text = createNode('text', { literal });
    place(lines.length === 1 ? locate(text, given) : text, parent);
  });
}

/** One of our nodes for an mdast node, or null if it is plain text. */
function createFor(given: Given, parent: Frame | undefined): StoredNode | null {
  const type = typeOf(given, parent);
  if (type === 'text') return null;
  const node = createNode(type, forms[type]?.from?.(given));
  // A plugin that has changed the text of a mention or an emoji has made it plain text.
  if (given.type === 'text' && readField(node, 'literal') !== given.value) return null;
  return locate(node, given);
}

function checkGiven(given: unknown): Given {
  if (typeof given === 'object' && given !== null && !Array.isArray(given)) return given as Given;
  throw argumentError('node', 'an object with a type', given);
}

function open(given: Given, node: StoredNode, parent: Frame | undefined): Frame {
  const children =
    forms[node.type]?.childrenOf?.(given, parent?.given) ??
    (node.kind.content === 'none' ? [] : requiredChildren(given));
  return { given, node, children, index: -1, paragraph: null };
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
      ancestors.delete(frame.given);
      frames.pop();
      continue;
    }
    const given = checkGiven(frame.children[frame.index]);
    if (ancestors.has(given)) throw new TypeError('The node contains itself');
    if (frame.node.type === 'alert' && tagOf(given).alertLabel) continue;
    const node = createFor(given, frame);
    if (node === null) {
      placeText(given, frame);
      continue;
    }
    place(node, frame);
    ancestors.add(given);
    frames.push(open(given, node, frame));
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
