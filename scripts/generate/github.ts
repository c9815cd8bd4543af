// Tables from gemoji and @primer/octicons.

import { createRequire } from 'node:module';
import { nameToEmoji } from 'gemoji';
import { header, pascalCase } from './cpp.ts';

/** Each name and its emoji, both ended by NUL, and where each name starts, sorted by name. */
export function emojiTable(): string {
  const entries = Object.keys(nameToEmoji)
    .sort()
    .map((name) => Buffer.from(`${name}\0${nameToEmoji[name]}\0`));
  const starts = [0];
  for (const entry of entries.slice(0, -1)) starts.push((starts.at(-1) as number) + entry.length);
  // As characters, since one string this long is more than MSVC takes.
  const texts = Array.from(Buffer.concat(entries), (byte) => `'\\x${byte.toString(16)}'`);
  return header(
    ['<cstdint>'],
    [
      `inline constexpr char kEmojiTexts[] = {${texts}};`,
      `inline constexpr std::uint32_t kEmojiStarts[] = {${starts}};`,
    ],
  );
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
