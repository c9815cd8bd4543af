// Applies the escaping rules to the text among a block's pieces.

import { overlapTest } from '../../../tree/model/tags.ts';
import { characterReference } from '../base/literals.ts';
import { asciiPunctuation, type Variants } from '../base/reader.ts';
import type { Cursor, Dialect, Place, Unsafe, Writer } from '../base/state.ts';
import { Draft, type Escape } from './draft.ts';
import { firstOf, type Piece } from './pieces.ts';

type MovingCursor = { -readonly [Key in keyof Cursor]: Cursor[Key] };

/** A rule for one character. All have the same shape, which keeps the loop over them fast. */
interface Rule {
  readonly pattern: RegExp | undefined;
  readonly startsLine: boolean;
  readonly paired: boolean;
  readonly sparesNewText: boolean;
  readonly when: Unsafe['when'];
  readonly replacement: string;
}

const heapBytesPerEscape = 100;

function holds({ startsLine, paired, pattern, when }: Rule, cursor: Cursor): boolean {
  const { text, at, place } = cursor;
  if (startsLine && (place.kind !== 'paragraph' || (at > 0 && text[at - 1] !== '\n'))) return false;
  if (pattern !== undefined) {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
  }
  if (paired && place.around === undefined) {
    const character = text[at] as string;
    if (!text.includes(character, at + 1) && text.indexOf(character) === at) return false;
  }
  return when === undefined || when(cursor);
}

/** Whether a character is escaped with a backslash, and not written as a character reference. */
export function takesBackslash(character: string, variants: Variants): boolean {
  if (variants.escapedBracketsPair && (character === ']' || character === ')')) return false;
  return !variants.backslashMakesNode && asciiPunctuation.test(character);
}

/** The rules of one dialect, by character. */
export class Escaper {
  readonly #rules: (Rule[] | undefined)[] = new Array(128).fill(undefined);

  constructor(rules: readonly Unsafe[], variants: Variants) {
    for (const {
      characters,
      pattern,
      startsLine = false,
      paired = false,
      sparesNewText = false,
      when,
      ...rest
    } of rules) {
      const sticky = pattern && new RegExp(pattern.source, `${pattern.flags}y`);
      for (const character of characters) {
        const replacement =
          rest.replacement ??
          (takesBackslash(character, variants) ? `\\${character}` : characterReference(character));
        const code = character.charCodeAt(0);
        const rule = { pattern: sticky, startsLine, paired, sparesNewText, when, replacement };
        this.#rules[code] = [...(this.#rules[code] ?? []), rule];
      }
    }
  }

  /** What to write for the character at a cursor, if it must not stay as it is. */
  replacementAt(cursor: Cursor): string | undefined {
    const rules = this.#rules[cursor.text.charCodeAt(cursor.at)];
    return rules?.find((rule) => holds(rule, cursor))?.replacement;
  }

  /** Joins the pieces, and finds what the rules would escape in them. */
  draft(pieces: readonly Piece[], place: Place, writer: Writer): Draft {
    // The rules see the real neighbours of a character, so references are put in first.
    let text = place.around?.before ?? '';
    const start = text.length;
    for (const piece of pieces) {
      const isEncoded = piece.encodesFirst || piece.encodesLast;
      piece.start = text.length;
      text += isEncoded ? piece.split().join('') : piece.value;
      piece.end = text.length;
    }
    const end = text.length;
    text += place.around?.after ?? '';

    const cursor: MovingCursor = {
      text,
      at: 0,
      start: 0,
      end: 0,
      literal: '',
      index: 0,
      inLink: false,
      place,
      writer,
    };
    const escapes: Escape[] = [];
    let expected = 0;
    for (const piece of pieces) {
      if (piece.role !== 'text') continue;
      const parts = piece.encodesFirst || piece.encodesLast ? piece.split() : null;
      cursor.start = piece.start + (parts?.[0].length ?? 0);
      cursor.end = piece.end - (parts?.[2].length ?? 0);
      cursor.inLink = piece.inLink;
      cursor.literal = piece.value;
      const shift = (piece.encodesFirst ? firstOf(piece.value).length : 0) - cursor.start;
      const touchesFresh = piece.fresh && overlapTest(piece.fresh);
      let escaped = 0;
      for (let at = cursor.start; at < cursor.end; at++) {
        if (escapes.length > expected) {
          writer.context.limits.heap.expect(heapBytesPerEscape);
          expected++;
        }
        if (piece.escaped !== null) {
          while ((piece.escaped[escaped] ?? at + shift) < at + shift) escaped++;
          if (piece.escaped[escaped] === at + shift) {
            escapes.push({ at, replacement: `\\${text[at]}`, isFresh: false, isFixed: true });
            continue;
          }
        }
        const code = text.charCodeAt(at);
        const rules = code < 128 ? this.#rules[code] : undefined;
        if (rules === undefined) continue;
        cursor.at = at;
        cursor.index = at + shift;
        const rule = rules.find((each) => holds(each, cursor));
        if (rule === undefined) continue;
        const isFresh = touchesFresh?.(cursor.index, cursor.index + 1) ?? false;
        if (isFresh && rule.sparesNewText) continue;
        const isFixed =
          at === 0 &&
          (isFresh || place.around === undefined) &&
          rules.some((each) => each.startsLine && holds(each, cursor));
        escapes.push({ at, replacement: rule.replacement, isFresh, isFixed });
      }
    }
    return new Draft(text, { start, end }, pieces, escapes);
  }
}

const escapers = new WeakMap<Dialect, Escaper>();

/** The escaper for all of a dialect's rules. */
export function escaperOf(dialect: Dialect): Escaper {
  let escaper = escapers.get(dialect);
  if (escaper === undefined) {
    const rules = dialect.forms.flatMap((form) => form.unsafe ?? []);
    escaper = new Escaper(rules, dialect.reader.variants);
    escapers.set(dialect, escaper);
  }
  return escaper;
}
