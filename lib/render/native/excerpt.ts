// The first words of a document, on one line.

import { lazyPattern } from '../../engine/lazy-pattern.ts';
import type { NativeText, TreeInput } from '../../engine/native.ts';
import { unshare } from '../../engine/unshare.ts';
import { findFencedLines } from '../../foreign/front-matter.ts';
import { flagSet } from '../../options/flags.ts';
import { noRequest } from '../../options/pack.ts';
import { resolveOptions } from '../../options/resolve.ts';
import { defaultSettings, hasFlag, type Settings } from '../../options/settings.ts';
import { commonOptions, type OptionTable } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { decodeInput, requireInput, withoutHalfPair } from '../../parse/input.ts';
import { type Renderable, treeOf } from '../../parse/parse.ts';
import { type StoredNode, stored } from '../../tree/storage/stored.ts';
import { encodeTree } from '../../tree/transfer/encode.ts';
import { writeAs } from './formats.ts';
import { isWrittenFromTree, noLines } from './tree-input.ts';

/** How long an excerpt may be. The other options say how the Markdown is read. */
export interface ExcerptOptions extends Options {
  /** The most that the result's `length` can be, with its ellipsis. Default: 160. */
  maxLength?: number | undefined;
}

const defaultLength = 160;
const ellipsis = '…';
/** How far past the limit the text is needed, to tell whether a word or a character ends there. */
const margin = 64;
const firstRead = 4096;

function tableWithLength(setLength: (maxLength: number) => void): OptionTable {
  return new Map(commonOptions).set('maxLength', {
    validator: {
      type: 'number',
      valid: 'a whole number from 1, or Infinity',
      check: (value) =>
        value === Infinity || (Number.isInteger(value) && (value as number) > 0)
          ? value
          : undefined,
    },
    apply: (_settings, maxLength: number) => setLength(maxLength),
  });
}

/** The words of an input, up to a little more than `needed` UTF-16 units. */
function firstWords(
  input: NativeText | TreeInput,
  needed: number,
  settings: Readonly<Settings>,
): string {
  // A UTF-16 unit takes up to three bytes.
  return writeAs('excerpt', input, settings, { ...noRequest, excerptBytes: 3 * needed + 3 });
}

/** Whether words from the text before `cut` could be markup that the rest of it completes. */
function mayChange(words: string, text: string, cut: number, endsBlock: boolean): boolean {
  if (!endsBlock && /[*_~`[<$|^=+]/.test(words)) return true;
  if (words.includes('[') && text.includes(']:', cut)) return true;
  // These open blocks that count only if they are closed.
  return /\$\$|<script|<style/i.test(words);
}

/** Parses ever longer starts of the text, until one has enough words that the rest cannot change. */
function wordsOfText(text: string, needed: number, settings: Readonly<Settings>): string {
  // Front matter that is cut short would be read as Markdown, so each start holds all of it.
  const frontMatterEnd = findFencedLines(text)?.end ?? 0;
  for (let size = frontMatterEnd + firstRead + 2 * needed; size < text.length; size *= 8) {
    const start = text.slice(0, size);
    const blankLine = Math.max(start.lastIndexOf('\n\n'), start.lastIndexOf('\n\r\n'));
    const endsBlock = blankLine > size - firstRead / 2 && !hasFlag(settings, flagSet('inline'));
    const cut = endsBlock ? blankLine : size;
    const words = firstWords(start.slice(0, cut), needed, settings);
    if (words.length > needed && !mayChange(words.slice(0, needed), text, cut, endsBlock)) {
      return words;
    }
  }
  return firstWords(text, needed, settings);
}

/** A document's blocks cross to the core one at a time, so that the later ones never do. */
function wordsOfTree(root: StoredNode, needed: number, settings: Readonly<Settings>): string {
  const wordsOf = (node: StoredNode): string =>
    firstWords({ ...encodeTree(node), lines: noLines, focus: 0 }, needed, settings);
  if (root.type !== 'document') return wordsOf(root);
  let words = '';
  for (let block = root.firstChild; block && words.length <= needed; block = block.next) {
    const more = wordsOf(block).trimEnd();
    // Its end may be in a later block.
    if (/<script|<style/i.test(more)) return wordsOf(root);
    if (more !== '') words += `${more} `;
  }
  return words;
}

/** Where the segment that holds an index starts. */
function boundary(text: string, index: number, granularity: 'word' | 'grapheme'): number {
  // Firefox before 125 has no segmenter. There, only a surrogate pair is sure to stay whole.
  if (Intl.Segmenter === undefined) return withoutHalfPair(text.slice(0, index)).length;
  return new Intl.Segmenter('en', { granularity }).segment(text).containing(index)?.index ?? 0;
}

const scriptWithoutSpaces = lazyPattern(
  String.raw`[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Mymr}]`,
  'u',
);

function shorten(words: string, maxLength: number): string {
  if (words.length <= maxLength) return words;
  const room = maxLength - ellipsis.length;
  const text = words.slice(0, maxLength + margin);
  let end = text.lastIndexOf(' ', room);
  if (end <= 0 || scriptWithoutSpaces().test(text.slice(end, room + 1)))
    end = boundary(text, room, 'word');
  if (end === 0) end = boundary(text, room, 'grapheme');
  while (end > 0 && /[\s,;:]/.test(text[end - 1] as string)) end--;
  return text.slice(0, end) + ellipsis;
}

/** `excerpt`, with the settings that its options are laid over. */
export function excerptOf(input: Renderable, options: unknown, base: Readonly<Settings>): string {
  let maxLength = defaultLength;
  const table = tableWithLength((given) => {
    maxLength = given;
  });
  const settings = resolveOptions(options, table, base);
  const needed = maxLength + margin;
  const words = isWrittenFromTree(input, settings)
    ? wordsOfTree(stored(treeOf(input, settings)), needed, settings)
    : wordsOfText(decodeInput(requireInput(input), settings), needed, settings);
  return unshare(shorten(words.trim(), maxLength));
}

/**
 * The first words of Markdown or a node on one line, for a preview or a meta description. It is
 * plain text, so escape it for HTML. The limits apply only to the part of a string that is read.
 *
 * @example
 * excerpt('# Hello\n\nA *long* story', { maxLength: 14 }); // 'Hello A long…'
 */
export function excerpt(input: Renderable, options?: ExcerptOptions): string {
  return excerptOf(input, options, defaultSettings);
}
