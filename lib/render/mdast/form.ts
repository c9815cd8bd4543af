// The mdast form of a node type says how it is converted to mdast and back. This file has the types
// that describe a form, and helpers for writing one.

import { argumentError } from '../../errors/argument-error.ts';
import type { Settings } from '../../options/settings.ts';
import type { FlagName } from '../../schema/settings.ts';
import type { Fields } from '../../tree/edits/fields.ts';
import type { NodeType } from '../../tree/model/kinds.ts';
import type { Position } from '../../tree/model/source.ts';
import type { Image, Link, NodeOf } from '../../tree/model/types.ts';
import type { Handler } from './handler.ts';

/** An mdast node that is being made. */
export interface MdastOutput {
  type: string;
  position?: Position | undefined;
  children?: MdastOutput[];
  [field: string]: unknown;
}

/** An mdast node that is being read. Only its type has been checked. */
export interface MdastInput {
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
  /**
   * Set if the node stands in mdast as a standard node, as an alert stands as a `blockquote`. Its
   * tag, `data.cmarkly`, then tells the two apart.
   */
  readonly tagged?: true;
  /** What remark-stringify writes on each side of the children. */
  readonly marker?: string;
  /** What remark-stringify writes for a tagged `text`. Undefined has it written as plain text. */
  writeText?(input: MdastInput, settings: Readonly<Settings>): string | undefined;
  /** Whether `to` added this child, such as an alert's title. Such a child is not read back. */
  isAdded?(child: MdastInput): boolean;
  /** Makes the mdast node. If it has `children`, the node's converted children are appended to them. */
  to(node: N, position: Position | undefined, context: Context): MdastOutput;
  /** Completes the mdast node after its children have been converted. */
  finish?(output: MdastOutput & { children: MdastOutput[] }, node: N): void;
  /** Reads our node's fields from an mdast node. */
  from?(input: MdastInput): Fields;
  /** The mdast nodes to read as the children, if not `children`. */
  childrenOf?(input: MdastInput, parent: MdastInput | undefined): readonly unknown[];
}

/** Forms by node type. */
export type Forms = { readonly [Type in NodeType]?: Form<NodeOf<Type>> };

/** Where remark's syntax plugins leave their extensions. Each list may hold lists. */
export interface PluginData {
  micromarkExtensions?: unknown[];
  fromMarkdownExtensions?: unknown[];
  toMarkdownExtensions?: unknown[];
}

/** An extension of micromark or of an mdast utility. Its members are tables and lists. */
export type Extension = Readonly<Record<string, object | undefined>>;

/** One of the lists of `PluginData`, flattened. */
export function extensionsIn(list: readonly unknown[] = []): Extension[] {
  return list.flat(Number.POSITIVE_INFINITY).filter(Boolean) as Extension[];
}

/** How to recognise the remark plugin that reads the same syntax as one of our options. */
export interface Counterpart {
  readonly option: FlagName;
  /** Matches the names of the micromark tokens that the plugin handles. Minifying leaves these alone. */
  readonly tokens: RegExp;
  /** The characters at which its constructs start. */
  readonly starts: string;
  /** The flags that make the parser read `text` as the plugin does. By default, only the option's flag. */
  flags?(
    given: Readonly<Settings>,
    data: PluginData,
    tokens: readonly string[],
    text: string,
  ): FlagName[];
  /** Names a setting of the plugin that no flag can follow, if it has been given one. */
  unsupportedSetting?(data: PluginData): string | undefined;
}

/** What a syntax's `mdast.ts` exports. Only `cmarkly/mdast` loads it. */
export interface MdastSyntax {
  readonly forms?: Forms;
  readonly counterpart?: Counterpart;
  /** The handlers for remark-stringify, by mdast type. */
  handlers?(settings: Readonly<Settings>): Readonly<Record<string, Handler<never>>> | null;
  /** How many blank lines remark-stringify puts between two blocks, if the syntax decides that. */
  join?(above: MdastInput, below: MdastInput): number | undefined;
}

/** Describes a type that has children and no fields. */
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
export function requiredText(input: MdastInput, name: string): string {
  const value = input[name];
  if (typeof value === 'string') return value;
  throw argumentError(`${input.type}.${name}`, 'a string', value);
}

/** A field that may also be null or missing, which reads as ''. */
export function optionalText(input: MdastInput, name: string): string {
  return input[name] === null || input[name] === undefined ? '' : requiredText(input, name);
}

/** A field that is true, false, or null if it is missing. */
export function optionalFlag(input: MdastInput, name: string): boolean | null {
  const value = input[name] ?? null;
  if (value === null || typeof value === 'boolean') return value;
  throw argumentError(`${input.type}.${name}`, 'true, false or null', value);
}

/** A node's `children`, which must be there. */
export function requiredChildren(input: MdastInput): readonly unknown[] {
  if (Array.isArray(input.children)) return input.children;
  throw argumentError(`${input.type}.children`, 'an array', input.children);
}

/** `data.cmarkly`, which holds what mdast has no field for. */
export function tagOf(input: unknown): Fields {
  return (input as { data?: { cmarkly?: Fields } } | null)?.data?.cmarkly ?? {};
}

/** Our type for each mdast type. `cmarkly/mdast` fills it when it loads. `html` maps to `htmlBlock`. */
export const typesByMdast = new Map<string, NodeType>([['text', 'text']]);
