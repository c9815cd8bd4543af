// Finds the tags and comments in raw HTML, as a browser's tokenizer does. It builds no tree and
// decodes no character references. It takes time in proportion to the text, whatever that is.

import type { Range } from './ranges.ts';

/** An attribute. Its range is that of its value, without the quotes. */
export interface HtmlAttribute extends Range {
  /** In lower case. */
  readonly name: string;
  /** The quote around the value: `''` in `<a href=x>`, and null in `<input checked>`. */
  readonly quote: '"' | "'" | '' | null;
}

/** A start tag or an end tag. */
export interface HtmlTag extends Range {
  readonly type: 'startTag' | 'endTag';
  /** In lower case. */
  readonly name: string;
  readonly attributes: readonly HtmlAttribute[];
  /** Whether it ends with `/>`. */
  readonly isSelfClosing: boolean;
  /** False if the text ends before the tag's `>`. */
  readonly isComplete: boolean;
}

/** A comment. */
export interface HtmlComment extends Range {
  readonly type: 'comment';
  /** What is between `<!--` and `-->`. */
  readonly text: string;
  /** False if the text ends before the comment's `-->`. */
  readonly isComplete: boolean;
}

/** A tag or a comment. What lies between two tokens is text. */
export type HtmlToken = HtmlTag | HtmlComment;

const tokenStart = /<!--|<(\/?)([a-z][^\t\n\f\r />]*)/gi;
const commentEnd = /--!?>/g;
const beforeAttribute = /[\t\n\f\r /]*/y;
const attributeName = /.[^\t\n\f\r />=]*/sy;
const beforeValue = /[\t\n\f\r ]*=[\t\n\f\r ]*/y;
const unquotedValue = /[^\t\n\f\r >]*/y;

/** The elements whose content is text up to their end tag, so that a `<` in it starts no tag. */
const rawTextEnds = new Map(
  ['script', 'style', 'textarea', 'title'].map((name) => [
    name,
    new RegExp(`</${name}(?=[\\t\\n\\f\\r />])`, 'gi'),
  ]),
);

function search(pattern: RegExp, html: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(html);
}

/** Where a match of a sticky pattern ends, or `from` if there is none. */
function skip(pattern: RegExp, html: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(html) ? pattern.lastIndex : from;
}

function readComment(html: string, start: number): HtmlComment {
  // `<!-->` and `<!--->` are whole comments: their end shares its hyphens with their start.
  const isAbrupt = html.startsWith('>', start + 4) || html.startsWith('->', start + 4);
  const close = search(commentEnd, html, start + (isAbrupt ? 2 : 4));
  const end = close === null ? html.length : commentEnd.lastIndex;
  const text = html.slice(start + 4, close?.index);
  return { type: 'comment', start, end, text, isComplete: close !== null };
}

function readAttribute(html: string, from: number): HtmlAttribute {
  const nameEnd = skip(attributeName, html, from);
  const name = html.slice(from, nameEnd).toLowerCase();
  const start = skip(beforeValue, html, nameEnd);
  if (start === nameEnd) return { name, quote: null, start, end: start };
  const quote = html[start];
  if (quote !== '"' && quote !== "'") {
    return { name, quote: '', start, end: skip(unquotedValue, html, start) };
  }
  const close = html.indexOf(quote, start + 1);
  return { name, quote, start: start + 1, end: close < 0 ? html.length : close };
}

function readTag(html: string, opening: RegExpExecArray): HtmlTag {
  const { 0: written, 1: slash, 2: name = '', index: start } = opening;
  const attributes: HtmlAttribute[] = [];
  let lastEnd = start + written.length;
  let at = skip(beforeAttribute, html, lastEnd);
  while (at < html.length && html[at] !== '>') {
    const attribute = readAttribute(html, at);
    attributes.push(attribute);
    lastEnd = Math.min(attribute.end + (attribute.quote ? 1 : 0), html.length);
    at = skip(beforeAttribute, html, lastEnd);
  }
  const isComplete = at < html.length;
  return {
    type: slash ? 'endTag' : 'startTag',
    start,
    end: isComplete ? at + 1 : at,
    name: name.toLowerCase(),
    attributes,
    // In `<a href=x/>`, the slash belongs to the value.
    isSelfClosing: isComplete && at > lastEnd && html[at - 1] === '/',
    isComplete,
  };
}

/** The first tag or comment that starts at or after an offset, or null. */
export function nextHtmlToken(html: string, from = 0): HtmlToken | null {
  const opening = search(tokenStart, html, from);
  if (opening === null) return null;
  return opening[0] === '<!--' ? readComment(html, opening.index) : readTag(html, opening);
}

/** Whether a token opens an element such as `<script>`, whose content has no tags. */
export function opensRawText(token: HtmlToken): token is HtmlTag {
  return token.type === 'startTag' && rawTextEnds.has(token.name);
}

/** The tags and comments of some HTML, in order. There are none inside a script or a style. */
export function* scanHtml(html: string): Generator<HtmlToken> {
  for (let token = nextHtmlToken(html); token !== null; ) {
    yield token;
    const endTag = opensRawText(token) ? rawTextEnds.get(token.name) : undefined;
    const next = endTag ? (search(endTag, html, token.end)?.index ?? html.length) : token.end;
    token = nextHtmlToken(html, next);
  }
}

/** The comments of some HTML. Tools read them as markers, so those in a script count too. */
export function* commentsIn(html: string): Generator<HtmlComment> {
  for (let token = nextHtmlToken(html); token !== null; token = nextHtmlToken(html, token.end)) {
    if (token.type === 'comment') yield token;
  }
}

/** Some HTML without its complete tags and comments. */
export function stripTags(html: string): string {
  let text = '';
  let copied = 0;
  for (const { start, end, isComplete } of scanHtml(html)) {
    if (!isComplete) break;
    text += html.slice(copied, start);
    copied = end;
  }
  return text + html.slice(copied);
}
