// Walks a tree, calls each node's handler, and puts blank lines between the blocks.

import type { Node } from '../../tree/model/types.ts';
import { markerOf } from '../../tree/storage/margins.ts';
import { stored, traitsOf } from '../../tree/storage/stored.ts';
import { extraIndentOf } from './blocks/lists.ts';
import {
  isInline,
  isSecondQuote,
  keepsBlankLine,
  needsLineAbove,
  swallowsBlankLine,
  wantsBlankLine,
  wouldJoin,
} from './blocks/spacing.ts';
import type { Copy } from './format/copies.ts';
import { restyle } from './format/restyle.ts';
import { TokenList } from './inline/token-list.ts';
import { Lines } from './output/lines.ts';
import type { Context, Handler, Host, Keep, Leave, Tokens, Writer } from './types.ts';

/** The `Leave` of a node that has nothing after its children. */
const nothing: Leave = () => {};

/** The one implementation of `Writer`. It walks with a loop, so no depth overflows the stack. */
export class TreeWriter implements Writer {
  readonly context: Context;
  lines: Lines;
  readonly tokens: Tokens = new TokenList(this);
  readonly markers = new Map<Node, string>();
  keep: Keep | null = null;
  above: Node | null = null;
  replacedList: Writer['replacedList'] = null;
  readonly #copies: ReadonlyMap<Node, Copy> | undefined;
  #depth = 0;

  constructor(context: Context, copies?: ReadonlyMap<Node, Copy>) {
    this.#copies = copies;
    this.context = context;
    this.lines = new Lines(context);
  }

  blocks(first: Node | null, stop: Node | null = null): void {
    this.above = null;
    this.#walk(first, stop, false);
  }

  inlines(first: Node | null, host: Host, stop: Node | null = null): string {
    const block = host.around ? null : first?.parent;
    const restyled = block && restyle(block, host, this);
    return restyled ?? this.tokens.write(host, () => this.#walk(first, stop, true));
  }

  fork(): Writer {
    return new TreeWriter(this.context);
  }

  #walk(first: Node | null, stop: Node | null, inline: boolean): void {
    const open: { node: Node; leave: Leave }[] = [];
    let node = first;
    while (open.length > 0 || (node !== null && node !== stop)) {
      if (node === null) {
        const parent = open.pop() as (typeof open)[number];
        parent.leave();
        this.#depth--;
        if (!inline) this.above = parent.node;
        node = parent.node.next;
      } else if (!inline && isInline(node)) {
        node = this.#strayInlines(node, stop);
      } else if (!inline && this.#copies?.has(node)) {
        node = this.#copy(node, this.#copies.get(node) as Copy);
      } else if (!inline && writesNothing(node)) {
        node = node.next;
      } else {
        this.context.limits.checkDepth(this.#depth);
        if (!inline) this.#separate(node);
        const leave = inline ? this.#enter(node, true) : this.#enterBlock(node);
        if (!inline) this.above = leave ? null : node;
        if (leave) {
          open.push({ node, leave });
          this.#depth++;
        }
        node = leave ? node.firstChild : node.next;
      }
    }
  }

  #enterBlock(node: Node): ReturnType<Handler> {
    const indent = ' '.repeat(extraIndentOf(node, this));
    if (indent === '') return this.#enter(node, false);
    const close = this.lines.open(indent, indent);
    const leave = this.#enter(node, false);
    if (!leave) return close();
    return () => {
      leave();
      close();
    };
  }

  #enter(node: Node, inline: boolean): ReturnType<Handler> {
    const kept = this.keep?.(node) ?? null;
    if (kept !== null) return inline ? this.tokens.verbatim(kept) : this.lines.write(kept);
    const { typeInfo: kind } = stored(node);
    const handler = this.context.dialect.handlers[kind.id];
    if (handler !== undefined) return handler(node, this);
    if (kind.content !== 'none') return nothing;
    if (inline) return this.tokens.text(node.textContent);
    return this.lines.write(
      this.tokens.write({ kind: 'paragraph' }, () => this.tokens.text(node.textContent)),
    );
  }

  /** Inlines among blocks are written as a paragraph. Returns the node after them. */
  #strayInlines(first: Node, stop: Node | null): Node | null {
    let next: Node | null = first;
    while (next !== null && next !== stop && isInline(next)) next = next.next;
    this.#separate(first);
    this.lines.write(this.inlines(first, { kind: 'paragraph' }, next));
    this.above = first;
    return next;
  }

  /** Copies a run of blocks that belong to another tool. Returns the node after them. */
  #copy(first: Node, { last, text }: Copy): Node | null {
    this.#separate(first);
    this.lines.write(text);
    const sign = markerOf(last)?.sign;
    if (sign !== undefined) this.markers.set(last, sign);
    this.above = last;
    return last.next;
  }

  /** Writes the blank line between a block and the one above it, if they need one. */
  #separate(node: Node): void {
    const { above, lines } = this;
    if (above === null) return;
    const { reader } = this.context.dialect;
    if (needsLineAbove(above, node, reader)) return;
    if (this.context.source ? keepsBlankLine(above, node, reader) : wantsBlankLine(above, node)) {
      if (lines.closedQuote !== null || !swallowsBlankLine(above)) lines.line('');
    } else if (wouldJoin(above, node, reader)) {
      // A line of only `>` ends the paragraph in the quote, and does not make the list loose.
      if (lines.closedQuote === null || isSecondQuote(above, node)) lines.line('');
      else lines.bare(lines.closedQuote);
    }
  }
}

/** Whether a block has no Markdown at all. */
function writesNothing(node: Node): boolean {
  const { type } = node;
  if (type === 'htmlBlock') return node.literal.trim() === '';
  if (node.firstChild !== null) return false;
  return type === 'paragraph' || type === 'table' || traitsOf(node).isList === true;
}

/** Whether a node is inline content, or a cell or a fragment that holds nothing else. */
export function isInlineContent(root: Node): boolean {
  const { type } = root;
  return (
    isInline(root) || type === 'tableCell' || (type === 'fragment' && root.children.every(isInline))
  );
}

/** The Markdown of a node by itself. Inline content gets no final line end. */
export function writeWhole(root: Node, writer: Writer): string {
  const host = { kind: 'paragraph', wraps: true } as const;
  if (isInline(root)) return writer.inlines(root, host, root.next);
  if (isInlineContent(root)) return writer.inlines(root.firstChild, host);
  writer.blocks(root, root.next);
  return writer.lines.text;
}
