// The Markdown form of a reference, and the escapes for text that looks like one.

import { characterBefore, isMarkup, writeWord } from '../../render/markdown/inline/words.ts';
import type { Cursor, Handler, MarkdownForm } from '../../render/markdown/types.ts';
import { longestHash, shortestHash } from '../../schema/constants.ts';
import {
  type CommitReference,
  type IssueReference,
  type Mention,
  project,
  wholeHash,
} from './index.ts';

const hashStart = String.raw`[a-f\d]{${shortestHash}}`;

const write: Handler<Mention | IssueReference | CommitReference> = (node, writer) =>
  writer.tokens.inLink ? writer.tokens.text(node.literal) : writeWord(node, node.literal, writer);

const isOutsideLink = ({ inLink }: Cursor): boolean => !inLink;
const startsWord = (cursor: Cursor): boolean =>
  !cursor.inLink && !/[a-z\d]/i.test(characterBefore(cursor));

const hash = new RegExp(String.raw`${wholeHash}(?![a-z\d]|[./][a-z\d])`, 'iy');

function startsHash(cursor: Cursor): boolean {
  if (!startsWord(cursor) || '#-/@&'.includes(characterBefore(cursor))) return false;
  // Cut at the text's end, since what follows that is another node.
  hash.lastIndex = 0;
  const end = Math.min(cursor.end, cursor.at + longestHash + 2);
  const word = hash.exec(cursor.text.slice(cursor.at, end))?.[0];
  return word !== undefined && isMarkup(word, cursor.writer);
}

export const referencesMarkdown: MarkdownForm = {
  flag: 'references',
  handlers: { mention: write, issueReference: write, commitReference: write },
  unsafe: [
    { characters: '@#', pattern: /@[a-zA-Z\d]|#[1-9]/, when: startsWord },
    {
      characters: '@#',
      pattern: new RegExp(`(?<=/${project})(?:@${hashStart}|#[1-9])`),
      when: isOutsideLink,
    },
    { characters: '-', pattern: /(?<=(?<![a-zA-Z\d])(?:GH|gh))-[1-9]/, when: isOutsideLink },
    // A hash has no punctuation to escape, so its first digit becomes a character reference.
    { characters: '0123456789abcdef', pattern: new RegExp(hashStart), when: startsHash },
    { characters: '\\', pattern: new RegExp(String.raw`\\${hashStart}`) },
  ],
};
