// Finds the parts of a text that belong to other tools: template tags, TeX, the indented blocks of
// MkDocs and the like. Our parser reads them as ordinary Markdown, but a site breaks if they are
// restyled, wrapped or edited. The Markdown writer and `replaceText` both ask this one pass.
//
// It reads the text and not the tree, because those tools do not see the blocks that we see. When
// in doubt it reports a range, which costs only some formatting. Its time is linear in the text.

import { findFencedLines } from './front-matter.ts';

/** A range of the text. The end is exclusive. */
interface Range {
  readonly start: number;
  readonly end: number;
}

/** What belongs to other tools in one text. Each list is in order, and has no overlaps. */
export interface ForeignRanges {
  /** What is not prose, such as `{{ a | b }}` or `$x_1$`. Not one character of it may change. */
  readonly spans: readonly Range[];
  /** Lines such as `::: tip` or `{% endif %}`, which only work as lines of their own. */
  readonly lines: readonly Range[];
  /** Where the layout matters too. Every block that overlaps one of these is left as it is. */
  readonly blocks: readonly Range[];
}

/** How each kind of tag opens, and what closes it. The first row that matches counts. */
const tags: readonly (readonly [opener: RegExp, closer: RegExp])[] = [
  // What stands between one of these pairs is not Markdown, so it counts as part of one tag.
  [/\{%-? *highlight /y, /endhighlight *-?%\}/g],
  [/\{\{% *(?:highlight|mermaid|katex) /y, /\/ *(?:highlight|mermaid|katex) *%\}\}/g],
  [/\{::(?:nomarkdown|comment)\}/y, /\{:\/\w*\}/g],
  // Liquid, Jinja, Handlebars, Vue and Hugo's shortcodes.
  [/\{\{/y, /\}\}+/g],
  [/\{%/y, /%\}/g],
  // The comments of Jinja and MDX.
  [/\{#/y, /#\}/g],
  [/\{\/\*/y, /\*\/\}/g],
  // ERB and EJS.
  [/<%/y, /%>/g],
  // The `[[page]]` of a wiki, and its embeds.
  [/!?\[\[(?=[^[\]\n]{1,999}\]\])/y, /\]\]/g],
  [/\\begin\{/y, /\\end\{[\w*]{1,32}\}/g],
];

/** The first characters of everything that is looked for, and of the code that is skipped. */
const trigger =
  /[`$\\{]|<%|<!--|!?\[\[|\[!|\*\[|~~~|!!!|\?\?\?|===|\/\/\/|--8<|:::|:(?<![^\s>]:)[ \t]|(?:im|ex)port /g;

/** Attributes, as in `{#id}`, `{: .note }` and `{class="a"}`. */
const attributes = /\{(?:[:#.]| [#.]| ?[\w-]{1,32}=)[^{}\r\n]{0,500}\}/y;
/** What starts an admonition, a tab, a container or a definition, which may have an indented body. */
const bodyMarker =
  /(?:!!!|\?\?\?\+?) *[\w-]+|===[!+]{0,2}(?= +["'])|(?::{3,}|\/{3,}(?= |$))(?: *[\w.-]+)?|:(?=[ \t]+\S)/my;
/** A callout's marker, an abbreviation, an included file, or a line of JavaScript in MDX. */
const lineMarker =
  /\[![\w-]+\]|\*\[[^\]\r\n]+\]:|--8<--.*|import (?:.* from )?['"][^'"\n]+['"];?$|export (?:const|default|function) .*/my;
const ignoreComment = /<!--\s*(?:cmarkly|prettier)-ignore(-start)?\s*-->/y;
const ignoreEnd = /<!--\s*(?:cmarkly|prettier)-ignore-end\s*-->/g;
/** A shortcode whose body Hugo does not read as Markdown. The groups are the slash and the name. */
const shortcode = /\{\{< *(\/ *)?(\w[\w./-]*)(?![\w./-])(?:(?!\{\{<)[\s\S])*?>\}\}/g;

const atLineStart = /(?<=^[ \t>\ufeff]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+)?)/my;
const lineSoFar = /(?<=^(.*))/my;
const atLineEnd = /[ \t]*$/my;
const inDefinition = /(?<=^\[[^\]\n]{1,200}\]: \S{0,200})/my;
const lineEnd = /[\r\n]/g;
const blankLine = /(?:\r\n|\r(?!\n)|\n)[ \t>]*[\r\n]/g;
const nextLine = /(?:\r\n?|\n)([ \t>]*)([^\r\n]*)/y;
const nonBlank = /[^\s>]/g;
const backtick = /`/g;
const dollar = /\$(?<!\\\$)/g;
const twoDollars = /\$\$/g;
const latexOpener = /\\{1,2}([([])/y;
const latexClosers = { '(': /\\\)/g, '[': /\\\]/g };
/** What prose seldom has, and a formula nearly always. */
const tex = /\\[a-z]|[\^{=]|_(?<!\\_)/gi;

/** A longer run of backticks or tildes counts as this long, since each length has its own search. */
const longestRun = 8;
const byLength = (source: (length: number) => string): RegExp[] =>
  Array.from({ length: longestRun }, (_, index) => new RegExp(source(index + 1), 'gm'));
const closingFence = (sign: string) => (length: number) =>
  `${sign}(?<=^[ \\t>]*${sign})${sign}{${length - 1},}(?=[ \\t]*$)`;
let codeClosers: Record<'span' | '`' | '~', readonly RegExp[]> | undefined;

function codeCloser(kind: 'span' | '`' | '~', length: number): RegExp {
  codeClosers ??= {
    span: byLength((count) => `\`(?<!\`\`)\`{${count - 1}}(?!\`)`),
    '`': byLength(closingFence('`')),
    '~': byLength(closingFence('~')),
  };
  return codeClosers[kind][Math.min(length, longestRun) - 1] as RegExp;
}

const nowhere: Range = { start: Number.POSITIVE_INFINITY, end: Number.POSITIVE_INFINITY };

/** Adds a range to a list, and joins it with those at the end that it overlaps. */
function add(ranges: Range[], start: number, end: number): void {
  let joined = { start, end };
  while (joined.start < (ranges.at(-1)?.end ?? 0)) {
    const last = ranges.pop() as Range;
    joined = { start: Math.min(joined.start, last.start), end: Math.max(joined.end, last.end) };
  }
  ranges.push(joined);
}

const columnsOf = (indent: string): number => indent.replaceAll('\t', '    ').length;

/** Reads one text from start to end. Each `#read…` method returns where the scan goes on. */
class Scanner implements ForeignRanges {
  readonly spans: Range[] = [];
  readonly lines: Range[] = [];
  readonly blocks: Range[] = [];
  readonly #text: string;
  /** The last match of each pattern. Reusing it keeps a line of unclosed openers linear. */
  readonly #matches = new Map<RegExp, Range>();
  /** The end of each pair of shortcodes, by its start. */
  #shortcodePairs: Map<number, number> | undefined;
  /** Where the last indented body ends. */
  #bodyEnd = 0;
  /** The spans so far on a line that has nothing else. */
  #loneSpans: Range | null = null;

  constructor(text: string) {
    this.#text = text;
    for (let at = this.#readFrontMatter(); ; ) {
      const found = this.#match(trigger, at);
      if (found === null) return;
      at = Math.max(this.#read(found.index, found[0]), found.index + 1);
    }
  }

  #read(at: number, opener: string): number {
    const first = opener[0] as string;
    if (first === '`' || first === '~') return this.#readCode(at, first);
    if (first === '$') return this.#readDollars(at);
    if (first === '\\') return this.#readBackslash(at);
    if (first === '{') return this.#readBrace(at);
    if (opener === '<!--') return this.#readIgnoreComment(at);
    return opener === '<%' || opener.endsWith('[[') ? this.#readTag(at) : this.#readMarker(at);
  }

  #readFrontMatter(): number {
    const fenced = findFencedLines(this.#text);
    // Prose between two rules starts with neither a key nor a comment.
    const [line = ''] = /\S.*/.exec(fenced?.literal ?? '') ?? [];
    if (fenced === undefined || !/^$|^[#[{]|:(?:\s|$)|=/.test(line)) return 0;
    add(this.blocks, 0, fenced.end);
    return this.#addSpan(0, fenced.end);
  }

  /** Skips code, in which `$` and `{{` open nothing. */
  #readCode(at: number, sign: '`' | '~'): number {
    const text = this.#text;
    let end = at;
    while (text[end] === sign) end++;
    const endOfLine = this.#next(lineEnd, end).start;
    const isFence =
      end - at >= 3 &&
      this.#match(atLineStart, at) &&
      (sign === '~' || this.#next(backtick, end).start >= endOfLine);
    if (isFence) return this.#readFence(at, end, sign);
    const closer = sign === '`' ? this.#next(codeCloser('span', end - at), end) : nowhere;
    if (closer === nowhere) return end;
    if (closer.start > endOfLine) return this.#isInParagraph(at, closer) ? closer.end : end;
    // GFM ends a table's cell at a pipe in code, and other parsers do not.
    if (/\|(?<!\\\|)/.test(text.slice(end, closer.start))) add(this.spans, at, closer.end);
    return closer.end;
  }

  /** Fenced code is a span, since our parser misses a fence under `=== "Tab"` or after `</div>`. */
  #readFence(at: number, end: number, sign: '`' | '~'): number {
    const pattern = codeCloser(sign, end - at);
    const deepest = this.#columnOf(at) + 3;
    let closer = this.#next(pattern, end);
    while (closer !== nowhere && this.#columnOf(closer.start) > deepest) {
      closer = this.#next(pattern, closer.end);
    }
    if (closer === nowhere) return end;
    add(this.spans, at, closer.end);
    return closer.end;
  }

  #readDollars(at: number): number {
    const text = this.#text;
    if (text[at + 1] === '$') {
      const closer = this.#next(twoDollars, at + 2);
      const isMath = this.#isInParagraph(at, closer) || this.#isDisplayed(at, closer);
      return isMath ? this.#addSpan(at, closer.end) : at + 2;
    }
    const closer = this.#next(dollar, at + 1);
    if (!this.#isInParagraph(at, closer) || this.#next(backtick, at).start < closer.start)
      return at;
    // `$x$` is math, and so is `$ x_1 $`. `$5 to $6` and `$MY_HOME or $PATH` are not.
    const after = text[closer.end] ?? '';
    const isMath = /\s/.test(`${text[at + 1]}${text[closer.start - 1]}`)
      ? !/[\w{]/.test(after) && this.#next(tex, at).start < closer.start
      : !/\d/.test(after);
    return isMath ? this.#addSpan(at, closer.end) : at;
  }

  #readBackslash(at: number): number {
    const opener = this.#match(latexOpener, at);
    if (opener === null) {
      return /[\\$`]/.test(this.#text[at + 1] ?? '') ? at + 2 : this.#readTag(at);
    }
    const end = at + opener[0].length;
    const closer = this.#next(latexClosers[opener[1] as '(' | '['], end);
    // `\[sic\]` is only a pair of escaped brackets.
    const isMath =
      this.#isInParagraph(at, closer) &&
      (this.#next(tex, end).start < closer.start || this.#match(atLineEnd, end));
    return isMath ? this.#addSpan(at, closer.end) : end;
  }

  #readBrace(at: number): number {
    const pairEnd = this.#text.startsWith('{{<', at) ? this.#pairShortcodes().get(at) : undefined;
    if (pairEnd !== undefined) return this.#addSpan(at, pairEnd);
    const found = this.#text.startsWith('{::', at) ? null : this.#match(attributes, at);
    if (found === null) return this.#readTag(at);
    const end = at + found[0].length;
    if (this.#match(atLineStart, at) && this.#match(atLineEnd, end)) {
      // A line of attributes belongs to the block that it touches, above or below.
      const above = this.#match(/(?<=([^\s>][ \t]*(?:\r\n?|\n)[ \t>]*))/y, at)?.[1] ?? '';
      const below = this.#match(/[ \t]*(?:\r\n?|\n)[ \t>]*[^\s>]/y, end)?.[0] ?? '';
      add(this.blocks, at - above.length, end + below.length);
    }
    return this.#addSpan(at, end);
  }

  #pairShortcodes(): Map<number, number> {
    if (this.#shortcodePairs !== undefined) return this.#shortcodePairs;
    const pairs = new Map<number, number>();
    const open = new Map<string, number[]>();
    for (const { 0: whole, 1: slash, 2: name = '', index } of this.#text.matchAll(shortcode)) {
      const starts = open.get(name) ?? [];
      open.set(name, starts);
      if (slash !== undefined) pairs.set(starts.pop() ?? -1, index + whole.length);
      else if (!/\/ *>\}\}$/.test(whole)) starts.push(index);
    }
    this.#shortcodePairs = pairs;
    return pairs;
  }

  #readTag(at: number): number {
    for (const [opener, closerPattern] of tags) {
      if (this.#match(opener, at) === null) continue;
      const closer = this.#next(closerPattern, opener.lastIndex);
      if (closer === nowhere) continue;
      // A stray `{{` in a sentence must not claim everything up to the next tag.
      const isTag = this.#isInParagraph(at, closer) || this.#match(atLineStart, at);
      if (isTag) return this.#addSpan(at, closer.end);
    }
    return at;
  }

  #readIgnoreComment(at: number): number {
    const comment = this.#match(ignoreComment, at);
    if (comment === null || !this.#match(atLineStart, at)) return at;
    const end = at + comment[0].length;
    // To overlap the next block, it is enough to reach its first character.
    const last = this.#next(comment[1] === undefined ? nonBlank : ignoreEnd, end);
    add(this.blocks, at, Math.min(last.end, this.#text.length));
    return end;
  }

  #readMarker(at: number): number {
    if (!this.#match(atLineStart, at)) return at;
    const withBody = this.#match(bodyMarker, at);
    const [marker] = withBody ?? this.#match(lineMarker, at) ?? [];
    if (marker === undefined) return at;
    const end = Math.min(this.#next(lineEnd, at).start, this.#text.length);
    add(this.lines, at, end);
    if (withBody !== null && at >= this.#bodyEnd) this.#readBody(at, end);
    add(this.spans, at, at + marker.length);
    return at + marker.length;
  }

  /** Takes the lines below a marker that are indented further than it is. */
  #readBody(marker: number, markerLineEnd: number): void {
    const column = this.#columnOf(marker);
    for (let line = this.#match(nextLine, markerLineEnd); line !== null; ) {
      const [whole, indent = '', rest] = line;
      // A quote that starts in the body is no part of the indentation.
      const quote = indent.indexOf('>', column);
      if (rest !== '' && columnsOf(quote < 0 ? indent : indent.slice(0, quote)) <= column) break;
      const end = line.index + whole.length;
      if (rest !== '') this.#bodyEnd = end;
      line = this.#match(nextLine, end);
    }
    if (this.#bodyEnd > marker) add(this.blocks, marker, this.#bodyEnd);
  }

  /** Records a span, and its line if that has to stand alone. Returns the span's end. */
  #addSpan(start: number, end: number): number {
    add(this.spans, start, end);
    const lone = this.#loneSpans;
    const continues = lone !== null && /^[ \t]*$/.test(this.#text.slice(lone.end, start));
    const startsLine = continues || this.#match(atLineStart, start) !== null;
    this.#loneSpans = startsLine ? { start: continues ? lone.start : start, end } : null;
    const endOfLine = this.#next(lineEnd, start).start;
    if (endOfLine < end || (startsLine && this.#match(atLineEnd, end))) {
      add(this.lines, this.#loneSpans?.start ?? start, end);
    } else if (this.#match(inDefinition, start)) {
      // `[a]: {{ site.url }}/b` becomes a definition once its tag is filled in.
      const lineStart = start - (this.#match(lineSoFar, start)?.[1]?.length ?? 0);
      add(this.lines, lineStart, Math.min(endOfLine, this.#text.length));
    }
    return end;
  }

  /** Whether there is a closer, with no blank line before it. */
  #isInParagraph(at: number, closer: Range): boolean {
    return closer !== nowhere && closer.start < this.#next(blankLine, at).start;
  }

  /** Whether an opener starts its line and its closer ends one. Blank lines may then part them. */
  #isDisplayed(at: number, closer: Range): boolean {
    if (closer === nowhere) return false;
    return this.#match(atLineStart, at) !== null && this.#match(atLineEnd, closer.end) !== null;
  }

  #columnOf(at: number): number {
    return columnsOf(this.#match(lineSoFar, at)?.[1] ?? '');
  }

  #match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.#text);
  }

  /** The next match of a global pattern. For each pattern, `from` must never go down. */
  #next(pattern: RegExp, from: number): Range {
    let range = this.#matches.get(pattern);
    if (range === undefined || range.start < from) {
      const found = this.#match(pattern, from);
      range = found === null ? nowhere : { start: found.index, end: pattern.lastIndex };
      this.#matches.set(pattern, range);
    }
    return range;
  }
}

const none: ForeignRanges = { spans: [], lines: [], blocks: [] };

/** What belongs to other tools in a document, or in the text of one block. */
export function findForeignRanges(text: string): ForeignRanges {
  trigger.lastIndex = 0;
  return trigger.test(text) || /^\ufeff?[-+]/.test(text) ? new Scanner(text) : none;
}

const bySource = new WeakMap<object, ForeignRanges>();

/** The same for the source of a parsed tree, which is scanned only once. */
export function foreignRangesOf(source: { readonly text: string }): ForeignRanges {
  const known = bySource.get(source);
  if (known !== undefined) return known;
  const ranges = findForeignRanges(source.text);
  bySource.set(source, ranges);
  return ranges;
}
