// The schema's node types, indexed for lookup by id and by name.

import {
  blockSpecs,
  type Content,
  firstBlockId,
  firstInlineId,
  inlineSpecs,
  type NodeSpec,
} from '../schema/nodes.ts';

/** The name of a node type. */
export type NodeType = keyof typeof blockSpecs | keyof typeof inlineSpecs;

/** What all nodes of one type have in common. */
export interface Kind {
  readonly id: number;
  readonly type: NodeType;
  readonly spec: NodeSpec;
  readonly content: Content;
  readonly within: Content;
}

function kindsOf(specs: Record<string, NodeSpec>, firstId: number, within: Content): Kind[] {
  return Object.entries(specs).map(([type, spec], index) => ({
    id: firstId + index,
    type: type as NodeType,
    spec,
    content: spec.content,
    within: spec.within ?? within,
  }));
}

/** Every node type, blocks first. */
const kinds: readonly Kind[] = [
  ...kindsOf(blockSpecs, firstBlockId, 'blocks'),
  ...kindsOf(inlineSpecs, firstInlineId, 'inlines'),
];

/** The name of every node type. */
export const nodeTypes: readonly NodeType[] = kinds.map((kind) => kind.type);

/** An array that holds a value for each node type at the type's id. */
export function tableById<T>(valueFor: (kind: Kind) => T): readonly (T | undefined)[] {
  const table = new Array<T | undefined>(256).fill(undefined);
  for (const kind of kinds) table[kind.id] = valueFor(kind);
  return table;
}

/** Every node type, by name. */
export const kindsByType = Object.fromEntries(kinds.map((kind) => [kind.type, kind])) as Readonly<
  Record<NodeType, Kind>
>;

/** Whether a value is the name of a node type. */
export function isNodeType(value: unknown): value is NodeType {
  return typeof value === 'string' && Object.hasOwn(kindsByType, value);
}

/** Whether a node of this kind stands for its children when it is inserted. */
export function isCarrier(kind: Kind): boolean {
  return kind.type === 'document' || kind.type === 'fragment';
}

/** Whether a node of one kind may be the child of a node of another. */
export function canContain(parent: Kind, child: Kind): boolean {
  return !isCarrier(child) && (parent.content === 'any' || parent.content === child.within);
}
