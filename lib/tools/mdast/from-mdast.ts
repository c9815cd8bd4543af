// Converts an mdast tree to our nodes. Plugins can put anything in a tree, so all of it is checked.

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
import type { Document, Image, Link, Node } from '../../tree/model/types.ts';
import { readField } from '../../tree/storage/field-table.ts';
import { normalizeLabel } from '../../tree/storage/labels.ts';
import { publish, type StoredNode } from '../../tree/storage/stored.ts';
import { forms } from './forms/index.ts';
import { firstDefinitions } from './forms/labels.ts';

/** A node whose children are being read. */
interface Frame {
  readonly input: MdastInput;
  readonly node: StoredNode;
  readonly children: readonly unknown[];
  /** The child being read. */
  index: number;
  /** The paragraph that was made for the last children, if they were inlines where blocks belong. */
  paragraph: StoredNode | null;
}

function typeOf(input: MdastInput, parent: Frame | undefined): NodeType {
  const tagged = tagOf(input).type;
  if (isNodeType(tagged) && forms[tagged]?.reads.includes(input.type)) return tagged;
  const type = typesByMdast.get(input.type);
  if (type === undefined) throw argumentError('type', [...typesByMdast.keys()], input.type);
  const amongInlines = parent?.node.typeInfo.content === 'inlines' || parent?.paragraph;
  return type === 'htmlBlock' && amongInlines ? 'htmlInline' : type;
}

function pointFrom(point: unknown): Point | undefined {
  const { line, column, offset } = (point ?? {}) as Point;
  const isWhole = [line - 1, column - 1, offset].every((n) => Number.isSafeInteger(n) && n >= 0);
  return isWhole ? { line: Number(line), column: Number(column), offset } : undefined;
}

/** Copies an mdast node's position, unless it lacks a field, as unist allows. */
function locate(node: StoredNode, { position }: MdastInput): StoredNode {
  const range = position as { start?: unknown; end?: unknown } | null | undefined;
  const [start, end] = [pointFrom(range?.start), pointFrom(range?.end)];
  if (start && end && start.offset <= end.offset) node.locate({ start, end }, -1, -1);
  return node;
}

/** Appends a node to its parent. An inline where only blocks may stand gets a paragraph around it. */
function append(node: StoredNode, parent: Frame): void {
  if (node.typeInfo.within === 'inlines' && parent.node.typeInfo.content === 'blocks') {
    if (parent.paragraph === null) {
      parent.paragraph = createNode('paragraph');
      parent.node.linkLast(parent.paragraph);
    }
    parent.paragraph.linkLast(node);
  } else if (canContain(parent.node.typeInfo, node.typeInfo)) {
    parent.paragraph = null;
    parent.node.linkLast(node);
  } else throw new TypeError(describeMisfit(parent.node.typeInfo, node.typeInfo));
}

/** Appends an mdast text, with a soft break for each of its line ends. */
function appendText(input: MdastInput, parent: Frame): void {
  const lines = requiredText(input, 'value').split(anyLineEnd);
  lines.forEach((literal, index) => {
    if (index > 0) append(createNode('softBreak'), parent);
    if (literal === '') return;
    const text = createNode('text', { literal });
    append(lines.length === 1 ? locate(text, input) : text, parent);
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

function requireObject(input: unknown): MdastInput {
  if (typeof input === 'object' && input !== null && !Array.isArray(input))
    return input as MdastInput;
  throw argumentError('node', 'an object with a type', input);
}

function open(input: MdastInput, node: StoredNode, parent: Frame | undefined): Frame {
  const children =
    forms[node.type]?.childrenOf?.(input, parent?.input) ??
    (node.typeInfo.content === 'none' ? [] : requiredChildren(input));
  return { input, node, children, index: -1, paragraph: null };
}

function readTree(tree: unknown, frames: Frame[]): StoredNode {
  const root = requireObject(tree);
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
    const input = requireObject(frame.children[frame.index]);
    if (ancestors.has(input)) throw new TypeError('The node contains itself');
    if (forms[frame.node.type]?.isAdded?.(input)) continue;
    const node = createFor(input, frame);
    if (node === null) {
      appendText(input, frame);
      continue;
    }
    append(node, frame);
    ancestors.add(input);
    frames.push(open(input, node, frame));
  }
  return top;
}

/** As in remark, a reference with no definition is the text that it was written as. */
function revert(link: Link | Image): void {
  const { type, label, referenceType } = link;
  if (link.parent === null) throw new TypeError(`No definition has the label "${label}"`);
  const suffix = { full: `[${label}]`, collapsed: '[]', shortcut: '' }[referenceType ?? 'full'];
  link.before(type === 'image' ? '![' : '[').after(`]${suffix}`);
  link.unwrap();
}

/** Resolves every reference in a tree. Of equal labels, the first counts. */
function resolveReferences(top: Node): void {
  const definitions = firstDefinitions(top);
  for (const node of top.walk()) {
    if ((node.type !== 'link' && node.type !== 'image') || node.label === null) continue;
    const definition = definitions.get(normalizeLabel(node.label));
    if (definition === undefined) revert(node);
    else Object.assign(node, { url: definition.url, title: definition.title });
  }
}

/**
 * Makes a document from the tree that remark works on. References get the destinations of their
 * definitions. The nodes have their `position` but no `source`.
 *
 * Three faults are repaired. A reference without a definition becomes text. Inline nodes that stand
 * where blocks belong are wrapped in a paragraph. Cells beyond a table's `align` and its header are
 * left out.
 *
 * `toHtml(fromMdast(toMdast(text)))` equals `toHtml(text)`, except for what mdast cannot hold:
 * - in an image's description, a footnote reference, or a tag of several lines;
 * - a line end that is written as `&#10;` or `&#13;`;
 * - the capital letters of a footnote label that has an escape or an entity.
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
