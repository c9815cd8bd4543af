import { expect, test } from 'vitest';
import { findFencedLines, mayHaveFrontMatter } from '../../lib/foreign/front-matter.ts';
import { parse } from '../../lib/index.ts';

test('the fences are found where the parser finds them', () => {
  const fences = ['---', '+++', '...', '--- \t', '+++ ', '----', ' ---', '--- a', '---\u2028'];
  let found = 0;
  for (const mark of ['', '\ufeff']) {
    for (const lineEnd of ['\n', '\r\n', '\r']) {
      for (const [opening, closing] of fences.flatMap((a) => fences.map((b) => [a, b]))) {
        for (const tail of ['', lineEnd]) {
          const text = mark + [opening, 'a: "=\u2028---"', closing].join(lineEnd) + tail;
          const node = parse(text, { frontMatter: true }).find('frontMatter');
          const lines = findFencedLines(text);
          expect([lines?.format, lines?.end], text).toEqual([
            node?.format,
            node?.position.end.offset,
          ]);
          if (!node) continue;
          found++;
          expect(lines.literal.replace(/\r\n?/g, '\n')).toBe(node.literal);
          expect(mayHaveFrontMatter(text)).toBe(true);
        }
      }
    }
  }
  expect(found).toBeGreaterThan(100);
});
