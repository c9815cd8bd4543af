// Escapes the strings that are not inline content: link destinations, titles and info strings.

import { deepestParentheses } from '../../../schema/constants.ts';

/** Matches an ampersand that would start a character reference. */
export const referenceStart = /&(?=#\d{1,7};|#[xX][\da-fA-F]{1,6};|[a-zA-Z][a-zA-Z\d]{1,31};)/;

const decoded = new RegExp(`${referenceStart.source}|\\\\(?![a-zA-Z\\d])`, 'g');

/** A numeric character reference. */
export function characterReference(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/**
 * Matches a character that shows as nothing or as a plain space. The joiners are left out, since
 * emoji and several scripts are spelled with them.
 */
export const invisible =
  /[\u00a0\u00ad\u061c\u2000-\u200b\u200e\u200f\u2028-\u202f\u205f-\u2069\ufeff]/;

/** An invisible character as a reference. */
export function writeInvisible(character: string): string {
  return character === '\u00a0' ? '&nbsp;' : characterReference(character);
}

/**
 * Escapes text in which only backslashes and character references are markup, such as a title. The
 * characters that `special` matches get a backslash too.
 */
export function escapeLiteral(text: string, special: RegExp): string {
  return text
    .replace(decoded, '\\$&')
    .replace(special, '\\$&')
    .replace(/[\r\n]/g, characterReference);
}

function hasBalancedParentheses(url: string): boolean {
  let depth = 0;
  for (const [parenthesis] of url.matchAll(/[()]/g)) {
    depth += parenthesis === '(' ? 1 : -1;
    if (depth < 0 || depth >= deepestParentheses) return false;
  }
  return depth === 0;
}

/** A URL as a link's destination. */
export function writeDestination(url: string, isAngled = false): string {
  if (!isAngled && /^[\w:/.#?=%+~@,;-]+$/.test(url)) return url;
  if (isAngled || /^$|^<|[\p{Cc} ]/u.test(url)) return `<${escapeLiteral(url, /[<>]/g)}>`;
  return escapeLiteral(url, hasBalancedParentheses(url) ? /(?!)/g : /[()]/g);
}

/** A destination, and its title if it has one. */
export function writeTarget({ url, title }: { url: string; title: string }): string {
  const destination = writeDestination(url);
  return title === '' ? destination : `${destination} "${escapeLiteral(title, /"/g)}"`;
}

/** What follows an opening code fence. */
export function writeInfo(info: string): string {
  return info && escapeLiteral(info, /(?!)/g).replace(/^[\s~]|\s$/g, characterReference);
}

/** The length of the longest match of a global pattern. */
export function longestMatch(text: string, pattern: RegExp): number {
  let longest = 0;
  for (const [match] of text.matchAll(pattern)) longest = Math.max(longest, match.length);
  return longest;
}
