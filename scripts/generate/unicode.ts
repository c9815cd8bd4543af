// Tables from github-slugger, and from the Unicode data of the Node.js that runs the build.

import { eastAsianWidthType } from 'get-east-asian-width';
import { slug } from 'github-slugger';
import { foldCase } from '../../lib/schema/case-folding.ts';
import { header } from './cpp.ts';

const includes = ['"base/text/code_point_set.h"'];

/** Every character but the surrogates, in order. */
function allCharacters(): string {
  let text = '';
  for (let start = 0; start < 0x110000; start += 0x800) {
    if (start === 0xd800) continue;
    text += String.fromCodePoint(...Array.from({ length: 0x800 }, (_, offset) => start + offset));
  }
  return text;
}

const everything = allCharacters();
const pointOf = (character: string): number => character.codePointAt(0) as number;
const matching = (pattern: RegExp): string[] => everything.match(pattern) ?? [];

/** A `CodePointSet` of characters that come in ascending order. */
function codePointSet(name: string, characters: Iterable<string>): string {
  const edges: number[] = [];
  for (const character of characters) {
    const point = pointOf(character);
    if (edges.at(-1) === point) edges[edges.length - 1] = point + 1;
    else edges.push(point, point + 1);
  }
  const steps = edges.map((edge, index) => edge - (edges[index - 1] ?? 0));
  return [
    `inline constexpr char32_t ${name}Steps[] = {${steps}};`,
    `inline constexpr CodePointSet<${name}Steps> ${name}{};`,
  ].join('\n');
}

/** A `CharacterMap` of those of the characters that `map` changes. */
function mappings(name: string, characters: string[], map: (character: string) => string): string {
  let last = { from: 0, to: 0 };
  const steps = characters
    .filter((character) => map(character) !== character)
    .map((character) => {
      const from = pointOf(character);
      const [to = 0, ...rest] = Array.from(map(character), pointOf);
      const step = `{${from - last.from},{${[to - last.to, ...rest]}}}`;
      last = { from, to };
      return step;
    });
  return [
    `inline constexpr CharacterMapping ${name}Steps[] = {${steps}};`,
    `inline constexpr CharacterMap<${name}Steps> ${name}{};`,
  ].join('\n');
}

/** Letters whose stroke or ligature Unicode does not take apart. */
const spelledOut: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ħ: 'h',
  ı: 'i',
};

function unaccented(character: string): string {
  const plain = character.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
  const lower = plain.toLowerCase();
  const spelling = spelledOut[lower];
  if (spelling === undefined) return plain;
  return plain === lower ? spelling : spelling.toUpperCase();
}

/** As the CJK-friendly amendments to CommonMark define it: wide but not an emoji, or Hangul. */
function isCjk(character: string): boolean {
  const isWide = /^(wide|fullwidth|halfwidth)$/.test(eastAsianWidthType(pointOf(character)));
  return isWide ? !/\p{Emoji_Presentation}/u.test(character) : /\p{sc=Hangul}/u.test(character);
}

/** Scripts in which a word may follow another without a space, as a Korean particle does. */
const unspacedScripts =
  /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Bopo}\p{sc=Hang}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\p{sc=Mymr}]/gu;

/** What the parser needs. */
export function unicodeTables(): string {
  return header(includes, [
    codePointSet('kPunctuationAndSymbols', matching(/[\p{P}\p{S}]/gu)),
    codePointSet('kCjk', matching(/[\u1100-\u{3ffff}]/gu).filter(isCjk)),
    codePointSet('kLettersAndDigits', matching(/[\p{L}\p{Nd}]/gu)),
    codePointSet('kMarks', matching(/\p{M}/gu)),
    codePointSet('kUnspacedScripts', matching(unspacedScripts)),
    codePointSet('kHangul', matching(/\p{sc=Hangul}/gu)),
    mappings('kCaseFolding', matching(/\p{Changes_When_Casemapped}/gu), (one) =>
      foldCase(one).toLowerCase(),
    ),
  ]);
}

/** What heading ids need. */
export function slugTables(): string {
  const accented = matching(/[\p{sc=Latin}\p{sc=Greek}]|[\u0300-\u036f]/gu);
  return header(includes, [
    codePointSet('kSlugCharacters', slug(everything.slice(0x80), true)),
    codePointSet('kCased', matching(/\p{Cased}/gu)),
    codePointSet('kCaseIgnorable', matching(/\p{Case_Ignorable}/gu)),
    mappings('kLowerCase', matching(/\p{Changes_When_Lowercased}/gu), (one) => one.toLowerCase()),
    mappings('kUnaccented', accented, unaccented),
  ]);
}
