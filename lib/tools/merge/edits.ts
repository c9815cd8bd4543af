// Turns a plan into edits of the destination's text.

import { failureErrors } from '../../errors/failure.ts';
import { anyLineEnd, lineEndAt, lineStartAt } from '../../parse/lines.ts';
import { joinsAcrossBlankLine } from '../../render/markdown/source/spelling.ts';
import type { Range } from '../../tree/model/ranges.ts';
import { markerOf } from '../../tree/storage/margins.ts';
import { type Block, type BlockTree, innerRange, isPreamble } from './block.ts';
import {
  closedSourceOf,
  closerOf,
  type Located,
  prefixAt,
  reindent,
  separator,
} from './block-text.ts';
import type { Addition, Plan } from './plan.ts';

/** New text for a range. */
export interface Replacement extends Range {
  readonly text: string;
}

/** A change of the destination. */
export interface Edit extends Replacement {
  /** The template's blocks that the text holds. */
  readonly sources: readonly Block[];
  /** The template's blocks whose decisions led to it. */
  readonly causes: readonly Block[];
}

/** A section's heading at another level. */
function shiftedHeading({ node, level, content }: Block, shift: number): string {
  const id = node.type === 'heading' && node.id !== null ? ` {#${node.id}}` : '';
  return `${'#'.repeat(level + shift)} ${content}${id}`;
}

class EditWriter {
  readonly #plan: Plan;
  readonly #eol: string;
  readonly #maxOutputBytes: number;
  #prefixBytes = 0;

  constructor(plan: Plan, maxOutputBytes: number) {
    this.#plan = plan;
    this.#maxOutputBytes = maxOutputBytes;
    const firstEol = ({ text }: BlockTree): string | undefined => anyLineEnd.exec(text)?.[0];
    this.#eol = firstEol(plan.destination) ?? firstEol(plan.template) ?? '\n';
  }

  /** Only prefixes can make the result far larger than the inputs, so they are counted first. */
  #countPrefixes({ line, endLine }: Block, prefix: string): void {
    this.#prefixBytes += (endLine - line + 1) * prefix.length;
    if (this.#prefixBytes > this.#maxOutputBytes) {
      throw failureErrors.maxOutputBytes(this.#maxOutputBytes);
    }
  }

  /** The text of a template's block, closed, with `prefix` before each line but the first. */
  #move(source: Block, prefix: string): string {
    const { template } = this.#plan;
    this.#countPrefixes(source, prefix);
    const from = prefixAt(template.text, source.start);
    return reindent(closedSourceOf([source, template]), from, prefix, this.#eol);
  }

  /** An item with another marker, and its content indented to fit. */
  #moveItem(source: Block, prefix: string, marker: string): string {
    const { template } = this.#plan;
    this.#countPrefixes(source, prefix);
    const own = markerText(source).length;
    const from = prefixAt(template.text, source.start) + ' '.repeat(own);
    const content = closedSourceOf([source, template]).slice(own);
    return marker + reindent(content, from, prefix + ' '.repeat(marker.length), this.#eol);
  }

  replace(target: Block, source: Block): Edit {
    const { text } = this.#plan.destination;
    const causes = [source];
    if (source.node.type === 'item') {
      const start = text.indexOf('[', target.start) + 1;
      const tick = source.node.checked ? (source.node.marker ?? 'x') : ' ';
      return { start, end: text.indexOf(']', start), text: tick, sources: [], causes };
    }
    const { start, end } = target;
    // A heading keeps its level and style, which hold the destination's sections together.
    const inner = target.type === 'heading' ? innerRange(target.node) : undefined;
    const written = inner
      ? text.slice(start, inner.start) + source.content + text.slice(inner.end, end)
      : this.#move(source, prefixAt(text, start));
    return { start, end, text: written, sources: causes, causes };
  }

