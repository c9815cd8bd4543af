// Every message that crosses between TypeScript and the core, other than a tree's records.
//
// A message is a list of 32-bit words and a pool of strings; message-codec.ts describes the wire
// format. The build makes a type, a reader and a writer for each declaration below, in both
// languages: `lib/schema/generated/messages.ts`, and `generated/messages.h`, whose names are in the
// namespace `message`. To add a field, add it here and build. A field of `Request` also needs its
// empty value in `noRequest`, in lib/options/pack.ts.

/**
 * The type of a field: one of these words or the name of a declaration below, followed by `[]` for
 * a list or by `?` for a value that may be missing (`null`, `std::nullopt`).
 *
 * - `boolean`, `string`
 * - `int`: a signed 32-bit integer
 * - `number`: a whole number from 0 to 2^53
 * - `offset`: a position in the text that a result has before its pool, usually HTML. The core
 *   counts it in UTF-8 bytes, and TypeScript receives it in UTF-16 units.
 */
export type FieldType = string;

/** A struct's fields, in the order in which they cross. */
export type Fields = Readonly<Record<string, FieldType>>;

/**
 * What one segment of a streamed text tells the others. A fact is known by its kind and its `name`.
 * The name of a link or a footnote is its label, normalized: case-folded, with single spaces.
 */
const facts: Readonly<Record<string, Fields>> = {
  linkDefinition: { name: 'string', url: 'string', title: 'string' },
  /** That a footnote is defined. `label` is as it was written. */
  footnoteLabel: { name: 'string', label: 'string' },
  /** A footnote's number, and how many references it has up to the segment's end. */
  footnoteUses: { name: 'string', number: 'int', references: 'int' },
  /** How many footnotes, or how many inline notes, have been numbered up to the segment's end. */
  counter: { name: 'string', count: 'int' },
  /** That a heading has the id `name`, and how many more headings have asked for it. */
  headingId: { name: 'string', repeats: 'int' },
  /** That the author has written the id `name`, which has a capital. */
  declaredId: { name: 'string' },
  // These are about a block that is cut into segments. It is named by its first line and its depth.
  /** That the list has a blank line between two items or inside one. */
  looseList: { name: 'string' },
  /** That one of the list's items is a task. */
  taskList: { name: 'string' },
  /** That the text ends before the fence is closed. */
  incompleteFence: { name: 'string' },
};

/** One of a few words. It is a union of strings in TypeScript, and an `enum class` in C++. */
export const enums: Readonly<Record<string, readonly string[]>> = {
  UrlKind: ['link', 'image'],
  FactKind: Object.keys(facts),
  /**
   * Several segments may write the same fact. This says whose is wanted: that of the first of them,
   * of the nearest one before the segment that asks, or of the last.
   */
  FactSource: ['first', 'previous', 'last'],
};

/**
 * One of several structs. TypeScript tells them apart by a field `kind`, and C++ has a
 * `std::variant`. The struct of the case `code` of the union `Payload` is named `CodePayload`.
 */
export const unions: Readonly<Record<string, Readonly<Record<string, Fields>>>> = {
  /** What a hole in a draft stands for. It is all that is needed to write the hole again. */
  Payload: {
    /** A code block. `codeStart` is just after its `<code>` start tag. */
    code: { code: 'string', info: 'string', codeStart: 'offset', incomplete: 'boolean' },
    /** The start tag of a link that Markdown or a syntax makes. */
    link: {
      title: 'string',
      className: 'string',
      attributes: 'Attribute[]',
      /** Whether the site's options made its URL, as they do a mention's. */
      isSiteUrl: 'boolean',
    },
    /** An image that Markdown or a syntax makes. */
    image: {
      alt: 'string',
      title: 'string',
      className: 'string',
      attributes: 'Attribute[]',
      isSiteUrl: 'boolean',
    },
    /** A start tag in sanitized HTML, with the text that follows its name as it was written. */
    tag: { tag: 'string', attributes: 'string' },
    /** A node of raw HTML under `unsafe`. */
    rawHtml: { html: 'string', isBlock: 'boolean' },
    /** The `</a>` of the link whose start tag is the hole at the index `startTag`. */
    linkEnd: { startTag: 'int' },
  },
  Fact: facts,
  /** What the parser needs to go on with a block. `line` is its first, counted in the whole text. */
  OpenBlock: {
    quote: { line: 'int' },
    /** `bullet` is the code of `-`, `+` or `*`. */
    list: { line: 'int', isOrdered: 'boolean', bullet: 'int', hasParenthesis: 'boolean' },
    /** `contentIndent` is how many columns its further lines are indented by. */
    item: { line: 'int', contentIndent: 'int' },
    /** A letter for each column. */
    table: { line: 'int', alignments: 'string' },
    /** Of the opening fence: the code of its character, how many it has, and the spaces before it. */
    fence: { line: 'int', character: 'int', length: 'int', indent: 'int' },
  },
};

