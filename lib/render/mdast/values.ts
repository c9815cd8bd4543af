// Converts between a node's `literal` and mdast's `value`. A literal ends each line with LF. A value
// keeps the source's line ends, and has none after its last line.

import { anyLineEnd } from '../../parse/lines.ts';
import type { Code, Node } from '../../tree/model/types.ts';
import { endOf, sourceOf, startOf } from '../../tree/storage/original.ts';
import { type MdastInput, requiredText } from './form.ts';

/** A text without its final LF. */
export function withoutLastLineEnd(literal: string): string {
  return literal.endsWith('\n') ? literal.slice(0, -1) : literal;
}

/**
 * A node's text with each line end as it is in the source.
 *
 * @param linesAbove How many of the node's lines, such as a fence, come before the text.
 */
export function withSourceLineEnds(text: string, node: Node, linesAbove = 0): string {
  if (!text.includes('\n')) return text;
  const source = sourceOf(node)?.text.slice(startOf(node), endOf(node) + 2);
  if (source === undefined || !source.includes('\r')) return text;
  const endings = source.match(/\r\n?|\n/g) as string[];
  let line = linesAbove;
  // An edit may have added lines.
  return text.replaceAll('\n', () => endings[line++] ?? (endings[0] as string));
}

/** An mdast node's `value`, with LF for each line end. */
export function valueFrom(input: MdastInput): string {
  return requiredText(input, 'value').replace(/\r\n?/g, '\n');
}

/** An mdast node's `value` as whole lines. */
export function linesFrom(input: MdastInput): string {
  const value = valueFrom(input);
  return value === '' ? '' : `${value}\n`;
}

/** A code span's `value`. Our parser turns its line ends into spaces, so they are put back. */
export function codeSpanValue(node: Code): string {
  const { literal } = node;
  const source = literal.includes(' ') ? node.source : undefined;
  if (source === undefined || !anyLineEnd.test(source)) return literal;
  let value = '';
  for (const line of source.replace(/^`+/, '').split(anyLineEnd).slice(0, -1)) {
    const content = line.replace(/^[ \t>]+/, '');
    const found = literal.indexOf(content, value.length);
    if (found < 0) break;
    const end = found + content.length;
    if (literal[end] === ' ') value += `${literal.slice(value.length, end)}\n`;
  }
  return withSourceLineEnds(value + literal.slice(value.length), node);
}
