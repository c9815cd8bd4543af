// The Markdown form of a reference, and the escapes for text that looks like one.

import { characterBefore, isMarkup, writeWord } from '../../render/markdown/inline/words.ts';
import type { Cursor, Handler, MarkdownForm, Unsafe } from '../../render/markdown/types.ts';
import { longestHash, shortestHash } from '../../schema/constants.ts';
import type { CustomPrefix, Values } from '../../schema/generated/values.ts';
import type { CommitReference, CustomReference, IssueReference, Mention } from './index.ts';
import { project, wholeHash } from './names.ts';

const hashStart = String.raw`[a-f\d]{${shortestHash}}`;

const write: Handler<Mention | IssueReference | CommitReference | CustomReference> = (
  node,
  writer,
) =>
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

const digits = '0123456789';
const letters = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

const startsNumber = (character = ''): boolean => /\d/.test(character);
const startsName = (character = ''): boolean => /[a-zA-Z\d\u0080-\uffff]/.test(character);

/**
 * Where an escape keeps text from being read as a reference with this prefix: at the prefix's last
 * punctuation, as in `PROJ\-1`, or else at its first ASCII character, or else at the id's first.
 */
function escapedIndexOf({ text }: CustomPrefix): number {
  const punctuation = text.search(/[!-/:-@[-`{-~][^!-/:-@[-`{-~]*$/);
  return punctuation >= 0 ? punctuation : text.search(/[!-~]|$/);
}

/** One rule for all the prefixes of the same length that are escaped at the same index. */
function customRules({ customPrefixes }: Values): Unsafe[] {
  const groups = new Map<string, CustomPrefix[]>();
  for (const prefix of customPrefixes?.list ?? []) {
    const key = `${prefix.text.length} ${escapedIndexOf(prefix)} ${prefix.takesName}`;
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      ?.push(prefix);
  }
  return Array.from(groups.values(), (group) => {
    const first = group[0] as CustomPrefix;
    const [index, length] = [escapedIndexOf(first), first.text.length];
    const texts = new Set(group.map(({ text }) => text));
    const idCharacters = first.takesName ? digits + letters : digits;
    const startsId = first.takesName ? startsName : startsNumber;
    return {
      characters: [...new Set(group.map(({ text }) => text[index] ?? idCharacters))].join(''),
      when(cursor) {
        const at = cursor.at - index;
        if (at < cursor.start || !startsId(cursor.text[at + length])) return false;
        return texts.has(cursor.text.slice(at, at + length)) && startsWord({ ...cursor, at });
      },
    };
  });
}

const startsUnicodeMention = (cursor: Cursor): boolean =>
  cursor.writer.context.dialect.reader.has('unicodeNames') && startsWord(cursor);

export const referencesMarkdown: MarkdownForm = {
  flag: 'references',
  handlers: {
    mention: write,
    issueReference: write,
    commitReference: write,
    customReference: write,
  },
  unsafeFor: customRules,
  unsafe: [
    { characters: '@#', pattern: /@[a-zA-Z\d]|#[1-9]/, when: startsWord },
    { characters: '@', pattern: /@[\u0080-\uffff]/, when: startsUnicodeMention },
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
