// Finds other tools' markup, such as Liquid's `{{ name }}` and Hugo's shortcodes. To Markdown it is
// plain text, but a site's build breaks if it is escaped, wrapped or edited.

import type { Range } from './ranges.ts';

/** How each kind of tag opens, and what closes it. The first row that matches counts. */
const kinds: readonly (readonly [opener: RegExp, closer: RegExp])[] = [
  // The code between a pair of these is no prose, so it counts as part of one tag.
  [/\{%-? *highlight /y, /endhighlight *-?%\}/g],
  [/\{\{[<%] *(?:highlight|mermaid|katex) /y, /\/ *(?:highlight|mermaid|katex) *[>%]\}\}/g],
  [
    /\{\{< *(?:tab|card) [^>\n]{0,200}\b(?:lang=|code=true)[^/>\n]{0,200}>\}\}/y,
    /\/ *(?:tab|card) *>\}\}/g,
  ],
  // Liquid, Jinja, Handlebars, Vue and Hugo's shortcodes.
  [/\{\{/y, /\}\}+/g],
  [/\{%/y, /%\}/g],
  // Attributes, as in `{#id}` and `{: .note}`.
  [/\{[#:.](?=[^{}\n]{1,200}\})/y, /\}/g],
  // The comments of Jinja and MDX.
  [/\{#/y, /#\}/g],
  [/\{\/\*/y, /\*\/\}/g],
  // ERB and EJS.
  [/<%/y, /%>/g],
  // The `[[page]]` of a wiki, and its embeds.
  [/!?\[\[(?=[^[\]\n]{1,999}\]\])/y, /\]\]/g],
];

const anyOpener = /\{[{%#:./]|<%|!?\[\[/g;

function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/** Whether a text has anything that could open a tag. */
export function mayHaveTags(text: string): boolean {
  return search(anyOpener, text, 0) !== null;
}

/** Finds the tags of one text, in time that follows its length. */
export class TagFinder {
  readonly #text: string;
  /** The closers that the rest of the text lacks. */
  readonly #missing = new Set<RegExp>();

  constructor(text: string) {
    this.#text = text;
  }

  /** The end of the tag that opens at an offset, or -1. The offsets must not go down. */
  endOfTagAt(start: number): number {
    for (const [opener, closer] of kinds) {
      if (this.#missing.has(closer) || search(opener, this.#text, start) === null) continue;
      if (search(closer, this.#text, opener.lastIndex) !== null) return closer.lastIndex;
      this.#missing.add(closer);
    }
    return -1;
  }

  /** The tag that starts a line of a range and runs past its end, if any. Ranges must come in order. */
  tagRunningPast({ start, end }: Range): Range | undefined {
    const lines = this.#text.slice(start, end);
    if (!lines.includes('{') && !lines.includes('<%')) return undefined;
    let tag = { start, end: -1 };
    for (const { index } of lines.matchAll(/^[{<]/gm)) {
      const at = start + index;
      if (at >= tag.end) tag = { start: at, end: this.endOfTagAt(at) };
    }
    return tag.end > end ? tag : undefined;
  }
}

/** The template tags, shortcodes and `[[page]]` links of a text, in order. */
export function findTags(text: string): Range[] {
  const tags: Range[] = [];
  let finder: TagFinder | undefined;
  for (let found = search(anyOpener, text, 0); found !== null; ) {
    finder ??= new TagFinder(text);
    const start = found.index;
    const end = finder.endOfTagAt(start);
    if (end > 0) tags.push({ start, end });
    found = search(anyOpener, text, Math.max(end, start + 1));
  }
  return tags;
}

/** Matches what opens or closes a container or a callout, at the start of a line. */
export const containerMarker = /^(?::{3,} *[\w-]*|(?:!!!|\?\?\?\+?) +[\w-]+|\[![\w-]+\])/;

/** Matches a line of JavaScript in MDX. */
export const moduleLine =
  /^(?:import (?:.* from )?['"][^'"]+['"];?$|export (?:const|default|function) )/;

/** Whether a line means something to such a tool only while it is a line of its own. */
export function standsAlone(line: string): boolean {
  if (containerMarker.test(line) || moduleLine.test(line)) return true;
  const tags = findTags(line);
  if (tags.length === 0) return false;
  // It becomes a definition once its tags are filled in.
  if (/^\[[^\]]+\]: /.test(line)) return true;
  const isBlankBefore = (end: number, index: number): boolean =>
    line.slice(tags[index - 1]?.end ?? 0, end).trim() === '';
  return (
    tags.every(({ start }, index) => isBlankBefore(start, index)) &&
    isBlankBefore(line.length, tags.length)
  );
}

/** Tells whether ranges touch any of some others. Both must come in the order of their starts. */
export function overlapTest(ranges: readonly Range[]): (start: number, end: number) => boolean {
  let next = 0;
  return (start, end) => {
    while ((ranges[next]?.end ?? Number.POSITIVE_INFINITY) <= start) next++;
    return (ranges[next]?.start ?? end) < end;
  };
}