/** The structs, by name. */
export const structs: Readonly<Record<string, Fields>> = {
  // What TypeScript asks for.

  /** What one call is to do, beyond what its options say. Most calls have no request. */
  Request: {
    draft: 'DraftRequest?',
    /** Set if TypeScript has worked out the heading ids. Each heading's `id` is then final. */
    givenIds: 'GivenIds?',
    /** For a batch: the `idSuffix` of each document, or none. */
    idSuffixes: 'string[]',
    /** For an excerpt: the core may stop once it has written this many bytes. */
    excerptBytes: 'number',
    /** Set if the input is part of a longer text, whose other definitions count too. */
    segment: 'SegmentRequest?',
    refill: 'RefillRequest?',
    /** For a tree: where its tasks are in the text that they were parsed from, by record. */
    taskOffsets: 'TaskOffset[]',
    /** How many UTF-16 units of text come before the input. It is added to each task's offset. */
    sourceOffset: 'int',
  },
  /** Makes the HTML a draft, and says what the draft is to list. */
  DraftRequest: {
    /** A hole for each code block. */
    code: 'boolean',
    /** A hole for each tag that has a URL. */
    urls: 'boolean',
    /** A hole for each link that a syntax offers to its hook, such as `references.resolve`. */
    offers: 'boolean',
    /** The ids of the node types that have a `render` hook. Such a node gets marks. */
    hookedTypes: 'int[]',
    /** Whether a hook makes the heading ids, and so must be given each heading's node. */
    hooksHeadings: 'boolean',
    /** Where the start tag of each block is. */
    blockTags: 'boolean',
    /** The references, tasks, links and headings, for `compile`. */
    contents: 'boolean',
  },
  TaskOffset: { record: 'int', offset: 'int' },
  SegmentRequest: {
    /** How many lines come before the segment. Unless that is 0, it cannot have front matter. */
    lineOffset: 'int',
    facts: 'GivenFact[]',
    /** What is open where it starts, if that is inside a block. */
    continues: 'Continuation?',
    /** The same for the next segment. The end tags of those blocks are not written. */
    continuedBy: 'Continuation?',
    /** Set if it may be cut inside a block, and not only between top-level ones. */
    innerCuts: 'InnerCuts?',
    /** Whether a link back to a reference is written by the segment that has the reference. */
    splitsFootnotes: 'boolean',
  },
  InnerCuts: {
    /** The least bytes from one cut to the next. */
    spacing: 'int',
    /** Whether the lines of a fence count, besides items and rows. */
    inFences: 'boolean',
  },
  /** What stays open across a cut. */
  Continuation: {
    /** Outermost first. */
    blocks: 'OpenBlock[]',
    /** A bit for the level of each heading whose `<section>` is open. */
    openSections: 'int',
    /** Whether the cut is before an item that a blank line parts from the item above. */
    followsBlankLine: 'boolean',
  },
  GivenFact: { from: 'FactSource', fact: 'Fact' },
  GivenIds: {
    /** The id of each heading in raw HTML that has no `id` attribute, in order. */
    rawHeadings: 'string[]',
  },
  /** Has the core write some holes of a draft again, with the URLs that hooks have given. */
  RefillRequest: {
    maxOutputBytes: 'number',
    /** The size of the rest of the page, which counts against that limit too. */
    keptBytes: 'number',
    refills: 'Refill[]',
  },
  Refill: {
    payload: 'Payload',
    /** One for each of the hole's URLs, in order. */
    answers: 'UrlAnswer[]',
    /** Text to write after a link's start tag, in place of the link's content. */
    text: 'string?',
  },
  UrlAnswer: {
    url: 'string',
    /** Whether to leave out the link or the image, and keep only its text. */
    isDeclined: 'boolean',
    /** More attributes for the tag that has the URL. */
    attributes: 'Attribute[]',
  },

  // What the core answers.

  /** Follows the text of a call whose request or format has more to say than that text. */
  Report: {
    /** The input is text, and a hook needs one of its nodes. Parse it, and render the tree. */
    needsTree: 'boolean',
    /** Missing if the draft has nothing to list, so that the text is the finished page. */
    draft: 'Draft?',
    /** For the format `outline`. */
    outline: 'OutlineHeading[]',
    /** For the format `contents`, whose input is a finished page. */
    contents: 'PageContents?',
    segment: 'SegmentReport?',
  },
  /**
   * Describes the HTML of a segment. If that has footnotes, it is a draft in parts: the segment's
   * blocks, the opening of the footnote section, each of `footnoteParts`, and its closing.
   */
  SegmentReport: {
    /** The size of the HTML in UTF-8, apart from the section's own tags, which all segments share. */
    bytes: 'number',
    frameBytes: 'int',
    /** Whether the next segment is written as it would be at the start of a text. */
    isClosed: 'boolean',
    /** Whether the HTML of the blocks ends with a line feed, or is empty. */
    endsLine: 'boolean',
    /** Where it can be cut, whatever text follows. */
    cuts: 'Cut[]',
    footnoteParts: 'FootnotePart[]',
    /** The facts that it has asked for, whether or not they were given. */
    reads: 'FactRead[]',
    writes: 'Fact[]',
  },
  Cut: {
    /** The first line after the cut, counted from 1. */
    line: 'int',
    continuation: 'Continuation?',
  },
  /**
   * A footnote, or with `splitsFootnotes` a part of one: its start up to the end of its first link
   * back, some further links back, or its end.
   */
  FootnotePart: {
    number: 'int',
    /** The ordinal of its first link back: 1 for the start, and 0 for the end. */
    firstLink: 'int',
  },
  FactRead: { from: 'FactSource', kind: 'FactKind', name: 'string' },
  /** Describes HTML that is written as if there were no hooks. */
  Draft: {
    /** The size of the HTML in UTF-8, and the most that the finished page may have. */
    bytes: 'number',
    maxOutputBytes: 'number',
    /** In the order of the HTML. They do not overlap. */
    holes: 'Hole[]',
    marks: 'Mark[]',
    blockTags: 'BlockTag[]',
    /** Where each part but the last ends, if the HTML is to be finished as several strings. */
    partEnds: 'PartEnd[]',
    references: 'DraftReference[]',
    tasks: 'DraftTask[]',
    /** Missing if a hook may yet change the page. */
    contents: 'PageContents?',
    /** For text: the nodes that have marks. A mark's `record` is then an index of this list. */
    hookedNodes: 'HookedNode[]',
  },
  /** A node's type and fields, as in its record. */
  HookedNode: {
    head: 'int',
    integer: 'int',
    /** How many nodes of its type come before it in the document. */
    ordinal: 'int',
    string0: 'string',
    string1: 'string',
    string2: 'string',
  },
  /** `start` and `end` are those of its start tag, and `hole` is that tag's hole or -1. */
  DraftReference: {
    start: 'offset',
    end: 'offset',
    hole: 'int',
    /** As in an `Offer`. */
    subject: 'string[]',
    inQuote: 'boolean',
  },
  /** `start` and `end` are those of its checkbox. */
  DraftTask: { start: 'offset', end: 'offset', checked: 'boolean', sourceOffset: 'int' },
  PageContents: { links: 'PageLink[]', headings: 'PageHeading[]' },
  PageLink: { url: 'string', kind: 'UrlKind' },
  PageHeading: { level: 'int', text: 'string', id: 'string' },
  /** It lies outside every hole and every node that has marks. */
  PartEnd: { offset: 'offset', holesBefore: 'int', marksBefore: 'int' },
  /** A stretch of a draft that a hook may replace. It is empty if its URL was refused. */
  Hole: {
    start: 'offset',
    end: 'offset',
    /** Where it starts and ends in UTF-8, for counting against `maxOutputBytes`. */
    startByte: 'int',
    endByte: 'int',
    payload: 'Payload',
    urls: 'HoleUrl[]',
    /** Set for a link that is made only if a syntax's hook agrees. */
    offer: 'Offer?',
  },
  HoleUrl: { url: 'string', kind: 'UrlKind' },
  Offer: {
    /** What the hook is asked about. Only the syntax knows what these strings mean. */
    subject: 'string[]',
    /** What is shown if the hook declines. */
    text: 'string',
  },
  Attribute: { name: 'string', value: 'string' },
  /**
   * A node that has a `render` hook gets four marks: at its start, at the start and the end of its
   * children, and at its end.
   */
  Mark: {
    record: 'int',
    offset: 'offset',
    /** This orders a mark and an empty hole that have the same offset. */
    holesBefore: 'int',
  },
  /** A start tag that was written for a block. */
  BlockTag: {
    /** Of its `<`. */
    offset: 'offset',
    /** The block's range in the source, in UTF-16 units. For a tree, `start` is its record. */
    start: 'int',
    end: 'int',
  },
  /** A heading that the HTML has, outside footnotes. */
  OutlineHeading: {
    /** Of the heading, or of the raw HTML that has its start tag. */
    record: 'int',
    level: 'int',
    /** What its id is made from: shortcodes and math are as they were written. */
    spelled: 'string',
    /** What a reader sees, without images. */
    text: 'string',
    /** The `id` attribute of a heading in raw HTML, without its prefix. */
    ownId: 'string?',
  },
  /** Follows the new HTML of the holes of a `RefillRequest`. */
  RefillReport: { fillings: 'Filling[]' },
  Filling: {
    /** Where its HTML ends. It starts where the filling before it ends. */
    end: 'offset',
    /** Where the end tag of its link ends, which follows at once. It is empty if there is none. */
    endTagEnd: 'offset',
  },
};