  /** Whether two blocks need no blank line between them, going by their container or the template. */
  #areTight(container: Block, first: Located, second: Located): boolean {
    const { node } = container;
    if (node.type === 'table' || node.type === 'list') return node.type === 'table' || node.tight;
    if (first[0].type === 'definition' && second[0].type === 'definition') {
      if (first[1] !== second[1] || first[0].next !== second[0]) return true;
    }
    const { template } = this.#plan;
    const [a, b] = [first, second].map(([block, tree]) =>
      tree === template ? block : block.partner,
    );
    return b !== undefined && a?.next === b && b.line - a.endLine === 1;
  }

  /** Gives each added item the list's marker, numbered on from its neighbour unless all are alike. */
  #markers(list: Block, after: Block | null): () => string {
    const [first, second] = list.children as [Block, Block?];
    const marker = markerText(after ?? first);
    if (marker.length === 1 || (second && markerText(first) === markerText(second))) {
      return () => marker;
    }
    let number = Number.parseInt(marker, 10) + (after ? 1 : 0);
    return () => `${number++}${marker.at(-1)}`;
  }

  /** One edit for all that is added between two neighbours. */
  insert(additions: readonly Addition[]): Edit {
    const { template, destination, replacements } = this.#plan;
    const { text } = destination;
    const { parent, after } = additions[0] as Addition;
    const container = parent.level > 0 ? destination.root : parent;
    const isRoot = container === destination.root;
    const next = after ? after.next : (container.children[0] ?? null);
    // The prefix is copied from an existing block. In a list that is the item before, since each item
    // has its own indentation. Elsewhere it is the first child, which cannot be on a lazy line.
    const model = (container.type === 'list' && after) || (container.children[0] ?? container);
    const prefix = isRoot ? '' : prefixAt(text, model.start);
    const [newLine, blankLine] = [this.#eol + prefix, this.#eol + prefix.trimEnd()];
    const nextMarker = container.type === 'list' ? this.#markers(container, after) : undefined;
    const current = (block: Block): Located => {
      const source = block.type === 'item' ? undefined : replacements.get(block);
      return source ? [source, template] : [block, destination];
    };
    /** What goes between two blocks, without the line end just before the second. */
    const gap = (first: Located, second: Located, isIndented: boolean): string => {
      const [above, below] = [first[0].node, second[0].node];
      if ((isIndented && above.type === 'list') || joinsAcrossBlankLine(above, below)) {
        return blankLine + newLine + separator + blankLine;
      }
      return this.#areTight(container, first, second) ? '' : blankLine;
    };

    let previous = after && current(after);
    const closer = previous?.[1] === destination ? closerOf(previous) : '';
    let written = closer && this.#eol + closer;
    for (const { source, shift } of additions) {
      const located: Located = [source, template];
      if (previous) written += gap(previous, located, false) + newLine;
      if (nextMarker) written += this.#moveItem(source, prefix, nextMarker());
      else if (source.level === 0 || shift === 0) written += this.#move(source, prefix);
      else written += shiftedHeading(source, shift);
      previous = located;
    }

    const isIndented = next !== null && prefixAt(text, next.start).length > prefix.length + 1;
    const closing = next ? gap(previous as Located, current(next), isIndented) : '';
    let start: number;
    if (after) {
      start = lineEndAt(text, after.end);
      const hasBlank = next !== null && next.line - after.endLine > 1;
      written += hasBlank ? closing.slice(0, -blankLine.length) : closing;
    } else if (next) {
      start = isRoot ? lineStartAt(text, next.start) : next.start;
      written += closing + newLine;
    } else if (isRoot) {
      start = lineStartAt(text, 0);
      if (/[\r\n]$/.test(template.text) && !/[\r\n]/.test(text)) written += this.#eol;
    } else {
      start = lineEndAt(text, container.end);
      written = newLine + written;
    }
    const sources = additions.map(({ source }) => source);
    return {
      start,
      end: start,
      text: written,
      sources,
      causes: additions.map(({ cause }) => cause),
    };
  }
}

/** The edits that carry out a plan, in the order of the text. They do not overlap. */
export function editsOf(plan: Plan, maxOutputBytes: number): Edit[] {
  const writer = new EditWriter(plan, maxOutputBytes);
  const gaps = { after: new Map<Block, Addition[]>(), atStart: new Map<Block, Addition[]>() };
  for (const addition of plan.additions) {
    const group = addition.after ? gaps.after : gaps.atStart;
    const key = addition.after ?? addition.parent;
    group.get(key)?.push(addition) ?? group.set(key, [addition]);
  }
  // Where several sections or containers end at one offset, the innermost is written first.
  const rank = ({ source, parent }: Addition): number => (isPreamble(source) ? 7 : parent.level);
  const insert = (additions: Addition[] | undefined): Edit[] =>
    additions ? [writer.insert(additions.sort((a, b) => rank(b) - rank(a)))] : [];
  const { blocks } = plan.destination;
  return [
    ...blocks
      .filter((block) => gaps.atStart.has(block))
      .flatMap((block) => insert(gaps.atStart.get(block))),
    ...blocks
      .filter((block) => gaps.after.has(block))
      .reverse()
      .flatMap((block) => insert(gaps.after.get(block))),
    ...Array.from(plan.replacements, ([target, source]) => writer.replace(target, source)),
  ].sort((a, b) => a.start - b.start || a.end - b.end);
}

/** The text with the edits made. */
export function applyEdits(text: string, edits: readonly Replacement[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** The bullet, or the number and delimiter, that an item starts with. */
function markerText({ node }: Block): string {
  const marker = markerOf(node);
  return marker === null ? '' : marker.digits + marker.sign;
}
