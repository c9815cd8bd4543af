// A section or a region is preserved as its document would be, were all other blocks removed.

import { cloneTree } from '../../../tree/edits/copy.ts';
import type { Span } from '../../../tree/edits/span.ts';
import type { Node } from '../../../tree/model/types.ts';
import { copyAlone, originalChildren, sourceOf } from '../../../tree/storage/original.ts';
import { publish, stored } from '../../../tree/storage/stored.ts';

/** A copy of a parsed document with only a span's blocks, or null if they are not its children. */
export function documentOf(span: Span): Node | null {
  const { parent } = span.anchor;
  if (parent?.type !== 'document' || sourceOf(parent) === null) return null;
  const document = copyAlone(stored(parent));
  const copies = new Map(span.shown.map((node) => [node, cloneTree(stored(node))]));
  for (const copy of copies.values()) {
    document.linkLast(copy);
    if (copy.original?.parent === stored(parent)) copy.original.parent = document;
  }
  const before: readonly Node[] = originalChildren(parent) ?? parent.children;
  document.ensureOriginal().children = before.map((node) => copies.get(node) ?? stored(node));
  return publish(document);
}

/** The Markdown of such a copy, without what stood around the document's blocks. */
export function withoutSurroundings(markdown: string): string {
  const text = markdown.replace(/^\ufeff?(?:[ \t]*(?:\r\n?|\n))*/, '');
  const end = text.trimEnd().length;
  const rest = /^[^\r\n]*(?:\r\n?|\n)/.exec(text.slice(end))?.[0];
  if (end === 0) return '';
  return rest ? text.slice(0, end) + rest : text + (/\r\n?|\n/.exec(text)?.[0] ?? '\n');
}
