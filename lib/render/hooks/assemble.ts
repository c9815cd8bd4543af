// Puts a page together from its draft: the holes' new HTML, and then the `render` hooks from the
// inside out. Joining strings copies nothing, so the cost is linear however deep hooked nodes nest.

import { sliceOf } from '../../engine/long-text.ts';
import { checkHookResult } from '../../errors/argument-error.ts';
import { checkAttributes } from '../../options/attributes.ts';
import type { HtmlContext, HtmlForm, RenderHook } from '../../options/hooks.ts';
import type { Hooks } from '../../options/settings.ts';
import type { CodePayload, Hole, Mark, PartEnd } from '../../schema/generated/messages.ts';
import { publish, type StoredNode } from '../../tree/storage/stored.ts';
import { escapeHtml } from '../escape.ts';
import { holders } from '../native/tree-input.ts';
import { askHighlight, cannotWait, handled, isPromise } from './ask.ts';
import { withAttributes, withPositionOf } from './attributes.ts';
import type { Draft } from './draft.ts';
import type { Fillings } from './refill.ts';
import type { ShownItems } from './shown.ts';
import type { BlockTagTracker } from './tracker.ts';

/** HTML, or its promise while a `render` hook in it has not answered. */
export type Html = string | Promise<string>;

/** A hooked node whose end has not been reached. */
interface OpenNode {
  readonly record: number;
  /** Its offset in the draft. */
  readonly start: number;
  /**
   * The HTML up to each of the node's four marks, as far as they have been read: what precedes the
   * node, its opening tags, its children and its closing tags.
   */
  readonly parts: Html[];
}

/** Objects that are told how the hooks change the draft, so that their lists match the page. */
export interface Observers {
  /** Only for a call that cannot wait, since it needs the page in order. */
  readonly tracker?: BlockTagTracker | undefined;
  readonly shown?: ShownItems | undefined;
}

/** How a page is put together. */
export interface Assembly extends Observers {
  readonly draft: Draft;
  readonly fillings: Fillings;
  readonly hooks: Hooks;
  /** Whether blocks have a `data-sourcepos`, which their replacements then keep. */
  readonly hasPositions: boolean;
  /**
   * Throws if the call has been aborted. Only an async call has this function, so it also tells the
   * two kinds of call apart. An async call has run `highlight` before assembly starts. A sync call
   * runs `highlight` as each code block is reached, in turn with the `render` hooks.
   */
  readonly checkSignal: (() => void) | undefined;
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

