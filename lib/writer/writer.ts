import type { Style } from '../options/settings.ts';
import { stored } from '../tree/node.ts';
import type { Node } from '../tree/types.ts';
import type { Dialect } from './dialect.ts';
import type { Place } from './inline/pieces.ts';
import { Run } from './inline/run.ts';
import type { Labels } from './labels.ts';
import type { Limits } from './limits.ts';
import { Lines } from './lines.ts';
import type { Habits } from './preserve/habits.ts';
import {
  isInline,
  isSecondQuote,
  needsLineAbove,
  swallowsBlankLine,
  wantsBlankLine,
  wouldJoin,
} from './spacing.ts';
import type { Handler, Leave } from './syntax.ts';

/** What stays the same throughout one call. */
export interface Context {
  readonly dialect: Dialect;
  readonly style: Style;
  /** The column to wrap at, or 0. */
  readonly width: number;
  readonly limits: Limits;
  readonly labels: Labels;
  /** With `preserve`, the markers that new nodes follow. */
  readonly habits: Habits | null;
  /** The source of a block's inline content, if it is sure to be read back as that content. */
  readonly asWritten: (block: Node) => string | null;
}

/** The text to write for a node in place of what its handler would, or null. */
type Keep = (node: Node) => string | null;

/** The `Leave` of a node that has nothing after its children. */
const nothing: Leave = () => {};

/** Walks a tree and calls the handlers, which write through it. */
export class Writer {
  readonly context: Context;
  lines: Lines;
  /** The inline content of the block that is being written. */
  readonly run: Run = new Run(this);
  /** The bullet or delimiter that each list was given, and the fence of each multiline quote. */
  readonly signs = new Map<Node, string>();
  keep: Keep | null = null;
  /** The block before the one that is being written, of those that gave any output. */
  above: Node | null = null;
  #depth = 0;

  constructor(context: Context) {
    this.context = context;
    this.lines = new Lines(context);
  }

  /** Writes sibling blocks to `lines`, from `first` up to but not including `stop`. */
  blocks(first: Node | null, stop: Node | null = null): void {
    this.above = null;
    this.#walk(first, stop, false);
  }

  /** The Markdown of sibling inlines, from `first` up to but not including `stop`. */
  inlines(first: Node | null, place: Place, stop: Node | null = null): string {
    return this.run.write(place, () => this.#walk(first, stop, true), first?.parent);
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
      } else if (!inline && isVoid(node)) {
        node = node.next;
      } else {
        this.context.limits.checkDepth(this.#depth);
        if (!inline) this.#separate(node);
        const leave = this.#enter(node, inline);
        if (!inline) this.above = leave ? null : node;
        if (leave) {
          open.push({ node, leave });
          this.#depth++;
        }
        node = leave ? node.firstChild : node.next;
      }
    }
  }

  #enter(node: Node, inline: boolean): ReturnType<Handler> {
    const kept = this.keep?.(node) ?? null;
    if (kept !== null) return inline ? this.run.verbatim(kept) : this.lines.write(kept);
    const { kind } = stored(node);
    const handler = this.context.dialect.handlers[kind.id];
    if (handler !== undefined) return handler(node, this);
    if (kind.content !== 'none') return nothing;
    if (inline) return this.run.text(node.textContent);
    return this.lines.write(
      this.run.write({ kind: 'paragraph' }, () => this.run.text(node.textContent)),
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

  #separate(node: Node): void {
    const { above, lines } = this;
    if (above === null) return;
    const { reader } = this.context.dialect;
    if (needsLineAbove(above, node, reader)) return;
    if (wantsBlankLine(above, node)) {
      if (lines.closedQuote !== null || !swallowsBlankLine(above)) lines.line('');
    } else if (wouldJoin(above, node, reader)) {
      // A blank line inside the quote ends its paragraph, and leaves the list around it tight.
      if (lines.closedQuote === null || isSecondQuote(above, node)) lines.line('');
      else lines.bare(lines.closedQuote);
    }
  }
}

/** Whether a block has no Markdown at all. */
function isVoid(node: Node): boolean {
  const { type } = node;
  if (type === 'htmlBlock') return node.literal.trim() === '';
  return (
    node.firstChild === null &&
    (type === 'paragraph' || type === 'list' || type === 'table' || type === 'descriptionList')
  );
}
