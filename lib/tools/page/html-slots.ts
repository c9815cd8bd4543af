// Follows an HTML template's text, to know what each variable stands in.

import { escapeHtml } from '../../render/html/escape.ts';
import type { Slot, Slots } from './slot.ts';

const urlAttributes = /^(href|src|srcset|action|formaction|poster|cite|data|xlink:href)$/;
const rawTextTags = /^(title|textarea|script|style)$/;
const attributeValue = /([^\s"'<>/=]+)\s*=\s*(?:"([^"]*)|'([^']*)|([^\s"'>]*))$/;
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

/** A value can choose a URL's scheme until the template has settled it. */
function guardUrl(before: string, url: string): string {
  const hasScheme = /^[^/?#]*:/.test(url);
  const isSettled = /[/?#:]/.test(before);
  return !hasScheme || isSettled || safeScheme.test(before + url.trimStart()) ? url : '';
}

function attributeSlot(openTag: string): Slot {
  const [, written, double, single, bare] = attributeValue.exec(openTag) ?? [];
  const name = written?.toLowerCase() ?? '';
  const quoted = double ?? single;
  const quote = quoted === undefined ? escapeUnquoted : escapeHtml;
  if (urlAttributes.test(name)) {
    return { takes: 'source', escape: (url) => quote(guardUrl(quoted ?? bare ?? '', url)) };
  }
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

  pass(literal: string): void {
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
