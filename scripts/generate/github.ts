// Tables from gemoji and @primer/octicons.

import { createRequire } from 'node:module';
import { nameToEmoji } from 'gemoji';
import { header, pascalCase } from './cpp.ts';

/** Sorted lines of a name, a tab and its emoji. An index of them would not compress. */
export function emojiTable(): string {
  const lines = Object.keys(nameToEmoji)
    .sort()
    .map((name) => `${name}\t${nameToEmoji[name]}`);
  // As characters, since one string this long is more than MSVC takes.
  const bytes = Array.from(Buffer.from(lines.join('\n')), (byte) => `'\\x${byte.toString(16)}'`);
  return header([], [`inline constexpr char kEmojiLines[] = {${bytes}};`]);
}

interface Octicon {
  readonly heights: { readonly 16: { readonly path: string } };
}

/** The alerts' icons, as GitHub writes them. */
export function icons(): string {
  const octicons: Record<string, Octicon> = createRequire(import.meta.url)('@primer/octicons');
  const lines = ['info', 'light-bulb', 'report', 'alert', 'stop'].map((name) => {
    const size = 'viewBox="0 0 16 16" version="1.1" width="16" height="16"';
    const svg = `<svg class="octicon octicon-${name} mr-2" ${size} aria-hidden="true">${(octicons[name] as Octicon).heights[16].path}</svg>`;
    return `inline constexpr std::string_view k${name.split('-').map(pascalCase).join('')}Icon = ${JSON.stringify(svg)};`;
  });
  return header(['<string_view>'], lines);
}
