// cmark's positions: lines and columns from 1, columns in UTF-8 bytes, the end inclusive.

import { Source } from '../../tree/model/source.ts';
import { parsedFrom, positionOf } from '../../tree/storage/original.ts';
import type { StoredNode } from '../../tree/storage/stored.ts';

function withoutFinalLineEnd(text: string): number {
  if (text.endsWith('\r\n')) return text.length - 2;
  return text.endsWith('\n') || text.endsWith('\r') ? text.length - 1 : text.length;
}

function ofParsed(node: StoredNode, source: Source): number[] {
  const endOffset = Math.min(node.endOffset, withoutFinalLineEnd(source.text));
  const start = source.point(node.startOffset);
  const isBreak = node.type === 'softBreak' || node.type === 'lineBreak';
  const endLine = isBreak ? start : source.point(endOffset);
  const bytesFromLineStart = (offset: number, line: typeof start): number =>
    source.byteOffset(offset) - source.byteOffset(line.offset - line.column + 1);
  return [
    start.line,
    bytesFromLineStart(start.offset, start) + 1,
    endLine.line,
    bytesFromLineStart(endOffset, endLine),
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
    replacedSources.get(source) ?? new Source(source.text.replaceAll('\0', '\uFFFD'));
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
