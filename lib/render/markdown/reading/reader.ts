// Asks the parser how it reads some Markdown. The writer does this wherever it would otherwise have
// to copy one of the parser's rules.

import { lazyPattern } from '../../../engine/lazy-pattern.ts';
import { flagSet } from '../../../options/flags.ts';
import { copySettings, hasFlag, type Settings, setValue } from '../../../options/settings.ts';
import { borrowDefinitions, type Lender } from '../../../parse/context.ts';
import { parseWith } from '../../../parse/parse.ts';
import { type FlagName, flagNames } from '../../../schema/settings.ts';
import type { Document, Node } from '../../../tree/model/types.ts';

/**
 * The class of a character under the flanking rules, given by an example of it: white space,
 * punctuation or anything else.
 */
export type Flank = ' ' | '.' | 'x';

/** Matches one ASCII punctuation character. */
export const asciiPunctuation = /[!-/:-@[-`{-~]/;

const whitespace = /[\t\n\f\r\p{Zs}]/u;
const sign = lazyPattern(String.raw`[\p{P}\p{S}]`, 'u');
const mostDescriptions = 2048;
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
  /**
   * `\[a\]` and `\(a\)` are markup, as with `latexMath`. In plain text, the closing bracket is
   * therefore written as a character reference.
   */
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
  readonly #descriptions = new Map<string, string>();

  constructor(settings: Readonly<Settings>, variants: Partial<Variants>) {
    this.variants = { ...noVariants, ...variants };
    this.#settings = copySettings(settings);
    // A reader is cached between calls, so it must not hold on to the definitions of one.
    this.#settings.context = undefined;
    this.#flags = new Set(flagNames.filter((flag) => hasFlag(settings, flagSet(flag))));
    // What is parsed here is the writer's own output, which has already passed the call's limits.
    for (const name of ['maxInputBytes', 'maxDepth', 'maxOutputBytes'] as const) {
      setValue(this.#settings, name, Number.MAX_SAFE_INTEGER);
    }
  }

  has(flag: FlagName): boolean {
    return this.#flags.has(flag);
  }

  parse(markdown: string, lender?: Lender): Document {
    return parseWith(markdown, this.#settings, lender && borrowDefinitions(markdown, lender));
  }

  /** How one line is parsed, as a string that is easy to compare: `a *b*` gives `a <emphasisb>`. */
  describe(line: string): string {
    let description = this.#descriptions.get(line);
    if (description !== undefined) return description;
    description = '';
    for (const { node, entering } of this.parse(line).events()) {
      if (node.type === 'text') description += entering ? node.literal : '';
      else if (node.type !== 'document' && node.type !== 'paragraph') {
        description += entering ? `<${node.type}` : '>';
      }
    }
    if (this.#descriptions.size === mostDescriptions) this.#descriptions.clear();
    if (line.length <= longestCachedLine) this.#descriptions.set(line, description);
    return description;
  }

  /**
   * The class of a character. An empty string stands for the edge of the block, and counts as
   * space.
   */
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

/** Separates two inlines that would otherwise be read as one. It renders as nothing. */
export const emptyComment = '<!---->';

/** Whether a node is an HTML block that starts with spaces, which are part of it. */
export function isIndentedHtml(node: Node | null): boolean {
  return node?.type === 'htmlBlock' && /^[ \t]/.test(node.literal);
}

/**
 * Whether the first line of some Markdown starts an HTML block after the text `above`. Pass `x\n`
 * to ask whether it would interrupt a paragraph.
 */
export function startsHtmlBlock(markdown: string, above: string, reader: Reader): boolean {
  const [line] = /^[ \t]*<.*/.exec(markdown) ?? [];
  return line !== undefined && reader.parse(above + line).lastChild?.type === 'htmlBlock';
}

/** Whether the first line of some Markdown would end a paragraph whose last line is `above`. */
export function interruptsParagraph(markdown: string, above: string, reader: Reader): boolean {
  const [line] = /^ {0,3}[!-@[-`{-~].*/.exec(markdown) ?? [];
  if (line === undefined) return false;
  // A second copy of the line closes a fence such as `$$`, which opens nothing otherwise. Two
  // copies of `-|-` would make a table, so a line with a dash gets none.
  const closer = line.includes('-') ? '' : line;
  const { firstChild, lastChild } = reader.parse(`x\n    ${above}\n${line}\n${closer}`);
  return firstChild?.type !== 'paragraph' || firstChild !== lastChild;
}
