import type { Spot, Syntax } from '../syntax.ts';
import { characterBefore, isMarkup, writeWord } from './words.ts';

const shortcode = /:[\w+-]+:/y;

function opensShortcode(spot: Spot): boolean {
  if (/[a-z\d]/i.test(characterBefore(spot))) return false;
  shortcode.lastIndex = spot.at;
  const word = shortcode.exec(spot.text)?.[0];
  return word !== undefined && isMarkup(word, spot.writer);
}

/** `:name:`. While it is off, an emoji is written as its text. */
export const emoji: Syntax = {
  flag: 'emoji',
  handlers: { emoji: (node, writer) => writeWord(node, `:${node.name}:`, writer) },
  unsafe: [{ characters: ':', when: opensShortcode }],
};
