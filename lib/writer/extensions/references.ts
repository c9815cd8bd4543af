import type { CommitReference, IssueReference, Mention } from '../../tree/types.ts';
import type { Handler, Spot, Syntax } from '../syntax.ts';
import { characterBefore, isMarkup, writeWord } from './words.ts';

const write: Handler<Mention | IssueReference | CommitReference> = (node, writer) =>
  writer.run.inLink ? writer.run.text(node.literal) : writeWord(node, node.literal, writer);

const isOutsideLink = ({ inLink }: Spot): boolean => !inLink;
const startsWord = (spot: Spot): boolean => !spot.inLink && !/[a-z\d]/i.test(characterBefore(spot));

const hash = /[a-f\d]{7,40}(?![a-z\d]|[./][a-z\d])/iy;

function startsHash(spot: Spot): boolean {
  if (!startsWord(spot) || '#-/@&'.includes(characterBefore(spot))) return false;
  // Cut at the text's end, since what follows that is another node.
  hash.lastIndex = 0;
  const word = hash.exec(spot.text.slice(spot.at, Math.min(spot.end, spot.at + 42)))?.[0];
  return word !== undefined && isMarkup(word, spot.writer);
}

/** Mentions, issues and commits. While it is off, they are written as their text. */
export const references: Syntax = {
  flag: 'references',
  handlers: { mention: write, issueReference: write, commitReference: write },
  unsafe: [
    { characters: '@#', pattern: /@[a-zA-Z\d]|#[1-9]/, when: startsWord },
    {
      characters: '@#',
      pattern: /(?<=\/[\w.-]{1,100})(?:@[a-f\d]{7}|#[1-9])/,
      when: isOutsideLink,
    },
    { characters: '-', pattern: /(?<=(?<![a-zA-Z\d])(?:GH|gh))-[1-9]/, when: isOutsideLink },
    // A hash has no punctuation to escape, so its first digit becomes a character reference.
    { characters: '0123456789abcdef', pattern: /[a-f\d]{7}/, when: startsHash },
    { characters: '\\', pattern: /\\[a-f\d]{7}/ },
  ],
};
