// Writes GFM's bare links, such as `www.example.com`, and escapes the plain text that would become
// one.

import { emptyComment, type Reader } from '../reading/reader.ts';
import type { Check, Cursor, MarkdownForm } from '../types.ts';

/** The most characters after an `@` that are searched for a domain. */
const reach = 512;
// The parser reads on through any further `@`, so `a@b.c@d` has the dot that an address needs.
const domains = /^(?:@(?:[\w-]|\.(?=[a-z\d]))+)+@?/i;
const xmppDomains = /^(?:@(?:[\w/-]|\.(?=[a-z\d]))+)+@?/i;
const user = /(?<=[\w.+-]|(?<![a-zA-Z\d])(?:mailto|xmpp):)@/y;
const xmppUser = /(?<=(?<![a-zA-Z\d])xmpp:[\w.+-]{0,512})@/y;

/** Whether an `@` is that of an address, judged by its own text alone, as the parser does. */
function isAddress({ literal, index, inLink, writer }: Cursor): boolean {
  user.lastIndex = index;
  // Where raw HTML is shown as text, the comment that splits an address would show too. An unwanted
  // link is better than that.
  if (inLink || writer.context.dialect.rawHtml === 'shows' || !user.test(literal)) return false;
  xmppUser.lastIndex = index;
  const pattern = xmppUser.test(literal) ? xmppDomains : domains;
  const [found = ''] = pattern.exec(literal.slice(index, index + reach)) ?? [];
  return /^@[^@.]*\./.test(found) && /[a-z]$/i.test(found);
}

const plainUrl =
  /^(?:https?:\/\/|www\.)[a-z\d][a-z\d.-]*(?:[/#?:][\w/#?=&%+.:@~-]*)?(?<=[a-z\d/])$/;
const plainEnd = /[.,:!?]?(?:[ \n]|$)/y;
const wordEnd = /[^ \t\n]{0,200}(?: x| |\t|\n|$)?/y;

/**
 * Checks that a bare link is read back with the same URL. It runs to the next space, less some
 * punctuation, so the text beside it can become part of it.
 */
export function checkOfBareLink(url: string, reader: Reader): Check {
  return (markdown, start, end) => {
    const text = markdown.slice(start, end);
    const before = markdown[start - 1] ?? ' ';
    plainEnd.lastIndex = end;
    if (/[ \n(]/.test(before) && plainUrl.test(text) && plainEnd.test(markdown)) {
      return url === (text.startsWith('www.') ? `http://${text}` : text);
    }
    wordEnd.lastIndex = end;
    const [after = ''] = wordEnd.exec(markdown) ?? [];
    const lead = /[\s\\[`<]/.test(before) ? ' ' : before;
    const link = reader
      .parse(`x ${lead}${text}${after}${/\s$/.test(after) ? 'x' : ''}`)
      .find('link');
    return link?.url === url && link.textContent === text;
  };
}

/** URLs and addresses that are links without any markup. */
export const autolinks: MarkdownForm = {
  flag: 'autolink',
  bareLink(node, text, { context }) {
    const isCandidate = /^(?:www\.|(?:https?|ftp):\/\/)|@/i.test(text) && !/[ \t\r\n<]/.test(text);
    // The parser finds emphasis before addresses, so the underscore of `_a@b.c` could be taken as a
    // marker.
    if (/^(?:mailto|xmpp):/.test(node.url) && /(?<![a-z\d])_|_(?![a-z\d])/i.test(text)) return null;
    return isCandidate ? checkOfBareLink(node.url, context.dialect.reader) : null;
  },
  unsafe: [
    { characters: ':', pattern: /(?<=https?|ftp):\/\/[^\s/]/i, when: ({ inLink }) => !inLink },
    {
      characters: '.',
      pattern: /(?<=(?:^|[\s*_~(])www)\.\S/,
      when: ({ inLink }) => !inLink,
    },
    // The parser finds addresses after it resolves escapes, so `a\@b.c` is still a link, and only a
    // comment can split it. An address in new text is not split, since whoever adds an address
    // means it as one.
    { characters: '@', when: isAddress, replacement: `${emptyComment}@`, sparesNewText: true },
  ],
};
