// Finds the URLs in raw HTML's attributes, and spells a new one in the way of the old.

import { parse } from '../parse/parse.ts';
import type { UrlKind } from '../tree/edits/urls.ts';
import type { Range } from '../tree/model/ranges.ts';
import { type HtmlAttribute, scanHtml } from '../tree/model/raw-html.ts';

/** A URL inside some text, with the range in which it is written. */
export interface WrittenUrl extends Range {
  readonly url: string;
  /** `'image'` stands for anything that a page loads, such as a video too. */
  readonly kind: UrlKind;
  /** What to put in the range for another URL. */
  spell(url: string): string;
}

const kindsByAttribute = new Map<string, UrlKind>([
  ['href', 'link'],
  ['cite', 'link'],
  ['src', 'image'],
  ['srcset', 'image'],
  ['poster', 'image'],
]);

const characterReference = /&#?[a-z\d]{1,32};/gi;
/** A value without the white space around it. */
const trimmedValue = /(\S(?:.*\S)?)/gs;
/** A URL in `srcset="a.png, b.png 2x"`, and its descriptor. A comma may be inside a URL. */
const srcsetEntry = /([^\s,](?:\S*[^\s,])?)(?:,|[^,]*)/g;
/** In `href="{{ "a" | url }}"`, the second quote ends the value in the middle of a template tag. */
const cutTemplateTag = /\{[{%][^{}]*$/;

function spellIn({ name, quote }: HtmlAttribute, old: string, url: string): string {
  // Bare ampersands, as in `?a=1&b=2`, stay bare.
  const keepsAmpersands = old.includes('&') && old.search(characterReference) < 0;
  let text = url.replace(keepsAmpersands ? /&(?=#|[a-z\d]+;)/gi : /&/g, '&amp;');
  if (name === 'srcset') text = text.replace(/\s|^,|,$/g, encodeURIComponent);
  // A line end could end the HTML block.
  text = text.replaceAll('\n', '&#10;').replaceAll('\r', '&#13;');
  if (quote === "'") return text.replaceAll("'", '&#39;');
  text = text.replaceAll('"', '&quot;');
  const needsQuotes =
    quote === '' && (/^$|[\s'<>`]/.test(text) || (text.includes('=') && !old.includes('=')));
  return needsQuotes ? `"${text}"` : text;
}

/** The URLs of some HTML, in order. Those in comments and scripts do not count. */
export function* urlsInHtml(html: string): Generator<WrittenUrl> {
  for (const token of scanHtml(html)) {
    if (token.type !== 'startTag') continue;
    for (const attribute of token.attributes) {
      const kind = kindsByAttribute.get(attribute.name);
      const value = html.slice(attribute.start, attribute.end);
      if (kind === undefined || cutTemplateTag.test(value)) continue;
      const isList = attribute.name === 'srcset' && attribute.quote !== '';
      for (const { 1: written = '', index } of value.matchAll(
        isList ? srcsetEntry : trimmedValue,
      )) {
        const start = attribute.start + index;
        yield {
          start,
          end: start + written.length,
          url: written.replace(characterReference, (reference) => parse(reference).textContent),
          kind,
          spell: (url) => spellIn(attribute, written, url),
        };
      }
    }
  }
}
