// Contextual escaping for templates. A value needs other escapes in `<title>` than in `href="…"` or
// in `<script>`, so a tracker follows the template's text and says which context comes next.

import { escapeHtml } from '../../render/escape.ts';
import {
  type HtmlAttribute,
  type HtmlTag,
  nextHtmlToken,
  opensRawText,
} from '../../tree/model/raw-html.ts';
import type { Format } from './format-names.ts';

/**
 * What a variable is replaced with where it stands in a template:
 *
 * - `markup`: the value's Markdown, rendered in the output's format.
 * - `text`: the value's plain text, escaped.
 * - `source`: the value as it was written, escaped. In URLs and code, `_` and `*` are not emphasis.
 */
export type ValueContext =
  | { readonly takes: 'markup' }
  | { readonly takes: 'text' | 'source'; readonly escape: (text: string) => string };

/** Follows a template as it is filled. It may hold output back, until it has seen a whole URL. */
export interface ContextTracker {
  /** Takes the template's own text, and gives what is to be written now. */
  addLiteral(literal: string): string;
  /** The context of a variable that comes after all that has been added. */
  context(): ValueContext;
  /** Takes what a value has become, and gives what is to be written now. */
  addValue?(output: string): string;
  /** Gives what has been held back. */
  finish?(): string;
}

const urlAttributes = /^(href|src|srcset|action|formaction|poster|cite|data|xlink:href)$/;
const longestName = 32;
const bareEnd = /[\t\n\f\r >]/;
const safeScheme = /^(https?|mailto|tel):/i;

const hex = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, '0');

/**
 * Escapes for a string in JavaScript or JSON. If the template has left out the quotes, `alert(1)`
 * gives a syntax error rather than a call.
 */
const escapeScript = (text: string): string =>
  text.replace(/[^\w .,:-]/g, (special) => `\\u${hex(special)}`);

