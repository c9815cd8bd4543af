import { emptyComment } from '../base/html.ts';
import type { Reader } from '../base/reader.ts';
import type { Check, Cursor, MarkdownForm } from '../base/state.ts';

/** How far an address is followed on either side of its `@`. */
const reach = 512;
// The parser goes on through any further `@`, and a dot in an earlier host counts for the last.
const hosts = /^(?:@(?:[\w-]|\.(?=[a-z\d]))+)+@?/i;
const xmppHosts = /^(?:@(?:[\w/-]|\.(?=[a-z\d]))+)+@?/i;
const user = /(?<=[\w.+-]|(?<![a-zA-Z\d])(?:mailto|xmpp):)@/y;
const xmppUser = /(?<=(?<![a-zA-Z\d])xmpp:[\w.+-]{0,512})@/y;

/** Whether an `@` is that of an address, judged by its own text alone, as the parser does. */
function isAddress({ literal, index, inLink, writer }: Cursor): boolean {
  user.lastIndex = index;
  // A link that was not asked for is the lesser evil than a comment that shows.
  if (inLink || writer.context.dialect.rawHtml === 'shows' || !user.test(literal)) return false;
  xmppUser.lastIndex = index;
  const pattern = xmppUser.test(literal) ? xmppHosts : hosts;
  const [found = ''] = pattern.exec(literal.slice(index, index + reach)) ?? [];
  return /^@[^@.]*\./.test(found) && /[a-z]$/i.test(found);
}

const plainUrl =
  /^(?:https?:\/\/|www\.)[a-z\d][a-z\d.-]*(?:[/#?:][\w/#?=&%+.:@~-]*)?(?<=[a-z\d/])$/;
const plainEnd = /[.,:!?]?(?:[ \n]|$)/y;
const wordEnd = /[^ \t\n]{0,200}(?: x| |\t|\n|$)?/y;

/** A bare link runs to the next space, less some punctuation, so its neighbours decide. */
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
    // An address is found only after emphasis, which could take such an underscore.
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
    // Addresses are found after escapes are resolved, so only another node can part one. Whoever
    // adds an address means it to be read as one, but what was no link in its source stays none.
    { characters: '@', when: isAddress, replacement: `${emptyComment}@`, sparesNewText: true },
  ],
};
