// Puts a page together from its draft: the holes' new HTML, and then the `render` hooks from the
// inside out. Joining strings copies nothing, so the cost is linear however deep hooked nodes nest.

import { sliceOf } from '../../engine/long-text.ts';
import { checkHookResult } from '../../errors/argument-error.ts';
import type { HtmlForm, RenderHook } from '../../options/hooks.ts';
import type { Hooks } from '../../options/settings.ts';
import type { CodePayload, Hole, Mark, PartEnd } from '../../schema/generated/messages.ts';
import { publish, type StoredNode } from '../../tree/storage/stored.ts';
import { escapeHtml } from '../escape.ts';
import { holders } from '../native/tree-input.ts';
import { askHighlight } from './ask.ts';
import type { Draft } from './draft.ts';
import type { Fillings } from './refill.ts';
import type { BlockTagTracker } from './tracker.ts';

/** A hooked node whose end has not been reached. */
interface OpenNode {
  readonly record: number;
  /** One for each of its marks so far: what stands before it, its opening, children and closing. */
  readonly parts: string[];
}

/** How a page is put together. */
export interface Assembly {
  readonly draft: Draft;
  readonly fillings: Fillings;
  readonly hooks: Hooks;
  /**
   * Whether `highlight` is still to be asked. It is then called as each block is reached, in turn
   * with the `render` hooks.
   */
  readonly asksHighlight: boolean;
  readonly tracker: BlockTagTracker | undefined;
}

const wholeBlock = /^<pre[\s>]/i;

/** Reads a draft's HTML from the front, with its holes filled. */
class DraftReader {
  readonly #assembly: Assembly;
  /** How much of the draft has been read. */
  #offset = 0;
  #nextHole = 0;

  constructor(assembly: Assembly) {
    this.#assembly = assembly;
  }

  /** The HTML up to an offset, before which the draft has that many holes. */
  take(end: number, holesBefore: number): string {
    const { draft, fillings, tracker } = this.#assembly;
    let html = '';
    for (; this.#nextHole < holesBefore; this.#nextHole++) {
      const hole = draft.holes[this.#nextHole] as Hole;
      const filling = this.#fillingOf(hole);
      if (filling === undefined) continue;
      html += this.#copyTo(hole.start) + filling;
      tracker?.fill(hole, filling);
      this.#offset = fillings[this.#nextHole]?.end ?? hole.end;
    }
    return html + this.#copyTo(end);
  }

  #fillingOf({ start, payload }: Hole): string | undefined {
    const { fillings } = this.#assembly;
    if (payload.kind === 'code') return this.#highlighted(start, payload);
    if (payload.kind === 'linkEnd') return fillings[payload.startTag]?.endTag;
    return fillings[this.#nextHole]?.html;
  }

  #highlighted(start: number, { codeStart }: CodePayload): string | undefined {
    const { draft, hooks, asksHighlight } = this.#assembly;
    if (asksHighlight) askHighlight(draft, this.#nextHole, hooks, null);
    const html = draft.answers[this.#nextHole]?.code;
    if (html === undefined) return undefined;
    if (wholeBlock.test(html)) return html.endsWith('\n') ? html : `${html}\n`;
    return `${sliceOf(draft.text, start, codeStart)}${html}</code></pre>\n`;
  }

  #copyTo(end: number): string {
    const start = this.#offset;
    this.#offset = end;
    this.#assembly.tracker?.copy(start, end);
    return sliceOf(this.#assembly.draft.text, start, end);
  }
}

function applyRenderHook({ draft, hooks, tracker }: Assembly, { record, parts }: OpenNode): string {
  const stored = draft.nodes[record] as StoredNode;
  const node = publish(stored);
  const [, opening = '', children = '', closing = ''] = parts;
  const formed = (hooks.forms?.[node.type] as HtmlForm | undefined)?.(node);
  const plain = formed ?? opening + children + closing;
  const hook = holders.has(stored)
    ? undefined
    : (hooks.render?.[node.type] as RenderHook | undefined);
  const answer = hook?.(node, { children, default: plain, escape: escapeHtml });
  const result = checkHookResult(`render.${node.type}`, answer) ?? formed;
  if (result === undefined) return plain;
  tracker?.replace({ node: stored, record, opening, children, closing, result });
  return result;
}

/** The HTML from where the reader stands up to `end`. `firstMark` is the first mark in between. */
function assembleUpTo(
  assembly: Assembly,
  reader: DraftReader,
  firstMark: number,
  end: PartEnd,
): string {
  const open: OpenNode[] = [];
  /** The HTML of the node that has just been finished, with what stood before it. */
  let html = '';
  for (let index = firstMark; index < end.marksBefore; index++) {
    const { record, offset, holesBefore } = assembly.draft.marks[index] as Mark;
    if (open.at(-1)?.record !== record) open.push({ record, parts: [] });
    const { parts } = open.at(-1) as OpenNode;
    parts.push(html + reader.take(offset, holesBefore));
    html = parts.length === 4 ? parts[0] + applyRenderHook(assembly, open.pop() as OpenNode) : '';
  }
  return html + reader.take(end.offset, end.holesBefore);
}

function endOf({ length, holes, marks }: Draft): PartEnd {
  return { offset: length, holesBefore: holes.length, marksBefore: marks.length };
}

/** The page of a draft. */
export function assemble(assembly: Assembly): string {
  return assembleUpTo(assembly, new DraftReader(assembly), 0, endOf(assembly.draft));
}

/** The same page, as a string for each part of the draft. */
export function assembleParts(assembly: Assembly): string[] {
  const reader = new DraftReader(assembly);
  const ends = [...assembly.draft.partEnds, endOf(assembly.draft)];
  return ends.map((end, at) =>
    assembleUpTo(assembly, reader, at > 0 ? (ends[at - 1] as PartEnd).marksBefore : 0, end),
  );
}
