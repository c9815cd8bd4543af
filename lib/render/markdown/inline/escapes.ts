// Escapes the text of a block, in two steps. `Escaper` finds every character that a rule says could
// be markup. `escapeLeast` then keeps the smallest set of those escapes with which the block is
// still parsed the same.

import { heapBytes } from '../../../engine/heap.ts';
import { findForeignRanges } from '../../../foreign/ranges.ts';
import { firstOverlap, type Range } from '../../../tree/model/ranges.ts';
import { Output } from '../output/lines.ts';
import { characterReference } from '../output/literals.ts';
import { fingerprint } from '../reading/fingerprint.ts';
import { asciiPunctuation, type Variants } from '../reading/reader.ts';
import type { Context, Cursor, Dialect, Host, Unsafe, Writer } from '../types.ts';
import { firstOf, type Token } from './tokens.ts';

/** A character that a rule would escape. */
interface Escape {
  readonly at: number;
  readonly replacement: string;
  /** Whether the character was added by an edit. If not, it stood unescaped in the source. */
  readonly isNewText: boolean;
  /**
   * Whether the escape is always written. Either the source had it, or the character could start a
   * block, which a check of this paragraph alone cannot rule out.
   */
  readonly isFixed: boolean;
}

type EscapeFilter = (it: Escape, isInTag: boolean) => boolean;

/**
 * A block's inline Markdown without backslashes, and the escapes that the rules would add to it.
 */
export class EscapeCandidates {
  readonly escapes: readonly Escape[];
  readonly #text: string;
  /** The part of the text that is being written. */
  readonly #range: Range;
  readonly #tokens: readonly Token[];
  /** Where each token ends in the text. Null if applying escapes would move none. */
  readonly #ends: readonly number[] | null;
  #tags: readonly Range[] | undefined;

  constructor(text: string, range: Range, tokens: readonly Token[], escapes: readonly Escape[]) {
    this.escapes = escapes;
    this.#text = text;
    this.#range = range;
    this.#tokens = tokens;
    this.#ends = escapes.length > 0 || range.start > 0 ? tokens.map(({ end }) => end) : null;
  }

