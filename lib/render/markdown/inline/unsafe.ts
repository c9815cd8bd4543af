// The escaping rules of CommonMark: which characters of plain text would be read as markup, and
// where.

import { lazyPattern } from '../../../engine/lazy-pattern.ts';
import { referenceStart } from '../output/literals.ts';
import type { Variants } from '../reading/reader.ts';
import type { Cursor, MarkdownForm, Unsafe } from '../types.ts';

const bracketed = /\[([^[\]]{0,999})\](?![([])/y;

/**
 * Whether a `[` is closed within its own text, and the two make neither a link nor a definition.
 */
function opensPlainBrackets({ text, at, end, inLink, writer }: Cursor): boolean {
  bracketed.lastIndex = at;
  const [whole, label = ''] = bracketed.exec(text) ?? [];
  if (whole === undefined || at + whole.length > end || inLink || text[at - 1] === ']') {
    return false;
  }
  if (text[at + whole.length] === ':' && (at === 0 || label.startsWith('^'))) return false;
  return !writer.context.labels.couldName(label);
}

/** Whether the character comes straight after the markup of a reference. */
export function followsReference({ text, at, start }: Cursor): boolean {
  return at === start && text[at - 1] === ']';
}

const wordAround = lazyPattern(
  String.raw`(?<=[\p{L}\p{N}\p{M}]_{0,15})_{1,16}[\p{L}\p{N}\p{M}]`,
  'uy',
);

function isInsideWord({ text, at, start, end }: Cursor): boolean {
  wordAround().lastIndex = at;
  if (at === start || !wordAround().test(text) || wordAround().lastIndex > end) return false;
  // All underscores of a run must get the same answer. The pattern sees only 16, so a longer run is
  // escaped whole.
  let first = at;
  while (text[first - 1] === '_') first--;
  return first > start && wordAround().lastIndex - first <= 16;
}

function unless(variant: keyof Variants): (cursor: Cursor) => boolean {
  return ({ writer }) => !writer.context.dialect.reader.variants[variant];
}

/** CommonMark's rules. */
export const commonmarkUnsafe: readonly Unsafe[] = [
  { characters: '\r' },
  { characters: '\n' },
  { characters: '\\', pattern: /\\(?:[!-/:-@[-`{-~\r\n]|(?<=\\\\)$)/ },
  { characters: '&', pattern: referenceStart },
  { characters: '`', paired: true },
  { characters: '<', pattern: /<(?:[a-zA-Z/!?]|[^\s<>@]{1,64}@)/ },
  // Between spaces, a delimiter flanks nothing.
  { characters: '*', paired: true, pattern: /(?<! )\*|\*(?! )/ },
  {
    characters: '_',
    paired: true,
    pattern: /(?<! )_|_(?! )/,
    when: (cursor) => !isInsideWord(cursor),
  },

  { characters: '[', when: (cursor) => !opensPlainBrackets(cursor) },
  { characters: ']', when: ({ inLink }) => inLink },
  { characters: '!', pattern: /!\[/, when: ({ at, end }) => at + 1 === end },
  { characters: '^', when: ({ text, at, start }) => at === start && text[at - 1] === '[' },
  { characters: '(', when: followsReference },
  {
    characters: ':',
    when: (cursor) =>
      followsReference(cursor) && /^\[(?:[^[\]\\]|\\.)*\]$/s.test(labelBefore(cursor)),
  },

  { characters: '>', startsLine: true, pattern: />[ \t]/ },
  { characters: '>', startsLine: true, when: unless('quoteNeedsSpace') },
  { characters: '#', startsLine: true, pattern: /#{1,6}(?:\s|$)/ },
  { characters: '-+*', startsLine: true, pattern: /.(?:\s|$)/ },
  { characters: '-', startsLine: true, pattern: /[- \t]+(?:\n|$)/ },
  {
    characters: '=',
    startsLine: true,
    pattern: /=+[ \t]*(?:\n|$)/,
    when: unless('noSetextHeadings'),
  },
  { characters: '~', startsLine: true, pattern: /~~~/ },
  {
    characters: '.)',
    pattern: /(?<=(?:^|\n)\d{1,9}).(?:\s|$)/,
    when: ({ host }) => host.kind === 'paragraph',
  },
  {
    characters: '#',
    pattern: /(?<=^|[ \t])#+$/,
    when: ({ host }) => host.kind === 'heading',
  },
];

/** The text from the block's start, if it is short enough to be a definition's label. */
function labelBefore({ text, at }: Cursor): string {
  return at < 2000 ? text.slice(0, at) : '';
}

/**
 * With `smart`, a straight quote, `--` or `...` in the tree has to be escaped, or it would be
 * converted.
 */
export const smartPunctuation: MarkdownForm = {
  flag: 'smart',
  unsafe: [
    { characters: '"\'' },
    { characters: '-', pattern: /(?<=-)-/ },
    { characters: '.', pattern: /(?<=\.)\.\./ },
  ],
};

/** Text that would make an item a task. */
export const taskMarkers: MarkdownForm = {
  flag: 'tasklist',
  unsafe: [{ characters: '[', startsLine: true, pattern: /^\[[ \txX]\][ \t]/ }],
};
