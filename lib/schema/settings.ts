// A call's settings, limits and failures, as both languages know them. The build makes the C++
// enums and structs from these lists.

import type { Values } from './generated/values.ts';
import type { Fields, FieldType } from './messages.ts';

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
  'markIncomplete',
  'unsafe',
  'escapeHtml',
  'sanitizeHtml',
  // The sanitizer follows github.com further: it shows filtered tags, and unlinks what leads nowhere.
  'githubHtml',
  // Tags that are only named in prose, as in `Promise<void>`, are shown as text.
  'proseTags',
  'githubTasks',
  'githubFootnotes',
  'nofollow',
  'interactiveTasks',
  'headingIds',
  'prefixIds',
  'headingPermalinks',
  'headingSections',
  'explicitIds',
  'keepIdCase',
  'foldIdAccents',
  'refuseDuplicateIds',
  'numberIdsFromTwo',
  'inline',
  'emailText',
  // These, up to `noStrong`, are for the option `disable`. The first is on if any other one is.
  'disablesMarkup',
  'noHeading',
  'noImage',
  'noLink',
  'noBlockQuote',
  'noList',
  'noThematicBreak',
  'noFencedCode',
  'noIndentedCode',
  'noCode',
  'noEmphasis',
  'noStrong',
  // Switches the parser's fast paths off. No option sets it: tests use it to compare the two.
  'generalPaths',
] as const;

/** The types are those of messages.ts. A number that is missing has its default. */
const coreValues: Fields = {
  maxInputBytes: 'number?',
  maxMemoryBytes: 'number?',
  maxDepth: 'number?',
  maxOutputBytes: 'number?',
  width: 'number?',
  idPrefix: 'string',
  idSuffix: 'string',
  // What the option `sanitize` adds to the sanitizer's lists, in lower case.
  sanitize: 'SanitizeAdditions?',
  links: 'LinkValues?',
  images: 'ImageValues?',
};

const coreValueStructs: Readonly<Record<string, Fields>> = {
  SanitizeAdditions: { tags: 'string[]', attributes: 'AddedAttribute[]', schemes: 'string[]' },
  // The tag `*` stands for all.
  AddedAttribute: { tag: 'string', name: 'string' },
  // A list of schemes or hosts that is missing allows all, and an empty one allows none.
  LinkValues: {
    base: 'BaseUrl?',
    internal: 'HostPattern[]',
    external: 'SiteAttribute[]',
    schemes: 'string[]?',
  },
  ImageValues: { base: 'BaseUrl?', hosts: 'HostPattern[]?', attributes: 'SiteAttribute[]' },
  // `https://a.example` and `/docs/page`. The origin is empty for a base that is only a path.
  BaseUrl: { origin: 'string', path: 'string' },
  // `*.a.example` has the name `.a.example`, which a host must end with.
  HostPattern: { name: 'string', isSuffix: 'boolean', port: 'int?' },
  SiteAttribute: { name: 'string', value: 'string' },
};

/** On-off settings: the core's, then those of each syntax. A flag's index is its bit. */
export const flagNames: FlagName[] = [...coreFlags];

/**
 * Settings that carry a value: the core's, then those of each syntax. The build makes the message
 * `Values` of them, in `lib/schema/generated/values.ts` and in `generated/setting_values.h`.
 */
export const valueFields: Record<string, FieldType> = { ...coreValues };

/** The structs that those values use. */
export const valueStructs: Record<string, Fields> = { ...coreValueStructs };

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

/** Why a call of the core gave up. It returns `{ failure, detail, about }`, where `failure` indexes this list. */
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

/** What the core writes. A format crosses as its index. */
export const formatNames = [
  'html',
  'text',
  'xml',
  'latex',
  'man',
  'excerpt',
  'outline',
  'contents',
] as const;

/** The arguments of a call in WebAssembly, each of which has memory of its own. */
export const wasmSlots = ['callWords', 'callPool', 'text', 'records', 'pool', 'lines'] as const;

/** The flags of each syntax, as keys. The build adds them. */
// biome-ignore lint/suspicious/noEmptyInterface: filled by declaration merging.
export interface SyntaxFlags {}

/** An on-off setting. */
export type FlagName = (typeof coreFlags)[number] | keyof SyntaxFlags;
/** A setting that has a value. */
export type ValueName = keyof Values;
/** A format that the core writes. */
export type FormatName = (typeof formatNames)[number];
/** A reason for the core to give up. */
export type FailureName = (typeof failureNames)[number];

/** Why the core gave up on a document. `failure` indexes `failureNames`. */
export interface Failure {
  readonly failure: number;
  readonly detail: number;
  readonly about: string;
}
