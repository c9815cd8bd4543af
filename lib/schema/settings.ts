// What the native side is told about a call. The C++ enums are generated from these lists.

const coreFlags = [
  'table',
  'strikethrough',
  'autolink',
  'tasklist',
  'tagfilter',
  'footnotes',
  'smart',
  'hardBreaks',
  'noBreaks',
  'sourcePositions',
  'githubPreLang',
  'fullInfoString',
  'liberalHtmlTag',
  'strikethroughDoubleTilde',
  'tableStyleAttributes',
  'strictCommonmark',
  'partial',
  'unsafe',
  'escapeHtml',
  'sanitizeHtml',
  // The sanitizer follows github.com further: it shows filtered tags, and unlinks what leads nowhere.
  'githubHtml',
  'githubTasks',
  'githubFootnotes',
  'nofollow',
  'headingIds',
  'prefixIds',
  'headingPermalinks',
  'headingSections',
  'explicitIds',
  'keepIdCase',
  'foldIdAccents',
  'refuseDuplicateIds',
  'numberIdsFromTwo',
  // Each heading's `id` is final, since JavaScript has worked them out.
  'givenIds',
  // Each of these makes the HTML a draft, which says where hooks may change it.
  'draftCode',
  'draftUrls',
  'draftOffers',
  // The draft of a tree marks the nodes of `markedTypes`. That of a text asks for the tree at the
  // first such node, or under `draftHeadings` at the first heading.
  'draftMarks',
  'draftHeadings',
  // The HTML of a piece is followed by what it read from other pieces and has for them.
  'reportsCarry',
  // The draft also says where each block's start tag is.
  'draftPlaces',
] as const;

const coreValues = [
  'maxInputBytes',
  'maxMemoryBytes',
  'maxDepth',
  'maxOutputBytes',
  'width',
  'idPrefix',
  'idSuffix',
  // One for each document of a job, each followed by a space.
  'idSuffixes',
  'sanitize',
  // Under `givenIds`: the id of each raw heading without one of its own, each followed by a line feed.
  'rawHeadingIds',
  // How much of an excerpt is enough.
  'excerptBytes',
  // The ids of the node types that have a `render` hook, each followed by a space.
  'markedTypes',
  // Makes the input one piece of a longer text, and has what it needs to know of the others.
  'carried',
] as const;

/** On-off settings: the core's, then those of each syntax. A flag's index is its bit. */
export const flagNames: FlagName[] = [...coreFlags];

/**
 * Settings that carry a value: the core's, then those of each syntax. They cross as one string, in
 * this order, joined by NUL. An empty or missing entry means the default; a number is written in
 * decimal digits.
 */
export const valueNames: ValueName[] = [...coreValues];

/** The limits of a call that sets none. */
export const defaultLimits = {
  maxInputBytes: 64 * 2 ** 20,
  maxMemoryBytes: 2 * 2 ** 30,
  maxDepth: 1000,
  /** `maxOutputBytes` defaults to this plus `outputBytesPerInputByte` times the input. */
  baseOutputBytes: 2 ** 20,
  outputBytesPerInputByte: 100,
} as const;

/** `maxOutputBytes` for an input of this size, if the option is not set. */
export function defaultOutputLimit(inputBytes: number): number {
  return defaultLimits.baseOutputBytes + defaultLimits.outputBytesPerInputByte * inputBytes;
}

/** Why a native call gave up. It returns `{ failure, detail, about }`, where `failure` indexes this list. */
export const failureNames = [
  // `detail` is the limit that was in force.
  'maxInputBytes',
  'maxMemoryBytes',
  'maxDepth',
  'maxOutputBytes',
  // The system refused an allocation.
  'outOfMemory',
  // `detail` is the most bytes that the parser can address, whatever `maxInputBytes` says.
  'inputTooLong',
  // `detail` is the length of the longest string that V8 can make.
  'stringTooLong',
  // `detail` is the offset of the first bad byte.
  'invalidUtf8',
  // `detail` is the index of the record at which a tree stops making sense.
  'malformedTree',
  // `about` is the id.
  'duplicateId',
] as const;

/** What the addon writes. A format crosses as its index. */
export const formatNames = ['html', 'text', 'xml', 'latex', 'man', 'excerpt', 'outline'] as const;

/** What a hole in a draft is, and its recipe's two strings. A form crosses as its index. */
export const holeForms = [
  // A code block: its code and its info string.
  'code',
  // An image's URL.
  'image',
  // A link's URL: a title to follow it.
  'destination',
  // The same, and then `rel`.
  'link',
  // A Markdown link's start tag, up to its `>`: its title.
  'anchor',
  // A Markdown image's `src` attribute.
  'source',
  // A start tag that is sanitized, up to its `>`: its name and its attributes as they were written.
  'tag',
  // Raw HTML under `unsafe`: its text.
  'htmlBlock',
  'htmlInline',
  // A link that a syntax makes only if a hook agrees, around the `destination` before it: the text
  // to show otherwise, and what the hook is asked.
  'offer',
] as const;

/** The flags of each syntax, as keys. The build adds them. */
// biome-ignore lint/suspicious/noEmptyInterface: filled by declaration merging.
export interface SyntaxFlags {}
/** The values of each syntax, as keys. The build adds them. */
// biome-ignore lint/suspicious/noEmptyInterface: filled by declaration merging.
export interface SyntaxValues {}

/** A switch of the addon. */
export type FlagName = (typeof coreFlags)[number] | keyof SyntaxFlags;
/** A number or a text that the addon takes. */
export type ValueName = (typeof coreValues)[number] | keyof SyntaxValues;
/** A format that the addon writes. */
export type FormatName = (typeof formatNames)[number];
/** A reason for the addon to give up. */
export type FailureName = (typeof failureNames)[number];

/** Why the addon gave up on a document. `failure` indexes `failureNames`. */
export interface Failure {
  readonly failure: number;
  readonly detail: number;
  readonly about: string;
}
