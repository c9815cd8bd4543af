// The fences around front matter, for code that has to find them without parsing the text.
// Whether what stands between them is data or Markdown is for the parser to say.

/** The languages of front matter. */
export type FrontMatterFormat = 'yaml' | 'toml';

/** The line above the data of each format, which is also the usual line below it. */
export const frontMatterFences = { yaml: '---', toml: '+++' } as const;

const openingFence = /^\ufeff?(---|\+\+\+)[ \t]*(?:\r\n?|\n|$)/;

// The `m` flag is of no use here, since it also takes U+2028 and U+2029 for line ends.
const closingFences: Readonly<Record<FrontMatterFormat, RegExp>> = {
  yaml: /(?<![^\r\n])(?:---|\.\.\.)(?=[ \t]*(?![^\r\n]))/,
  toml: /(?<![^\r\n])\+\+\+(?=[ \t]*(?![^\r\n]))/,
};

/** The format whose fence is a text's first line, if any. */
export function openingFormat(text: string): FrontMatterFormat | undefined {
  const [, fence] = openingFence.exec(text) ?? [];
  if (fence === undefined) return undefined;
  return fence === frontMatterFences.toml ? 'toml' : 'yaml';
}

/** Whether a text's first line is a fence. A text that fails this has no front matter. */
export function mayHaveFrontMatter(text: string): boolean {
  return openingFence.test(text);
}

/** The first line of `lines` that would end front matter: `---` or `...` for YAML, `+++` for TOML. */
export function findClosingFence(
  lines: string,
  format: FrontMatterFormat,
): { readonly fence: string; readonly start: number } | undefined {
  const match = closingFences[format].exec(lines);
  return match === null ? undefined : { fence: match[0], start: match.index };
}

/** What stands between a pair of fences at the very top of a text. */
export interface FencedLines {
  readonly format: FrontMatterFormat;
  /** The lines between the fences. */
  readonly literal: string;
  /** The offset just after the closing fence, before its line end. */
  readonly end: number;
}

/** Finds a pair of fences at the top of a text. For `---\na: b\n---\nc`, `literal` is `a: b\n`. */
export function findFencedLines(text: string): FencedLines | undefined {
  const format = openingFormat(text);
  if (format === undefined) return undefined;
  const [firstLine] = openingFence.exec(text) as RegExpExecArray;
  const rest = text.slice(firstLine.length);
  const closing = findClosingFence(rest, format);
  if (closing === undefined) return undefined;
  const end = firstLine.length + closing.start + closing.fence.length;
  return { format, literal: rest.slice(0, closing.start), end };
}
