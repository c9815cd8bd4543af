// The core's node types, for both languages. A syntax declares its own in the same form.

/** What a node holds as children. */
export type Content =
  'none' | 'blocks' | 'inlines' | 'items' | 'rows' | 'cells' | 'descriptions' | 'any';

/** What a node type holds, and where its fields lie in a record. */
export interface NodeSpec {
  readonly content: Content;
  /** Up to three text fields, in slot order. */
  readonly strings?: readonly string[];
  /** Up to three fields with a fixed set of values. Each crosses as its value's index. */
  readonly choices?: Readonly<Record<string, readonly (string | number | boolean | null)[]>>;
  /**
   * The boolean choices that describe the parse and not the content. JSON and XML leave them out
   * while they are false, and no Markdown is written for them.
   */
  readonly hints?: readonly string[];
  /** One field that holds a non-negative 31-bit integer. */
  readonly integer?: string;
  /** The pattern that a text field must match. Give a function to compile it only on first use. */
  readonly patterns?: Readonly<Record<string, RegExp | (() => RegExp)>>;
  /**
   * The text fields whose value is an object of strings, such as a directive's attributes. Each has
   * the pattern that its keys must match. The object crosses as JSON.
   */
  readonly maps?: Readonly<Record<string, RegExp>>;
  /** The defaults of the optional fields. If a default is null, an empty text reads as null. */
  readonly defaults?: Readonly<Record<string, unknown>>;
  /** Set for a type that needs a special parent, as an item needs a list. */
  readonly within?: Content;
  /** What the type adds to `textContent`: one of its fields, or a line end. */
  readonly text?: 'literal' | 'newline';

  /** It is a quote: with `>` before each line, or between two fences. */
  readonly quote?: 'prefixed' | 'fenced';
  /** It is no quote, but stands between two fences like one. */
  readonly isFenced?: true;
  /** As a first child, it is written on its parent's opening line. */
  readonly isCaption?: true;
  /** Its children are a footnote, and so no part of the text around it. */
  readonly isNote?: true;
  /** Its children are entries, and it has no Markdown without any. */
  readonly isList?: true;
  /** Its first line is plain text, which would continue a paragraph above. */
  readonly startsWithText?: true;
  /** It opens with a line of its own, such as a label, which its first paragraph continues. */
  readonly hasLabelLine?: true;
  /** Matches the marker at its start, by whose width its later lines are indented. */
  readonly hangingMarker?: RegExp;
  /** It can only be a document's first block. */
  readonly isPreamble?: true;
  /** Inside a link, it is no more than its text. */
  readonly isTextInLink?: true;
}

type NodeTable = Readonly<Record<string, NodeSpec>>;

// A type's id is its index in its table. Both tables open with cmark-gfm's own types in cmark-gfm's
// order, so that an id and a cmark_node_type convert by arithmetic. The types of each syntax follow.

/** The block types. */
export const blockSpecs = {
  document: { content: 'blocks' },
  blockQuote: { content: 'blocks', quote: 'prefixed' },
  list: {
    content: 'items',
    isList: true,
    choices: { ordered: [false, true], delimiter: [null, '.', ')'], tight: [false, true] },
    integer: 'start',
    defaults: { ordered: false, delimiter: null, tight: true, start: 1 },
  },
  item: {
    content: 'blocks',
    within: 'items',
    strings: ['marker'],
    choices: { checked: [null, false, true] },
    patterns: { marker: /^[^\] \t\r\n]$/u },
    defaults: { marker: null, checked: null },
  },
  codeBlock: {
    content: 'none',
    strings: ['info', 'literal'],
    choices: { incomplete: [false, true] },
    hints: ['incomplete'],
    defaults: { info: '' },
    text: 'literal',
  },
  htmlBlock: { content: 'none', strings: ['literal'] },
  customBlock: {
    content: 'any',
    strings: ['onEnter', 'onExit'],
    defaults: { onEnter: '', onExit: '' },
  },
  paragraph: { content: 'inlines', startsWithText: true },
  heading: {
    content: 'inlines',
    strings: ['id'],
    choices: { level: [1, 2, 3, 4, 5, 6] },
    patterns: { id: /^[^{} \t\r\n\\]+$/ },
    defaults: { id: null },
  },
  thematicBreak: { content: 'none' },
  footnoteDefinition: { content: 'blocks', strings: ['label'] },
  // `alignments` crosses as one letter per column: l, c, r, or - for none.
  table: { content: 'rows', strings: ['alignments'], defaults: { alignments: [] } },
  tableRow: { content: 'cells', within: 'rows' },
  tableCell: { content: 'inlines', within: 'cells' },
  definition: { content: 'none', strings: ['url', 'title', 'label'], defaults: { title: '' } },
  fragment: { content: 'any' },
} as const satisfies NodeTable;

// A link that is not a reference has an empty `label` in its record.
const linkSpec = {
  content: 'inlines',
  strings: ['url', 'title', 'label'],
  choices: { referenceType: [null, 'full', 'collapsed', 'shortcut'] },
  defaults: { title: '', label: null, referenceType: null },
} as const;

/** The inline types. */
export const inlineSpecs = {
  text: { content: 'none', strings: ['literal'], text: 'literal', isTextInLink: true },
  softBreak: { content: 'none', text: 'newline' },
  lineBreak: { content: 'none', text: 'newline' },
  code: { content: 'none', strings: ['literal'], text: 'literal' },
  htmlInline: { content: 'none', strings: ['literal'] },
  customInline: {
    content: 'inlines',
    strings: ['onEnter', 'onExit'],
    defaults: { onEnter: '', onExit: '' },
  },
  emphasis: { content: 'inlines' },
  strong: { content: 'inlines' },
  link: linkSpec,
  image: linkSpec,
  footnoteReference: { content: 'none', strings: ['label'] },
  strikethrough: { content: 'inlines' },
} as const satisfies NodeTable;

/** The id of the first type in `blockSpecs`. */
export const firstBlockId = 1;
/** The id of the first type in `inlineSpecs`. */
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
  /** The type's integer field. A parsed document has none, and brings its size in UTF-8 instead. */
  integer: 2,
  /** The node's range in the source. It does not cross back. */
  start: 3,
  end: 4,
  /** Three pairs of offset and length. A negative offset `n` points into the source, at `~n`. */
  strings: 5,
  size: 11,
} as const;
