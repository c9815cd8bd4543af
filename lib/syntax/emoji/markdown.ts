// The Markdown form of an emoji, and the escape for text that looks like one.

import { characterBefore, isMarkup, writeWord } from '../../render/markdown/inline/words.ts';
import type { Cursor, MarkdownForm } from '../../render/markdown/types.ts';

const shortcode = /:[\w+-]+:/y;

function opensShortcode(cursor: Cursor): boolean {
  if (/[a-z\d]/i.test(characterBefore(cursor))) return false;
  shortcode.lastIndex = cursor.at;
  const word = shortcode.exec(cursor.text)?.[0];
  return word !== undefined && isMarkup(word, cursor.writer);
}

export const emojiMarkdown: MarkdownForm = {
  flag: 'emoji',
  handlers: { emoji: (node, writer) => writeWord(node, `:${node.name}:`, writer) },
  unsafe: [{ characters: ':', when: opensShortcode }],
};
