// The types of queries. `N` is always `Node`, which is a parameter because that union is built from
// interfaces that use these types.

import type { NodeType } from './kinds.ts';
import type { ByteRange, Position } from './source.ts';

interface Logic<Inner> {
  /** Matches if this does not. */
  readonly not?: Inner;
  /** Matches if any of these does. */
  readonly in?: readonly Inner[];
}

interface Comparisons {
  /** Greater than. */
  readonly gt?: number;
  /** Greater than or equal to. */
  readonly gte?: number;
  /** Less than. */
  readonly lt?: number;
  /** Less than or equal to. */
  readonly lte?: number;
}

interface ValueOperators<Value> extends Logic<Rule<Value>>, Comparisons {}

type PartRules<Value> = [Value] extends [readonly (infer Entry)[]]
  ? readonly Rule<Entry>[] | { readonly length: Rule<number> }
  : [Value] extends [object]
    ? { readonly [Key in keyof Value]?: Rule<Value[Key]> }
    : Value | readonly Value[] | (Value extends string ? RegExp : never);

/** A test of one value: the value, several, a regular expression, a function, or operators. */
type Rule<Value> = PartRules<Value> | ((value: Value) => unknown) | ValueOperators<Value>;

type ValueOf<N, Key> = N extends unknown ? N[Key & keyof N] : never;
type KeyOf<N> = N extends unknown ? keyof N : never;

/** The keys that only some node types have are their fields. */
type FieldRules<N> = {
  readonly [Key in Exclude<KeyOf<N>, keyof N>]?: Rule<ValueOf<N, Key>>;
};

interface RelativeOperators<N> extends Logic<RelativeRule<N>> {}
type RelativeRule<N> = QueryOver<N> | RelativeOperators<N> | null;

interface MemberRules<N> extends Logic<QueryOver<N>> {
  readonly parent?: RelativeRule<N>;
  readonly firstChild?: RelativeRule<N>;
  readonly lastChild?: RelativeRule<N>;
  readonly next?: RelativeRule<N>;
  readonly previous?: RelativeRule<N>;
  /** A query for each child in turn, a rule for their number, or a function. */
  readonly children?:
    | readonly QueryOver<N>[]
    | { readonly length: Rule<number> }
    | ((children: readonly N[]) => unknown);
  readonly index?: Rule<number>;
  /** How many ancestors the node has. For a heading's rank, mdast's `depth`, ask for `level`. */
  readonly depth?: Rule<number>;
  readonly textContent?: Rule<string>;
  readonly source?: Rule<string>;
  readonly position?: Rule<Position>;
  readonly byteRange?: Rule<ByteRange>;
}

/** A node type, a predicate, rules that must all hold, a node itself, or any of several. */
export type QueryOver<N> =
  | NodeType
  | ((node: N) => unknown)
  | (MemberRules<N> & FieldRules<N> & { readonly type?: Rule<NodeType> })
  | N
  | readonly QueryOver<N>[];

/** A query that names its types, so that its result can be narrowed to them. */
export type TypedQuery<N, Type extends NodeType> =
  | Type
  | readonly Type[]
  | (MemberRules<N> & FieldRules<N> & { readonly type: Type | readonly Type[] });