  /** The HTML from the last offset read up to `end`. `holesBefore` counts the holes before `end`. */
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
    const { draft, hooks, hasPositions, checkSignal } = this.#assembly;
    if (checkSignal === undefined) askHighlight(draft, this.#nextHole, hooks, null);
    const html = draft.answers[this.#nextHole]?.code;
    if (html === undefined) return undefined;
    const opening = sliceOf(draft.text, start, codeStart);
    if (!wholeBlock.test(html)) return `${opening}${html}</code></pre>\n`;
    const block = hasPositions ? withPositionOf(opening, html) : html;
    return html.endsWith('\n') ? block : `${block}\n`;
  }

  #copyTo(end: number): string {
    const start = this.#offset;
    this.#offset = end;
    this.#assembly.tracker?.copy(start, end);
    return sliceOf(this.#assembly.draft.text, start, end);
  }
}

function join(first: Html, second: Html): Html {
  if (typeof first === 'string' && typeof second === 'string') return first + second;
  return handled(Promise.all([first, second]).then(([a, b]) => a + b));
}

/** A hook's `html` argument. `plain` is the node's usual HTML, which starts with `opening`. */
function contextOf(plain: string, opening: string, children: string): HtmlContext {
  return {
    children,
    default: plain,
    escape: escapeHtml,
    withAttributes(given) {
      const attributes = checkAttributes(given, 'attributes of html.withAttributes');
      const tagged = withAttributes(opening, attributes);
      if (tagged !== undefined) return tagged + plain.slice(opening.length);
      return withAttributes(plain, attributes) ?? plain;
    },
  };
}

/** The HTML of a hooked node that ends at `end`, once its children have theirs. */
function applyRenderHook(assembly: Assembly, open: OpenNode, end: number, children: string): Html {
  const { draft, hooks } = assembly;
  const { record, start, parts } = open;
  const stored = draft.nodes[record] as StoredNode;
  const node = publish(stored);
  const opening = parts[1] as string;
  const closing = parts[3] as string;
  const formed = (hooks.forms?.[node.type] as HtmlForm | undefined)?.(node);
  const plain = formed ?? opening + children + closing;

  function take(answer: unknown): string {
    let result = answer === undefined ? formed : checkHookResult(`render.${node.type}`, answer);
    if (result === undefined) return plain;
    // A hook that returns only the children has taken the block away, and not replaced it.
    if (assembly.hasPositions && result !== children) result = withPositionOf(opening, result);
    if (assembly.tracker ?? assembly.shown) {
      const replacement = { node: stored, record, start, end, opening, children, closing, result };
      assembly.tracker?.replace(replacement);
      assembly.shown?.replace(replacement);
    }
    return result;
  }

  const hook = holders.has(stored)
    ? undefined
    : (hooks.render?.[node.type] as RenderHook | undefined);
  const answer: unknown = hook?.(node, contextOf(plain, formed ?? opening, children));
  if (!isPromise(answer)) return take(answer);
  if (assembly.checkSignal === undefined) throw cannotWait(`render.${node.type}`, answer);
  return handled(Promise.resolve(answer).then(take));
}

/** A hook waits only for the hooks inside its node, so those of siblings run together. */
function finishNode(assembly: Assembly, open: OpenNode, end: number): Html {
  const children = open.parts[2] as Html;
  if (typeof children === 'string') return applyRenderHook(assembly, open, end, children);
  return children.then((html) => {
    assembly.checkSignal?.();
    return applyRenderHook(assembly, open, end, html);
  });
}

/** The HTML from where the reader stands up to `end`. `firstMark` is the first mark in between. */
function assembleUpTo(
  assembly: Assembly,
  reader: DraftReader,
  firstMark: number,
  end: PartEnd,
): Html {
  const openNodes: OpenNode[] = [];
  /** The HTML of the node that has just been finished, with what stood before it. */
  let html: Html = '';
  for (let index = firstMark; index < end.marksBefore; index++) {
    const { record, offset, holesBefore } = assembly.draft.marks[index] as Mark;
    if (openNodes.at(-1)?.record !== record) openNodes.push({ record, start: offset, parts: [] });
    const open = openNodes.at(-1) as OpenNode;
    open.parts.push(join(html, reader.take(offset, holesBefore)));
    html = '';
    if (open.parts.length < 4) continue;
    openNodes.pop();
    html = join(open.parts[0] as Html, finishNode(assembly, open, offset));
  }
  return join(html, reader.take(end.offset, end.holesBefore));
}

function endOf({ length, holes, marks }: Draft): PartEnd {
  return { offset: length, holesBefore: holes.length, marksBefore: marks.length };
}

/** The page of a draft. It is a promise only in a call that can wait. */
export function assemble(assembly: Assembly): Html {
  return assembleUpTo(assembly, new DraftReader(assembly), 0, endOf(assembly.draft));
}

/** The same page, as a string for each part of the draft. */
export function assembleParts(assembly: Assembly): Html[] {
  const reader = new DraftReader(assembly);
  const ends = [...assembly.draft.partEnds, endOf(assembly.draft)];
  return ends.map((end, at) =>
    assembleUpTo(assembly, reader, at > 0 ? (ends[at - 1] as PartEnd).marksBefore : 0, end),
  );
}
