import { header } from './cpp.ts';

const codePointCount = 0x110000;

/** A `CodePointSet` of the characters that match. */
export function codePointSet(name: string, pattern: RegExp): string {
  const edges: number[] = [];
  for (let point = 0; point < codePointCount; point++) {
    const inside = edges.length % 2 === 1;
    if (pattern.test(String.fromCodePoint(point)) !== inside) edges.push(point);
  }
  return [
    `inline constexpr char32_t ${name}Edges[] = {${edges.join(',')}};`,
    `inline constexpr CodePointSet ${name}{${name}Edges, ${edges.length}};`,
  ].join('\n');
}

/** Character classes, from the Unicode data of the Node.js that runs the build. */
export function unicodeTables(): string {
  return header(
    ['"text/code_point_set.h"'],
    [codePointSet('kPunctuationAndSymbols', /[\p{P}\p{S}]/u)],
  );
}
