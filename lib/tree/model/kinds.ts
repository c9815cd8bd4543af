// The node types, indexed by id and by name. Each syntax adds its own when the library loads.
// biome-ignore-all lint/suspicious/noEmptyInterface: filled by declaration merging.

import {
  blockSpecs,
  type Content,
  firstBlockId,
  firstInlineId,
  inlineSpecs,
  type NodeSpec,
} from '../../schema/nodes.ts';

/** The node types of each syntax, as keys. The build adds them. */
export interface SyntaxTypes {}
/** The syntaxes' nodes that can stand among blocks, by type, as in @types/mdast. */
export interface SyntaxBlocks {}
/** The syntaxes' nodes that can stand among inlines. */
export interface SyntaxInlines {}
/** The syntaxes' nodes that can only stand in another node of their own syntax. */
export interface SyntaxParts {}

/** The name of a node type. */
export type NodeType = keyof typeof blockSpecs | keyof typeof inlineSpecs | keyof SyntaxTypes;

/** What all nodes of one type have in common. */
export interface Kind {
  readonly id: number;
  readonly type: NodeType;
  readonly spec: NodeSpec;
  readonly content: Content;
  readonly within: Content;
}

const kinds: Kind[] = [];
const listeners: ((kind: Kind) => void)[] = [];
const nextIds = { blocks: firstBlockId, inlines: firstInlineId };

/** The name of every node type. */
export const nodeTypes: NodeType[] = [];

/** Every node type, by name. */
export const kindsByType = {} as Record<NodeType, Kind>;

/** Adds block or inline types. Ids are given in the order of the calls. */
export function defineNodeTypes(
  family: keyof typeof nextIds,
  specs: Readonly<Record<string, NodeSpec>>,
): void {
  for (const [type, spec] of Object.entries(specs) as [NodeType, NodeSpec][]) {
    const { content, within = family } = spec;
    const kind: Kind = { id: nextIds[family]++, type, spec, content, within };
    kinds.push(kind);
    nodeTypes.push(type);
    kindsByType[type] = kind;
    for (const listener of listeners) listener(kind);
  }
}

defineNodeTypes('blocks', blockSpecs);
defineNodeTypes('inlines', inlineSpecs);

/** Calls a function for each node type, also for those that are defined later. */
export function forEachKind(listener: (kind: Kind) => void): void {
  for (const kind of kinds) listener(kind);
  listeners.push(listener);
}

/** An array that holds a value for each node type at the type's id. */
export function tableById<T>(valueFor: (kind: Kind) => T): readonly (T | undefined)[] {
  const table = new Array<T | undefined>(256).fill(undefined);
  forEachKind((kind) => {
    table[kind.id] = valueFor(kind);
  });
  return table;
}

/** Whether a value is the name of a node type. */
export function isNodeType(value: unknown): value is NodeType {
  return typeof value === 'string' && Object.hasOwn(kindsByType, value);
}

/** Whether inserting a node of this kind inserts its children instead. */
export function isCarrier(kind: Kind): boolean {
  return kind.type === 'document' || kind.type === 'fragment';
}

/** Whether a node of one kind may be the child of a node of another. */
export function canContain(parent: Kind, child: Kind): boolean {
  return !isCarrier(child) && (parent.content === 'any' || parent.content === child.within);
}
