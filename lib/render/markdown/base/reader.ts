// Asks the parser how it reads a piece of Markdown, where rules alone cannot tell.

import { lazyPattern } from '../../../engine/lazy-pattern.ts';
import { flagSet } from '../../../options/flags.ts';
import { copySettings, hasFlag, type Settings, setValue } from '../../../options/settings.ts';
import { parseWith } from '../../../parse/parse.ts';
import { type FlagName, flagNames } from '../../../schema/settings.ts';

import type { Document } from '../../../tree/model/types.ts';

/** What a character is to a delimiter beside it, as a sample: space, punctuation or a letter. */
export type Flank = ' ' | '.' | 'x';

/** Matches one ASCII punctuation character. */
export const asciiPunctuation = /[!-/:-@[-`{-~]/;

const whitespace = /[\t\n\f\r\p{Zs}]/u;
const sign = lazyPattern(String.raw`[\p{P}\p{S}]`, 'u');
const mostOutlines = 2048;
const longestCachedLine = 100;

/** The rules of CommonMark and GFM that a syntax can change. Each is false unless one does. */
const noVariants = {
  /** `>` starts a quote only before a space, and a quote has no lazy lines. */
  quoteNeedsSpace: false,
  /** An underline makes no heading. */
  noSetextHeadings: false,
  /** A link needs some text. */
  noEmptyLinks: false,
  /** A fence without an info string is given one. */
  fenceGivesInfo: false,
  /** Any character between a task's brackets ticks it. */
  anyTaskMarker: false,
  /** Whether a delimiter flanks depends on the script of its neighbours. */
  flanksByScript: false,
  /** A backslash escape makes a node, so text is escaped with character references. */
  backslashMakesNode: false,
  /** Two escaped brackets or parentheses are markup, so the closing one is a character reference. */
  escapedBracketsPair: false,
};

/** Which of those rules are changed. */
export type Variants = Readonly<typeof noVariants>;

/** The parser, in one dialect. */
export class Reader {
  readonly variants: Variants;
  readonly #settings: Settings;
  readonly #flags: ReadonlySet<FlagName>;
  readonly #flanks = new Map<string, Flank>();
  readonly #outlines = new Map<string, string>();

  constructor(settings: Readonly<Settings>, variants: Partial<Variants>) {
    this.variants = { ...noVariants, ...variants };
    this.#settings = copySettings(settings);
    // A reader outlasts its call. `Labels` supplies each call's definitions.
    this.#settings.context = undefined;
    this.#flags = new Set(flagNames.filter((flag) => hasFlag(settings, flagSet(flag))));
    // The writer's own limits have bounded whatever is read here.
    for (const name of ['maxInputBytes', 'maxDepth', 'maxOutputBytes'] as const) {
      setValue(this.#settings, name, String(Number.MAX_SAFE_INTEGER));
    }
  }

  has(flag: FlagName): boolean {
    return this.#flags.has(flag);
  }

  parse(markdown: string): Document {
    return parseWith(markdown, this.#settings);
  }

  /**
   * The inlines of one line: text as it is, and any other node as `<type`, its children and `>`.
   */
  outline(line: string): string {
    let outline = this.#outlines.get(line);
    if (outline !== undefined) return outline;
    outline = '';
    for (const { node, entering } of this.parse(line).events()) {
      if (node.type === 'text') outline += entering ? node.literal : '';
      else if (node.type !== 'document' && node.type !== 'paragraph') {
        outline += entering ? `<${node.type}` : '>';
      }
    }
    if (this.#outlines.size === mostOutlines) this.#outlines.clear();
    if (line.length <= longestCachedLine) this.#outlines.set(line, outline);
    return outline;
  }

  /** The edge of the block, an empty string, counts as space. */
  flank(character: string): Flank {
    if (character === '' || whitespace.test(character)) return ' ';
    if (character < '\x80') return asciiPunctuation.test(character) ? '.' : 'x';
    if (!sign().test(character)) return 'x';
    // Which signs are punctuation depends on the preset and on the parser's version of Unicode.
    let flank = this.#flanks.get(character);
    if (flank === undefined) {
      flank = this.parse(`${character}_x_`).find('emphasis') === null ? 'x' : '.';
      this.#flanks.set(character, flank);
    }
    return flank;
  }
}
