// The node types, for both languages: the tree's classes and the C++ enums are made from this table.

/** What a node holds as children. */
export type Content = 'none' | 'blocks' | 'inlines' | 'items' | 'rows' | 'cells' | 'any';

export interface NodeSpec {
  readonly content: Content;
  /** Up to three text fields, in slot order. */
  readonly strings?: readonly string[];
  /** Up to three fields with a fixed set of values. Each crosses as its value's index. */
  readonly choices?: Readonly<Record<string, readonly (string | number | boolean | null)[]>>;
  /** One field that holds a non-negative 31-bit integer. */
  readonly integer?: string;
}

type NodeTable = Readonly<Record<string, NodeSpec>>;

// A type's id is its place in its table. Both tables open with cmark-gfm's own types in cmark-gfm's
// order, so that an id and a cmark_node_type convert by arithmetic. Add new types at the end.

export const blockSpecs = {
  document: { content: 'blocks' },
  blockQuote: { content: 'blocks' },
  list: {
    content: 'items',
    choices: { ordered: [false, true], delimiter: [null, '.', ')'], tight: [false, true] },
    integer: 'start',
  },
  item: { content: 'blocks', choices: { checked: [null, false, true] } },
  codeBlock: { content: 'none', strings: ['info', 'literal'] },
  htmlBlock: { content: 'none', strings: ['literal'] },
  customBlock: { content: 'any', strings: ['onEnter', 'onExit'] },
  paragraph: { content: 'inlines' },
  heading: { content: 'inlines', choices: { level: [1, 2, 3, 4, 5, 6] } },
  thematicBreak: { content: 'none' },
  footnoteDefinition: { content: 'blocks', strings: ['label'] },
  // `alignments` crosses as one letter per column: l, c, r, or - for none.
  table: { content: 'rows', strings: ['alignments'] },
  tableRow: { content: 'cells' },
  tableCell: { content: 'inlines' },
  definition: { content: 'none', strings: ['url', 'title', 'label'] },
  fragment: { content: 'any' },
} as const satisfies NodeTable;

// An empty `label` crosses for a link that is not a reference.
const linkSpec = {
  content: 'inlines',
  strings: ['url', 'title', 'label'],
  choices: { referenceType: [null, 'full', 'collapsed', 'shortcut'] },
} as const;

export const inlineSpecs = {
  text: { content: 'none', strings: ['literal'] },
  softBreak: { content: 'none' },
  lineBreak: { content: 'none' },
  code: { content: 'none', strings: ['literal'] },
  htmlInline: { content: 'none', strings: ['literal'] },
  customInline: { content: 'inlines', strings: ['onEnter', 'onExit'] },
  emphasis: { content: 'inlines' },
  strong: { content: 'inlines' },
  link: linkSpec,
  image: linkSpec,
  footnoteReference: { content: 'none', strings: ['label'] },
  strikethrough: { content: 'inlines' },
} as const satisfies NodeTable;

export const firstBlockId = 1;
export const firstInlineId = 65;

/**
 * A tree crosses as 32-bit records in document order, with one pool of strings. These are the
 * words of a record. Offsets and lengths count UTF-16 units.
 */
export const recordLayout = {
  /** The type's id in the lowest byte, then a byte for each choice. */
  head: 0,
  /** 0 for the first record, the root. Each later one is at most one deeper than the one before. */
  depth: 1,
  integer: 2,
  /** The node's range in the source, or -1 twice if it has none. */
  start: 3,
  end: 4,
  /** Three pairs of offset and length. A negative offset `n` points into the source, at `~n`. */
  strings: 5,
  size: 11,
} as const;
