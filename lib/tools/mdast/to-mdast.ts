// Converts our nodes to mdast. This file walks the tree, and each type's form makes its mdast node.

import type { Nodes, Root } from 'mdast';
import { HeapBudget, heapBytes } from '../../engine/heap.ts';
import type { Settings } from '../../options/settings.ts';
import type { Options } from '../../options/types.ts';
import type { Input } from '../../parse/input.ts';
import { type Renderable, treeOf } from '../../parse/parse.ts';
import type { Context, MdastOutput } from '../../render/mdast/form.ts';
import type { Region } from '../../tree/edits/region.ts';
import type { Section } from '../../tree/edits/section.ts';
import { kindsByType, tableById } from '../../tree/model/kinds.ts';
import type { CustomOutput } from '../../tree/model/members.ts';
import type { Document, Fragment, Image, Link, Node } from '../../tree/model/types.ts';
import { normalizeLabel } from '../../tree/storage/labels.ts';
import { parsedFrom } from '../../tree/storage/original.ts';
import { publish, type StoredNode, stored } from '../../tree/storage/stored.ts';
import { forms } from './forms/index.ts';
import { firstDefinitions } from './forms/labels.ts';
import { coverLastChild, mdastPosition, runPosition } from './forms/ranges.ts';
import { resolveMdastOptions } from './options.ts';

const formsById = tableById(({ type }) => forms[type]);
const textId = kindsByType.text.id;
const softBreakId = kindsByType.softBreak.id;
const nodesPerHeapCheck = 2 ** 11;

function isText({ head }: StoredNode): boolean {
  return head === textId || head === softBreakId;
}

function textOf(node: StoredNode): string {
  if (node.head === textId) return node.string0;
  const text = parsedFrom(node)?.text;
  if (text?.charCodeAt(node.startOffset) !== 0x0d) return '\n';
  return text.charCodeAt(node.startOffset + 1) === 0x0a ? '\r\n' : '\r';
}

function add(siblings: MdastOutput[], output: MdastOutput): void {
  if (output.position === undefined) delete output.position;
  siblings.push(output);
}

/** Adds one text for a run of texts and soft breaks, and returns the last of them. */
function addTextRun(siblings: MdastOutput[], first: StoredNode, top: StoredNode): StoredNode {
  let last = first;
  let value = textOf(first);
  while (last !== top && last.right !== null && isText(last.right)) {
    last = last.right;
    value += textOf(last);
  }
  add(siblings, { type: 'text', value, position: runPosition(first, last) });
  return last;
}

function addCustomOutput(
  siblings: MdastOutput[],
  node: StoredNode,
  side: keyof CustomOutput,
): void {
  const value = publish<Partial<CustomOutput>>(node)[side];
  if (value) siblings.push({ type: 'html', value });
}

/** The mdast nodes for a node: one, unless its type has no form. */
function convert(top: StoredNode, context: Context): MdastOutput[] {
  const result: MdastOutput[] = [];
  /** For each open ancestor, the list of siblings that its mdast node was added to. */
  const above: MdastOutput[][] = [];
  let siblings = result;
  let node = top;
  const budget = new HeapBudget(context.settings.maxMemoryBytes);
  for (let count = 1; ; count++) {
    if (count % nodesPerHeapCheck === 0)
      budget.spend(nodesPerHeapCheck * (heapBytes.node + heapBytes.plainNode));
    let children: MdastOutput[] | undefined;
    const form = formsById[node.head & 0xff];
    if (form !== undefined) {
      const output = form.to(publish(node), mdastPosition(node), context);
      add(siblings, output);
      children = output.children;
    } else if (isText(node)) node = addTextRun(siblings, node, top);
    else {
      addCustomOutput(siblings, node, 'onEnter');
      if (node.down === null) addCustomOutput(siblings, node, 'onExit');
      children = siblings;
    }
    if (children !== undefined && node.down !== null) {
      above.push(siblings);
      siblings = children;
      node = node.down;
      continue;
    }
    while (node !== top && node.right === null) {
      node = node.parent as StoredNode;
      siblings = above.pop() as MdastOutput[];
      finish(node, siblings);
    }
    if (node === top) return result;
    node = node.right as StoredNode;
  }
}

function finish(node: StoredNode, siblings: MdastOutput[]): void {
  const form = formsById[node.head & 0xff];
  if (form === undefined) {
    addCustomOutput(siblings, node, 'onExit');
    return;
  }
  const output = siblings[siblings.length - 1] as MdastOutput & { children: MdastOutput[] };
  if (node.typeInfo.content !== 'inlines') coverLastChild(output, node);
  form.finish?.(output, publish(node));
}

function hasLabel({ label }: Link | Image): boolean {
  return label !== null;
}

/** `isDefined` for an edited tree, where a link may have lost its definition or been given a new URL. */
function definedWithin(top: Node): Context['isDefined'] {
  const definitions = firstDefinitions(top);
  return ({ label, url, title }) => {
    const definition = label === null ? undefined : definitions.get(normalizeLabel(label));
    return definition?.url === url && definition.title === title;
  };
}

/** `toMdast`, with options that are already checked. */
export function toMdastWith(input: Renderable, settings: Readonly<Settings>): Nodes {
  const top = treeOf(input, settings);
  const isDefined = top === input || top.type === 'fragment' ? definedWithin(top) : hasLabel;
  const children = convert(stored(top), { settings, isDefined });
  const isOneNode = top.type in forms || isText(stored(top));
  return (isOneNode ? children[0] : { type: 'root', children }) as Nodes;
}

/**
 * Gives the tree that remark works on, as plain objects with positions. Markdown is parsed with the
 * options; a node is converted as it is now.
 *
 * A reference such as `[a][b]` becomes an inline link if its definition is not in the result, or
 * has another destination. A custom node becomes its children between two `html` nodes.
 *
 * @throws {MarkdownError} If the input is past a limit, or its bytes cannot be decoded.
 * @example
 * toMdast('# Hi').children[0]; // { type: 'heading', depth: 1, children: […], position: {…} }
 */
export function toMdast(
  input: Input | Document | Fragment | Section | Region,
  options?: Options,
): Root;
/** Gives the mdast form of any node. */
export function toMdast(input: Renderable, options?: Options): Nodes;
export function toMdast(input: Renderable, options?: Options): Nodes {
  return toMdastWith(input, resolveMdastOptions(options));
}
