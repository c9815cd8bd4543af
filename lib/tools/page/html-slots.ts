// Follows an HTML template's text, to know what each variable stands in.

import { escapeHtml } from '../../render/html/escape.ts';
import type { Slot, Slots } from './slot.ts';

const urlAttributes = /^(href|src|srcset|action|formaction|poster|cite|data|xlink:href)$/;
const rawTextTags = /^(title|textarea|script|style)$/;
const attributeValue = /([^\s"'<>/=]+)\s*=\s*(?:"([^"]*)|'([^']*)|([^\s"'>]*))$/;
const longestName = 32;
const bareEnd = /[\t\n\f\r >]/;
const safeScheme = /^(https?|mailto|tel):/i;
/** A comment's start, or a tag up to its `>` or, if it is still open, to the end of the text. */
const markupStart = /<!--|<\/?([a-z][^\s/>]*)(?:=\s*"[^"]*"?|=\s*'[^']*'?|[^>])*(>?)/gi;

const hex = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, '0');

/** For a string in JavaScript or JSON. Outside one, it is a syntax error rather than a call. */
const escapeScript = (text: string): string =>
  text.replace(/[^\w .,:-]/g, (special) => `\\u${hex(special)}`);

const escapeStyle = (text: string): string =>
  text.replace(/[^\w .,#%\u0080-\uffff-]/g, (special) => `\\00${hex(special)}`);

const escapeUnquoted = (text: string): string =>
  text.replace(/[^\w\u0080-\uffff-]/g, (special) => `&#x${hex(special)};`);

/** A browser drops tabs and line ends anywhere in a URL, and controls and spaces before it. */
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

/** A URL attribute that has a value in it, and is held back until it is whole. */
interface HeldUrl {
  /** The template's own text before the first value, which has been written. */
  readonly before: string;
  readonly end: RegExp;
  text: string;
}

/** Values and the text between them can make a scheme together, so the whole is checked. */
function guardUrl({ before, text }: HeldUrl): string {
  const scheme = schemeOf(before) === undefined ? schemeOf(before + text) : undefined;
  return scheme === undefined || safeScheme.test(scheme) ? text : '';
}

function attributeSlot(openTag: string): Slot {
  const [, written, double, single] = attributeValue.exec(openTag) ?? [];
  const name = written?.toLowerCase() ?? '';
  const quoted = double ?? single;
  const quote = quoted === undefined ? escapeUnquoted : escapeHtml;
  if (urlAttributes.test(name)) return { takes: 'source', escape: quote };
  if (name.startsWith('on')) return { takes: 'source', escape: (s) => quote(escapeScript(s)) };
  if (name === 'style') return { takes: 'source', escape: (s) => quote(escapeStyle(s)) };
  if (name === 'srcdoc') return { takes: 'text', escape: (s) => quote(escapeHtml(s)) };
  return { takes: 'text', escape: quote };
}

/** The slots of an HTML template. */
export class HtmlSlots implements Slots {
  /** The text of a tag that is still open, or what may be the start of `#awaited`. */
  #unfinished = '';
  /** What ends the comment or the element without markup that the text is in. */
  #awaited: string | undefined;
  #held: HeldUrl | undefined;

  pass(literal: string): string {
    this.#follow(literal);
    const held = this.#held;
    if (held === undefined) return literal;
    const end = literal.search(held.end);
    held.text += end < 0 ? literal : literal.slice(0, end);
    return end < 0 ? '' : this.finish() + literal.slice(end);
  }

  fill(output: string): string {
    if (this.#awaited !== undefined || this.#unfinished === '') return output;
    const [, name = '', double, single, bare] = attributeValue.exec(this.#unfinished) ?? [];
    if (urlAttributes.test(name.toLowerCase())) {
      const end = double !== undefined ? /"/ : single !== undefined ? /'/ : bareEnd;
      this.#held ??= { before: double ?? single ?? bare ?? '', end, text: '' };
    }
    // Outside quotes, a value is part of the tag's structure: it ends `a=`, or is a name.
    if ((double ?? single) === undefined && !bare) this.#unfinished += output.slice(0, longestName);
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
      markupStart.lastIndex = offset;
      const [whole, name = '', close] = markupStart.exec(text) ?? [];
      if (whole === undefined) return;
      offset = markupStart.lastIndex;
      const tag = name.toLowerCase();
      if (whole === '<!--') this.#awaited = '-->';
      else if (close === '') this.#unfinished = whole;
      else if (whole[1] !== '/' && rawTextTags.test(tag)) this.#awaited = `</${tag}`;
    }
  }

  next(): Slot {
    if (this.#awaited === '</script') return { takes: 'source', escape: escapeScript };
    if (this.#awaited === '</style') return { takes: 'source', escape: escapeStyle };
    if (this.#awaited !== undefined) return { takes: 'text', escape: escapeHtml };
    return this.#unfinished === '' ? { takes: 'markup' } : attributeSlot(this.#unfinished);
  }
}
