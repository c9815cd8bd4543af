// How bare links with any scheme are written, and how text that looks like one is escaped.

import { checkOfBareLink } from '../../render/markdown/gfm/autolinks.ts';
import type { Cursor, MarkdownForm } from '../../render/markdown/types.ts';

/**
 * Whether a URL is the whole text of a link, as in `[ftp://a](b)`. It then ends at the bracket and
 * does not become a link of its own, so it needs no escape.
 */
function isLinkText({ text, at, start, end, literal, inLink }: Cursor): boolean {
  const longestScheme = 32;
  if (at - start > longestScheme) return false;
  if (!inLink || text[start - 1] !== '[' || text[start - 2] === '!') return false;
  return /^\][([]/.test(text.slice(end, end + 2)) && /^[a-z]+:\/\/[a-z\d./#?=%-]*$/i.test(literal);
}

export const relaxedAutolinksMarkdown: MarkdownForm = {
  flag: 'relaxedAutolinks',
  bareLink({ url }, text, { context: { dialect } }) {
    const isCandidate = dialect.reader.has('autolink') && /^[a-z]+:\/\/[^ \t\r\n<]+$/i.test(text);
    return isCandidate ? checkOfBareLink(url, dialect.reader) : null;
  },
  unsafe: [
    { characters: ':', pattern: /(?<=[a-z]):\/\/\S/i, when: (cursor) => !isLinkText(cursor) },
    { characters: '.', pattern: /(?<=(?:^|[\s*_~([{])www)\.\S/ },
  ],
};
