// Options that change one rule of CommonMark or GFM. Those that only take a form away are asked
// for where that form is written.

import { checkOfBareLink } from '../gfm/autolinks.ts';
import type { Spot, Syntax } from '../syntax.ts';

/** A backslash would make a node, so other text is escaped with character references. */
const escapedCharacters: Syntax = {
  flag: 'escapedCharSpans',
  handlers: { escapedCharacter: (node, { run }) => run.verbatim(`\\${node.literal}`) },
};

const relaxedTasks: Syntax = {
  flag: 'relaxedTasklist',
  unsafe: [
    {
      characters: '[',
      startsLine: true,
      pattern: /^\[[^\]\n]\][ \t]/u,
      when: ({ writer, place }) => writer.lines.indent > 0 || place.around !== undefined,
    },
  ],
};

/** A URL that is all of a link's text ends at the bracket, and is then no link of its own. */
function isLinkText({ text, at, start, end, literal, inLink }: Spot): boolean {
  const longestScheme = 32;
  if (at - start > longestScheme) return false;
  if (!inLink || text[start - 1] !== '[' || text[start - 2] === '!') return false;
  return /^\][([]/.test(text.slice(end, end + 2)) && /^[a-z]+:\/\/[a-z\d./#?=%-]*$/i.test(literal);
}

const relaxedAutolinks: Syntax = {
  flag: 'relaxedAutolinks',
  bareLink({ url }, text, { context: { dialect } }) {
    const isCandidate = dialect.reader.has('autolink') && /^[a-z]+:\/\/[^ \t\r\n<]+$/i.test(text);
    return isCandidate ? checkOfBareLink(url, dialect.reader) : null;
  },
  unsafe: [
    { characters: ':', pattern: /(?<=[a-z]):\/\/\S/i, when: (spot) => !isLinkText(spot) },
    { characters: '.', pattern: /(?<=(?:^|[\s*_~([{])www)\.\S/ },
  ],
};

/** The switches that have handlers or escaping rules. */
export const switches: readonly Syntax[] = [escapedCharacters, relaxedTasks, relaxedAutolinks];