const escapeStyle = (text: string): string =>
  text.replace(/[^\w .,#%\u0080-\uffff-]/g, (special) => `\\00${hex(special)}`);

const escapeUnquoted = (text: string): string =>
  text.replace(/[^\w\u0080-\uffff-]/g, (special) => `&#x${hex(special)};`);

/**
 * The scheme of a URL in an attribute, with its colon, as a browser would read it. A browser decodes
 * entities, and drops tabs and line ends anywhere in a URL, and controls and spaces before it.
 */
function schemeOf(html: string): string | undefined {
  const url = html
    .replace(/&#x0*([\da-f]{1,2})(?![\da-f]);?/gi, (_, code) =>
      String.fromCharCode(Number(`0x${code}`)),
    )
    .replace(/&#0*(\d{1,3})(?!\d);?/g, (_, code) => String.fromCharCode(Number(code)))
    .replaceAll('&colon;', ':')
    .replace(/[\t\n\r]|&Tab;|&NewLine;/g, '');
  return /^[\0- ]*(?![\0- ])([^/?#:]*:)/.exec(url)?.[1];
}

/** A URL attribute with a variable in it. Its text is held back until the attribute ends. */
interface HeldUrl {
  /** The template's own text before the first value, which has been written. */
  readonly before: string;
  /** Matches the character that ends the attribute. */
  readonly end: RegExp;
  /** All that has been held back, from the first value on. */
  text: string;
}

/**
 * The held text, or '' if it makes an unsafe scheme. The whole URL is checked, since in `$a$$b$` the
 * values `java` and `script:` each look harmless.
 */
function guardUrl({ before, text }: HeldUrl): string {
  const scheme = schemeOf(before) === undefined ? schemeOf(before + text) : undefined;
  return scheme === undefined || safeScheme.test(scheme) ? text : '';
}

/** The attribute whose value an unfinished tag ends in, as in `<a href="/x` and `<a href=`. */
function openAttributeOf(openTag: string): HtmlAttribute | undefined {
  const last = (nextHtmlToken(openTag) as HtmlTag).attributes.at(-1);
  return last?.end === openTag.length && last.quote !== null ? last : undefined;
}

function attributeContext(openTag: string): ValueContext {
  const attribute = openAttributeOf(openTag);
  const name = attribute?.name ?? '';
  const quote = attribute?.quote ? escapeHtml : escapeUnquoted;
  if (urlAttributes.test(name)) return { takes: 'source', escape: quote };
  if (name.startsWith('on')) return { takes: 'source', escape: (s) => quote(escapeScript(s)) };
  if (name === 'style') return { takes: 'source', escape: (s) => quote(escapeStyle(s)) };
  if (name === 'srcdoc') return { takes: 'text', escape: (s) => quote(escapeHtml(s)) };
  return { takes: 'text', escape: quote };
}

class HtmlTracker implements ContextTracker {
  /** The text of a tag that is still open, or the last few characters, which may start `#awaited`. */
  #unfinished = '';
  /** Inside a comment or a raw text element, what ends it: `-->`, or such as `</script`. */
  #awaited: string | undefined;
  #held: HeldUrl | undefined;

  addLiteral(literal: string): string {
    this.#follow(literal);
    const held = this.#held;
    if (held === undefined) return literal;
    const end = literal.search(held.end);
    held.text += end < 0 ? literal : literal.slice(0, end);
    return end < 0 ? '' : this.finish() + literal.slice(end);
  }

  addValue(output: string): string {
    if (this.#awaited !== undefined || this.#unfinished === '') return output;
    const attribute = openAttributeOf(this.#unfinished);
    const before = attribute ? this.#unfinished.slice(attribute.start) : '';
    if (attribute && urlAttributes.test(attribute.name)) {
      const end = attribute.quote ? new RegExp(attribute.quote) : bareEnd;
      this.#held ??= { before, end, text: '' };
    }
    // An unquoted value changes how the rest of the tag is read, as in `<a title=$a$ href=$b$>` or
    // `<a $name$="$b$">`, so its start is kept as part of the open tag.
    if (!attribute?.quote && before === '') this.#unfinished += output.slice(0, longestName);
    if (this.#held === undefined) return output;
    this.#held.text += output;
    return '';
  }

  finish(): string {
    const held = this.#held;
    this.#held = undefined;
    if (held === undefined) return '';
    const url = guardUrl(held);
    // Without quotes, an empty value would take the next attribute for its own.
    return url === '' && held.before === '' && held.end === bareEnd ? '""' : url;
  }

  #follow(literal: string): void {
    const text = this.#unfinished + literal;
    this.#unfinished = '';
    for (let offset = 0; ; ) {
      if (this.#awaited !== undefined) {
        const end = new RegExp(this.#awaited, 'gi');
        end.lastIndex = offset;
        if (!end.test(text)) {
          this.#unfinished = text.slice(Math.max(offset, text.length - this.#awaited.length));
          return;
        }
        offset = end.lastIndex;
        this.#awaited = undefined;
      }
      const token = nextHtmlToken(text, offset);
      if (token === null) return;
      offset = token.end;
      if (token.isComplete) {
        if (opensRawText(token)) this.#awaited = `</${token.name}`;
      } else if (token.type === 'comment') {
        this.#awaited = '-->';
        offset -= token.text.length;
      } else this.#unfinished = text.slice(token.start);
    }
  }

  context(): ValueContext {
    if (this.#awaited === '</script') return { takes: 'source', escape: escapeScript };
    if (this.#awaited === '</style') return { takes: 'source', escape: escapeStyle };
    if (this.#awaited !== undefined) return { takes: 'text', escape: escapeHtml };
    return this.#unfinished === '' ? { takes: 'markup' } : attributeContext(this.#unfinished);
  }
}

/** Escapes for a quoted argument of a roff request. In a page's header, `%` is the page number. */
const requestEscapes: Readonly<Record<string, string>> = {
  '\\': '\\e',
  '"': '\\(dq',
  '%': "\\N'37'",
};

const requestArgument: ValueContext = {
  takes: 'text',
  escape: (text) =>
    text
      .replace(/\p{Cc}/gu, ' ')
      .replace(/["%\\]/g, (special) => requestEscapes[special] as string),
};

/** A line that starts with a dot, such as `.TH`, takes no markup. */
function manTracker(): ContextTracker {
  let lineStart = '';
  return {
    addLiteral(literal) {
      const start = literal.lastIndexOf('\n') + 1;
      if (start > 0 || lineStart === '') lineStart = literal.charAt(start);
      return literal;
    },
    context() {
      lineStart ||= ' ';
      return ".'".includes(lineStart) ? requestArgument : { takes: 'markup' };
    },
  };
}

const everywhere = (context: ValueContext): ContextTracker => ({
  addLiteral: (literal) => literal,
  context: () => context,
});
const escapeXml = (text: string): string => escapeHtml(text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' '));
const escapeJson = (text: string): string => JSON.stringify(text).slice(1, -1);

/** A new tracker, for one filling of a template. */
export function trackerFor(format: Format): ContextTracker {
  switch (format) {
    case 'html':
      return new HtmlTracker();
    case 'man':
      return manTracker();
    case 'xml':
      return everywhere({ takes: 'text', escape: escapeXml });
    case 'json':
      return everywhere({ takes: 'text', escape: escapeJson });
    default:
      return everywhere({ takes: 'markup' });
  }
}