  /** The Markdown with some of the escapes. It also sets each token's range in the result. */
  apply(escapes: readonly Escape[]): string {
    const text = this.#text;
    const ends = this.#ends;
    if (ends === null) return text.slice(0, this.#range.end);
    const output = new Output();
    let copied = this.#range.start;
    let next = 0;
    let start = 0;
    for (const [index, token] of this.#tokens.entries()) {
      const end = ends[index] as number;
      for (let it = escapes[next]; it !== undefined && it.at < end; it = escapes[++next]) {
        output.add(text.slice(copied, it.at) + it.replacement);
        copied = it.at + 1;
      }
      token.start = start;
      token.end = output.length + end - copied;
      start = token.end;
    }
    return output.toString() + text.slice(copied, this.#range.end);
  }

  /**
   * The escapes of new text outside template tags. When `preserve` edits part of a block, it writes
   * only these.
   */
  get ofNewText(): Escape[] {
    return this.#select((it, isInTag) => it.isNewText && !isInTag);
  }

  /**
   * Smaller sets of escapes that may be enough, the smallest first.
   *
   * @param knowsLabels Whether a check can tell which brackets in new text would make a link.
   */
  *alternatives(knowsLabels: boolean): Iterable<readonly Escape[]> {
    const tests: EscapeFilter[] = [
      (it, isInTag) => !knowsLabels && it.isNewText && !isInTag,
      (it, isInTag) => it.isNewText && !isInTag,
      (_, isInTag) => !isInTag,
    ];
    let tried = -1;
    for (const test of tests) {
      const chosen = this.#select(test);
      if (chosen.length > tried && chosen.length < this.escapes.length) yield chosen;
      tried = chosen.length;
    }
  }

  #select(test: EscapeFilter): Escape[] {
    if (this.escapes.length === 0) return [];
    this.#tags ??= findForeignRanges(this.#text).spans;
    const tags = this.#tags;
    return this.escapes.filter(
      (it) => it.isFixed || test(it, Boolean(firstOverlap(tags, it.at, it.at + 1))),
    );
  }
}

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

function holds({ startsLine, paired, pattern, when }: Rule, cursor: Cursor): boolean {
  const { text, at, host } = cursor;
  if (startsLine && (host.kind !== 'paragraph' || (at > 0 && text[at - 1] !== '\n'))) return false;
  if (pattern !== undefined) {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
  }
  if (paired && host.around === undefined) {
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

  /** Joins the tokens, and finds what the rules would escape in those that are text. */
  scan(tokens: readonly Token[], host: Host, writer: Writer): EscapeCandidates {
    // The rules see the real neighbours of a character, so references are put in first.
    let text = host.around?.before ?? '';
    const start = text.length;
    for (const token of tokens) {
      const isEncoded = token.encodesFirst || token.encodesLast;
      token.start = text.length;
      text += isEncoded ? token.split().join('') : token.value;
      token.end = text.length;
    }
    const end = text.length;
    text += host.around?.after ?? '';

    const cursor: MovingCursor = {
      text,
      at: 0,
      start: 0,
      end: 0,
      literal: '',
      index: 0,
      inLink: false,
      host,
      writer,
    };
    const escapes: Escape[] = [];
    let expected = 0;
    for (const token of tokens) {
      if (token.role !== 'text') continue;
      const parts = token.encodesFirst || token.encodesLast ? token.split() : null;
      cursor.start = token.start + (parts?.[0].length ?? 0);
      cursor.end = token.end - (parts?.[2].length ?? 0);
      cursor.inLink = token.inLink;
      cursor.literal = token.value;
      const shift = (token.encodesFirst ? firstOf(token.value).length : 0) - cursor.start;
      let escaped = 0;
      for (let at = cursor.start; at < cursor.end; at++) {
        if (escapes.length > expected) {
          writer.context.limits.heap.spend(heapBytes.smallObject);
          expected++;
        }
        if (token.escaped !== null) {
          while ((token.escaped[escaped] ?? at + shift) < at + shift) escaped++;
          if (token.escaped[escaped] === at + shift) {
            escapes.push({ at, replacement: `\\${text[at]}`, isNewText: false, isFixed: true });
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
        const isNewText = Boolean(
          firstOverlap(token.newRanges ?? [], cursor.index, cursor.index + 1),
        );
        if (isNewText && rule.sparesNewText) continue;
        const isFixed =
          at === 0 &&
          (isNewText || host.around === undefined) &&
          rules.some((each) => each.startsLine && holds(each, cursor));
        escapes.push({ at, replacement: rule.replacement, isNewText, isFixed });
      }
    }
    return new EscapeCandidates(text, { start, end }, tokens, escapes);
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

const blockOf: Readonly<Record<Host['kind'], (content: string) => string>> = {
  paragraph: (content) => content,
  heading: (content) => `# ${content}`,
  cell: (content) => `| ${content} |\n|-|`,
};

/**
 * Returns a test of whether another spelling of a block's inline content is parsed as `model` is.
 */
export function readsLike(model: string, host: Host, context: Context): (other: string) => boolean {
  const mayHaveFence = /^\\?([^\w\s[{:\\])\\?\1/m.test(model);
  const read = (content: string): string => {
    const { dialect, labels } = context;
    const written = blockOf[host.kind](content);
    // Some fences, such as `$$`, open a block only if a later line closes it. A second copy of the
    // content supplies that line.
    const echo = mayHaveFence ? `\n\n${written}` : '';
    // The `***` in front keeps the content from being taken for front matter.
    const { children } = dialect.reader.parse(`***\n\n${written}${echo}`, labels.lender);
    const result = children.map(fingerprint).join('');
    return host.wraps ? result.replaceAll('\n', ' ') : result;
  };
  let expected: string | undefined;
  return (other) => {
    expected ??= read(model);
    return read(other) === expected;
  };
}

/**
 * The Markdown with the fewest escapes that is parsed as it is with all of them. At most three
 * smaller sets are tried.
 */
export function escapeLeast(candidates: EscapeCandidates, host: Host, context: Context): string {
  const write = (escapes: readonly Escape[]): string => {
    const markdown = candidates.apply(escapes);
    return host.kind === 'cell' ? context.dialect.escapePipes(markdown) : markdown;
  };
  // This is part of a block that `preserve` is editing. It checks the whole document later.
  if (host.around !== undefined) return write(candidates.ofNewText);
  const safe = write(candidates.escapes);
  if (candidates.escapes.every(({ isFixed }) => isFixed)) return safe;
  const isSame = readsLike(safe, host, context);
  for (const escapes of candidates.alternatives(context.labels.areComplete)) {
    const markdown = write(escapes);
    if (isSame(markdown)) return markdown;
  }
  return safe;
}
