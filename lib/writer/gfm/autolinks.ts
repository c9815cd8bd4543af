import type { Reader } from '../reader.ts';
import type { Check, Spot, Syntax } from '../syntax.ts';

const domain = /@(?:[\w-]|\.(?=[a-z\d]))*/iy;

/** Whether an `@` is that of an address, judged by its own text alone, as the parser does. */
function isAddress({ text, at, start, end, inLink }: Spot): boolean {
  if (inLink || at === start) return false;
  domain.lastIndex = at;
  const host = (domain.exec(text)?.[0] ?? '').slice(0, end - at).replace(/\.$/, '');
  const next = at + host.length;
  return host.includes('.') && /[a-z]$/i.test(host) && (next === end || text[next] !== '@');
}

const plainUrl =
  /^(?:https?:\/\/|www\.)[a-z\d][a-z\d.-]*(?:[/#?:][\w/#?=&%+.:@~-]*)?(?<=[a-z\d/])$/;
const plainEnd = /[.,:!?]?(?:[ \n]|$)/y;
const wordEnd = /[^ \t\n]{0,200}(?: x| |\t|\n|$)?/y;

/** A bare link runs to the next space, less some punctuation, so its neighbours decide. */
function checkOf(url: string, reader: Reader): Check {
  return (markdown, start, end) => {
    const text = markdown.slice(start, end);
    const before = markdown[start - 1] ?? ' ';
    plainEnd.lastIndex = end;
    if (/[ \n(]/.test(before) && plainUrl.test(text) && plainEnd.test(markdown)) return true;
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
export const autolinks: Syntax = {
  flag: 'autolink',
  bareLink(node, text, { context }) {
    const isCandidate = /^(?:www\.|(?:https?|ftp):\/\/)|@/i.test(text) && !/[ \t\r\n<]/.test(text);
    return isCandidate ? checkOf(node.url, context.dialect.reader) : null;
  },
  unsafe: [
    { characters: ':', pattern: /(?<=https?|ftp):\/\/[^\s/]/i, when: ({ inLink }) => !inLink },
    {
      characters: '.',
      pattern: /(?<=(?:^|[\s*_~(])www)\.\S/,
      when: ({ inLink }) => !inLink,
    },
    // Addresses are found after escapes are resolved, so only another node can part one.
    { characters: '@', pattern: /(?<=[\w.+-])@/, when: isAddress, replacement: '<!---->@' },
  ],
};
