// Adds attributes to the first tag of some HTML, for `html.withAttributes` and `data-sourcepos`.

import type { Attribute } from '../../schema/generated/messages.ts';
import { type HtmlTag, scanHtml } from '../../tree/model/raw-html.ts';
import { escapeHtml } from '../escape.ts';

function firstTagOf(html: string): HtmlTag | undefined {
  for (const token of scanHtml(html)) {
    if (token.type === 'startTag') return token.isComplete ? token : undefined;
  }
  return undefined;
}

/** `class` and `rel` are sets of words, to which more are added. Any other value is replaced. */
function mergedValue(name: string, written: string, value: string): string {
  if (name !== 'class' && name !== 'rel') return escapeHtml(value);
  const words = `${written.replaceAll('"', '&quot;')} ${escapeHtml(value)}`.split(/\s+/);
  return [...new Set(words)].filter((word) => word !== '').join(' ');
}

function withAttribute(tagHtml: string, { name, value }: Attribute): string {
  const tag = firstTagOf(tagHtml) as HtmlTag;
  const own = tag.attributes.find((attribute) => attribute.name === name);
  if (own === undefined) {
    const end = tagHtml.slice(0, tag.isSelfClosing ? -2 : -1).trimEnd().length;
    return `${tagHtml.slice(0, end)} ${name}="${escapeHtml(value)}"${tagHtml.slice(end)}`;
  }
  const quoteLength = own.quote ? 1 : 0;
  const before = tagHtml.slice(0, own.start - quoteLength) + (own.quote === null ? '=' : '');
  const merged = mergedValue(name, tagHtml.slice(own.start, own.end), value);
  return `${before}"${merged}"${tagHtml.slice(own.end + quoteLength)}`;
}

/** The HTML with more attributes on its first start tag, or undefined if it has none. */
export function withAttributes(html: string, attributes: readonly Attribute[]): string | undefined {
  const tag = firstTagOf(html);
  if (tag === undefined) return undefined;
  const tagHtml = attributes.reduce(withAttribute, html.slice(tag.start, tag.end));
  return html.slice(0, tag.start) + tagHtml + html.slice(tag.end);
}

const positionName = 'data-sourcepos';
const writtenPosition = /^<[a-z][^<>]*? data-sourcepos="([\d:-]+)"/;

/**
 * Gives the HTML that a hook has put in a block's stead that block's `data-sourcepos`, on the tag
 * that it starts with. Nothing changes if the position is there already, as when a hook wraps
 * `html.default`, or if that tag has a position of its own, as a child's has.
 *
 * @param opening The block's own HTML, up to its content.
 */
export function withPositionOf(opening: string, replacement: string): string {
  const value = writtenPosition.exec(opening)?.[1];
  if (value === undefined || replacement.includes(`${positionName}="${value}"`)) return replacement;
  const tag = /^\s*<[a-z]/i.test(replacement) ? firstTagOf(replacement) : undefined;
  if (!tag || tag.attributes.some(({ name }) => name === positionName)) return replacement;
  return withAttributes(replacement, [{ name: positionName, value }]) ?? replacement;
}
