// What a node type must say to have an mdast form, in both directions.

import { argumentError } from '../../errors/argument-error.ts';
import type { Settings } from '../../options/settings.ts';
import type { Fields } from '../../tree/fields.ts';
import type { NodeType } from '../../tree/kinds.ts';
import type { Position } from '../../tree/source.ts';
import type { Image, Link, NodeOf } from '../../tree/types.ts';

/** An mdast node that is being made. */
export interface Made {
  type: string;
  position?: Position | undefined;
  children?: Made[];
  [field: string]: unknown;
}

/** An mdast node that is being read. Only its type has been checked. */
export interface Given {
  readonly type: string;
  readonly [field: string]: unknown;
}

/** What a conversion to mdast knows beyond the node at hand. */
export interface Context {
  readonly settings: Readonly<Settings>;
  /** Whether a definition in the result leads where this link does. */
  isDefined(link: Link | Image): boolean;
}

/** The mdast form of one node type. */
export interface Form<N> {
  /** The mdast types that are read as this type. */
  readonly reads: readonly string[];
  /** Set if those are another type's too, and `data.cmarkly.type` tells the two apart. */
  readonly tagged?: true;
  /** What remark-stringify writes on each side of the children. */
  readonly marker?: string;
  /** If the result has `children`, the node's own are added to them. */
  to(node: N, position: Position | undefined, context: Context): Made;
  /** Runs once the children are there. */
  finish?(made: Made & { children: Made[] }, node: N): void;
  from?(given: Given): Fields;
  /** The mdast nodes to read as the children, if not `children`. */
  childrenOf?(given: Given, parent: Given | undefined): readonly unknown[];
}

/** Forms by node type. */
export type Forms = { readonly [Type in NodeType]?: Form<NodeOf<Type>> };

/** A type with children and no fields, as a row of data. */
interface Wrapper {
  readonly type: string;
  readonly marker?: string;
  /** The element that remark-rehype is to make, for a type that it does not know. */
  readonly hName?: string;
  readonly className?: string;
}

/** The form of a type that only wraps its children. */
export function wrapper({ type, hName, className, ...rest }: Wrapper): Form<unknown> {
  return {
    ...rest,
    reads: [type],
    to(_, position) {
      if (hName === undefined) return { type, children: [], position };
      const data = className ? { hName, hProperties: { className: [className] } } : { hName };
      return { type, data, children: [], position };
    },
  };
}

/** A field that must be a string. */
export function requiredText(given: Given, name: string): string {
  const value = given[name];
  if (typeof value === 'string') return value;
  throw argumentError(`${given.type}.${name}`, 'a string', value);
}

/** A field that may also be null or missing, which reads as ''. */
export function optionalText(given: Given, name: string): string {
  return given[name] === null || given[name] === undefined ? '' : requiredText(given, name);
}

/** A field that is true, false, or null if it is missing. */
export function optionalFlag(given: Given, name: string): boolean | null {
  const value = given[name] ?? null;
  if (value === null || typeof value === 'boolean') return value;
  throw argumentError(`${given.type}.${name}`, 'true, false or null', value);
}

/** A node's `children`, which must be there. */
export function requiredChildren(given: Given): readonly unknown[] {
  if (Array.isArray(given.children)) return given.children;
  throw argumentError(`${given.type}.children`, 'an array', given.children);
}

/** `data.cmarkly`, which holds what mdast has no field for. */
export function tagOf(given: unknown): Fields {
  return (given as { data?: { cmarkly?: Fields } } | null)?.data?.cmarkly ?? {};
}
