/** Syntax beyond GitHub's, as Commonmarker and comrak have it. All of it is off in every preset. */
export interface FurtherOptions {
  /** `x^2^` becomes `<sup>`. */
  superscript?: boolean | undefined;
  /** `H~2~O` becomes `<sub>`. Two tildes still strike. */
  subscript?: boolean | undefined;
  /** `__text__` becomes `<u>` rather than `<strong>`. */
  underline?: boolean | undefined;
  /** `||text||` becomes `<span class="spoiler">`. */
  spoiler?: boolean | undefined;
  /** A paragraph and then `: details` become a `<dl>`. */
  descriptionLists?: boolean | undefined;
  /** What stands between two `>>>` lines is a quote. */
  multilineBlockQuotes?: boolean | undefined;
  /** `>` starts a quote only before a space. */
  greentext?: boolean | undefined;
  /** `[[page]]` and `[[page|title]]` become links. `'titleBeforePipe'` swaps the two parts. */
  wikilinks?: boolean | 'titleAfterPipe' | 'titleBeforePipe' | undefined;
  /** Emphasis works beside Chinese, Japanese and Korean punctuation, as in `**注意。**次へ`. */
  cjkFriendlyEmphasis?: boolean | undefined;

  /** The info string of a fenced code block that has none. */
  defaultInfoString?: string | undefined;
  /** Any character between a task's brackets ticks it. */
  relaxedTasklist?: boolean | undefined;
  /** Bare links may have any scheme, and may stand in brackets. */
  relaxedAutolinks?: boolean | undefined;
  /** An underlined paragraph is not a heading. */
  ignoreSetext?: boolean | undefined;
  /** A link without text stays as it is written. */
  ignoreEmptyLinks?: boolean | undefined;
  /** A character after a backslash is wrapped in `<span data-escaped-char>`. */
  escapedCharSpans?: boolean | undefined;
}
