// cmark's positions: lines and columns from 1, columns in UTF-8 bytes, the end inclusive.

import type { Source } from '../../tree/model/source.ts';
import { parsedFrom, positionOf } from '../../tree/storage/original.ts';
import type { StoredNode } from '../../tree/storage/stored.ts';

function withoutFinalLineEnd(text: string): number {
  if (text.endsWith('\r\n')) return text.length - 2;
  return text.endsWith('\n') || text.endsWith('\r') ? text.length - 1 : text.length;
}

function ofParsed(node: StoredNode, source: Source): number[] {
  const endOffset = Math.min(node.endOffset, withoutFinalLineEnd(source.text));
  const { startOffset } = node;
  // A break ends on the line where it starts.
  const isBreak = node.type === 'softBreak' || node.type === 'lineBreak';
  const inLastLine = isBreak ? startOffset : endOffset;
  return [
    source.point(startOffset).line,
    source.bytesInLine(startOffset) + 1,
    source.point(inLastLine).line,
    source.bytesInLine(endOffset, inLastLine),
  ];
}

/** A node from JSON has no text to count bytes in, so its columns stay UTF-16 units. */
function ofRestored(node: StoredNode): number[] {
  const position = positionOf(node);
  if (position === undefined) return [];
  return [position.start.line, position.start.column, position.end.line, position.end.column - 1];
}

/** cmark counts a NUL as the three bytes of the U+FFFD that replaces it. */
const replacedSources = new WeakMap<Source, Source>();

function asParserSawIt(source: Source): Source {
  const replaced =
    replacedSources.get(source) ?? source.withText(source.text.replaceAll('\0', '\uFFFD'));
  replacedSources.set(source, replaced);
  return replaced;
}

/** Four numbers for each node, all 0 for one that was built. */
export function sourcePositionsOf(nodes: readonly StoredNode[]): Int32Array {
  const words = new Int32Array(nodes.length * 4);
  for (const [index, node] of nodes.entries()) {
    const source = parsedFrom(node);
    words.set(
      source === null ? ofRestored(node) : ofParsed(node, asParserSawIt(source)),
      index * 4,
    );
  }
  return words;
}
