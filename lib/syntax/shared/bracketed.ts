// Writes inline content that is parsed by itself between balanced brackets, as a directive's label
// and an inline footnote are.

import { takesBackslash } from '../../render/markdown/inline/escapes.ts';
import { characterReference } from '../../render/markdown/output/literals.ts';
import type { Keep, Writer } from '../../render/markdown/types.ts';
import { deepestBrackets } from '../../schema/constants.ts';
import type { Node } from '../../tree/model/types.ts';

/** How the parser finds the closing bracket. */
export interface Brackets {
  readonly isOneLine: boolean;
  /** Matches each bracket, and each escape or code span, in which brackets do not count. */
  readonly tokens: RegExp;
}

/** What the writer of nested content, as in `^[a ^[b]]`, shares with the writers around it. */
interface Nesting {
  readonly depth: number;
  /** A cache. The writer may try a line several times, and the tries would multiply at each depth. */
  readonly written: Map<Node, string>;
}

const nestings = new WeakMap<Writer, Nesting>();

function isBalanced(markdown: string, tokens: RegExp): boolean {
  let depth = 0;
  for (const [token] of markdown.matchAll(tokens)) {
    if (token === '[' && ++depth > deepestBrackets) return false;
    if (token === ']' && --depth < 0) return false;
  }
  return depth === 0;
}

function escapeAll(text: string, { context }: Writer): string {
  return text.replace(/[[\]\\*_`<&~^|$=+:!(\r\n]/g, (sign) =>
    takesBackslash(sign, context.dialect.reader.variants) ? `\\${sign}` : characterReference(sign),
  );
}

/** Writes a node's children, without checking that their brackets are balanced. */
export function writeContent(
  node: Node,
  writer: Writer,
  isOneLine: boolean,
  keep: Keep | null = writer.keep,
): string {
  const { depth = 0, written = new Map() } = nestings.get(writer) ?? {};
  if (depth >= deepestBrackets) return escapeAll(node.textContent, writer);
  const inner = writer.fork();
  inner.keep = keep;
  nestings.set(inner, { depth: depth + 1, written });
  const around = { before: ' ', after: '', inLink: false };
  if (node.closest('tableCell') !== null) {
    // The writer of the whole cell escapes the pipes, so they must not be escaped here too.
    return inner.inlines(node.firstChild, { kind: 'cell', around }).replaceAll('\\|', '|');
  }
  const kind = isOneLine ? 'heading' : 'paragraph';
  const markdown = inner.inlines(node.firstChild, { kind, around });
  const hasLostBreak = node.lastChild?.type === 'softBreak' && !markdown.endsWith('&#10;');
  return hasLostBreak && !isOneLine && !markdown.endsWith('\n') ? `${markdown}\n` : markdown;
}

/**
 * Writes a node's children between brackets. If their own brackets are not balanced, those in text
 * are escaped. If that is not enough, as for the code span `` `]` `` in a label, only the text is kept.
 */
export function writeBracketed(node: Node, writer: Writer, brackets: Brackets): string {
  const written = nestings.get(writer)?.written;
  const known = written?.get(node);
  if (known !== undefined) return known;
  const escapeBrackets: Keep = (inner) =>
    inner.type === 'text' && /[[\]]/.test(inner.literal) ? escapeAll(inner.literal, writer) : null;
  let content = writeContent(node, writer, brackets.isOneLine);
  if (!isBalanced(content, brackets.tokens)) {
    content = writeContent(node, writer, brackets.isOneLine, escapeBrackets);
    if (!isBalanced(content, brackets.tokens)) content = escapeAll(node.textContent, writer);
  }
  let backslashes = 0;
  while (content.at(-1 - backslashes) === '\\') backslashes++;
  const markdown = `[${backslashes % 2 === 0 ? content : `${content.slice(0, -1)}&#92;`}]`;
  written?.set(node, markdown);
  return markdown;
}
