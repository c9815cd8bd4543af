// What the builders share: they check all their content, then move it in, wrapping it as needed.

import { isPlainObject } from '../../errors/argument-error.ts';
import { invalidTree } from '../../errors/failure.ts';
import type { Content } from '../../schema/nodes.ts';
import { canContain, isCarrier, type Kind, kindsByType, type NodeType } from '../model/kinds.ts';
import type { Nested } from '../model/members.ts';
import type { Block, Document, Fragment, Inline, Item, NodeOf } from '../model/types.ts';
import { listChildren, publish, type StoredNode } from '../storage/stored.ts';
import { attach, describeMisfit, toNodes, unpack } from './edit.ts';
import { createNode, type Fields } from './fields.ts';

/** What can stand in a paragraph. A string becomes text. */
export type InlineContent = Nested<string | Inline | Fragment>;

/** What can stand in a document. Strings and inlines that follow each other get one paragraph. */
export type BlockContent = Nested<string | Inline | Block | Fragment | Document>;

/** The entries of a list. Each that is not an item gets one. */
export type ListContent = Nested<Item | string | Inline | Block | Fragment | Document>;

/** What a node is wrapped in where it cannot stand by itself: text among blocks gets a paragraph. */
const wrappers: Partial<Record<Content, Kind>> = {
  blocks: kindsByType.paragraph,
  items: kindsByType.item,
  cells: kindsByType.tableCell,
};

function fits(parent: Kind, child: Kind): boolean {
  const wrapper = wrappers[parent.content];
  return canContain(parent, child) || (wrapper !== undefined && fits(wrapper, child));
}

/** Throws unless all the nodes can stand in a parent of some kind, wrapped or not. */
export function checkContent(parent: Kind, nodes: readonly StoredNode[]): void {
  const misfit = unpack(nodes).find((node) => !fits(parent, node.typeInfo));
  if (misfit !== undefined) throw invalidTree(describeMisfit(parent, misfit.typeInfo));
}

/** Whether the content for a cell is a ready-made cell. */
export function isCell(nodes: readonly StoredNode[]): boolean {
  return nodes.length === 1 && nodes[0]?.type === 'tableCell';
}

/** Moves checked nodes in. Neighbours that need a wrapper share one. */
function addRun(parent: StoredNode, nodes: readonly StoredNode[]): void {
  let loose: StoredNode[] = [];
  const wrapLoose = (): void => {
    if (loose.length === 0) return;
    const wrapper = createNode((wrappers[parent.typeInfo.content] as Kind).type);
    addRun(wrapper, loose);
    attach(wrapper, parent, null);
    loose = [];
  };
  for (const node of nodes) {
    if (canContain(parent.typeInfo, node.typeInfo)) {
      wrapLoose();
      attach(node, parent, null);
    } else {
      loose.push(node);
    }
  }
  wrapLoose();
}

/** Moves checked nodes into a new parent. In a list or a row, each is an entry of its own. */
export function addContent(parent: StoredNode, nodes: readonly StoredNode[]): void {
  const { content } = parent.typeInfo;
  if (content !== 'items' && content !== 'cells') {
    addRun(parent, unpack(nodes));
    return;
  }
  for (const node of nodes) addRun(parent, isCarrier(node.typeInfo) ? listChildren(node) : [node]);
}

/** A new node with fields and content. If any of it is wrong, nothing has moved. */
export function assemble<Type extends NodeType>(
  type: Type,
  fields: Fields = {},
  content: readonly unknown[] = [],
): NodeOf<Type> {
  const node = createNode(type, fields);
  const nodes = toNodes(content);
  checkContent(node.typeInfo, nodes);
  addContent(node, nodes);
  return publish(node);
}

/** Splits the options object that may lead a builder's arguments from the content. */
export function splitOptions(args: readonly unknown[]): [Fields, readonly unknown[]] {
  const [first] = args;
  return isPlainObject(first) ? [first, args.slice(1)] : [{}, args];
}
