// Puts a page together from its draft: the holes' new HTML, and then the `render` hooks from the
// inside out. Joining strings copies nothing, so the cost is linear however deep hooked nodes nest.

import type { DraftText } from '../../engine/calls.ts';
import { checkHookResult } from '../../errors/argument-error.ts';
import type { HtmlForm, RenderHook } from '../../options/hooks.ts';
import type { Hooks } from '../../options/settings.ts';
import { holeForms } from '../../schema/settings.ts';
import { publish, type StoredNode } from '../../tree/storage/stored.ts';
import { holders } from '../native/tree-input.ts';
import { codeForm, type Draft, type Hole } from './draft.ts';
import { offsetOf, sliceOf } from './draft-text.ts';
import { escapeHtml } from './escape.ts';
import type { PlaceTracker } from './places.ts';
import { askCode } from './questions.ts';
import { refilledStretch } from './refill.ts';

/** A hooked node whose end has not been reached. */
interface OpenNode {
  readonly record: number;
  /** What stands before the node, and then its opening, its children and its closing. */
  readonly parts: string[];
}

const startTagForms = [holeForms.indexOf('anchor'), holeForms.indexOf('tag')];
const linkEnd = '</a>';
const wholeBlock = /^<pre[\s>]/i;

function highlighted(text: DraftText, { start }: Hole, html: string): string {
  if (wholeBlock.test(html)) return html.endsWith('\n') ? html : `${html}\n`;
  // Attributes are escaped, so the first `>` after `<code` ends its tag.
  const opening = sliceOf(text, start, offsetOf(text, '>', offsetOf(text, '<code', start)) + 1);
  return `${opening}${html}</code></pre>\n`;
}

/** Reads a draft's HTML from the front, with its holes filled. */
class DraftReader {
  readonly #draft: Draft;
  readonly #unasked: Hooks | null;
  readonly #tracker: PlaceTracker | undefined;
  #taken = 0;
  #nextHole = 0;
  /** Where the end tag is of a link whose start tag has been left out, or -1. */
  #orphan = -1;

  constructor(draft: Draft, unasked: Hooks | null, tracker: PlaceTracker | undefined) {
    this.#draft = draft;
    this.#unasked = unasked;
    this.#tracker = tracker;
  }

  /** The HTML up to an offset that is in no hole. */
  take(end: number): string {
    const { text, holes } = this.#draft;
    let html = '';
    for (; this.#nextHole < holes.length; this.#nextHole++) {
      const hole = holes[this.#nextHole] as Hole;
      if (hole.start >= end) break;
      if (hole.form === codeForm && this.#unasked !== null) askCode(hole, this.#unasked, null);
      const filling =
        hole.answer === undefined ? hole.refilled : highlighted(text, hole, hole.answer);
      if (filling === undefined) continue;
      const stretch = refilledStretch(hole);
      html += this.#copyTo(stretch.start) + filling;
      this.#tracker?.fill(stretch.start, filling);
      this.#taken = stretch.end;
      if (filling === '' && startTagForms.includes(hole.form)) {
        // Only sanitized HTML has links left out. There they do not nest, and text has no `<`.
        this.#taken += '>'.length;
        this.#orphan = offsetOf(text, linkEnd, this.#taken);
      }
    }
    return html + this.#copyTo(end);
  }

  #copyTo(end: number): string {
    const start = this.#taken;
    const orphan = this.#orphan;
    this.#taken = end;
    if (orphan < start || orphan >= end) return this.#copy(start, end);
    return this.#copy(start, orphan) + this.#copy(orphan + linkEnd.length, end);
  }

  #copy(start: number, end: number): string {
    this.#tracker?.copy(start, end);
    return sliceOf(this.#draft.text, start, end);
  }
}

function applyRenderHook(
  { render, forms }: Hooks,
  { nodes }: Draft,
  { record, parts }: OpenNode,
  tracker: PlaceTracker | undefined,
): string {
  const stored = nodes[record] as StoredNode;
  const node = publish(stored);
  const [, opening = '', children = '', closing = ''] = parts;
  const formed = (forms?.[node.type] as HtmlForm | undefined)?.(node);
  const plain = formed ?? opening + children + closing;
  const hook = holders.has(stored) ? undefined : (render?.[node.type] as RenderHook | undefined);
  const answer = hook?.(node, { children, default: plain, escape: escapeHtml });
  const result = checkHookResult(`render.${node.type}`, answer) ?? formed;
  if (result === undefined) return plain;
  tracker?.replace({ node: stored, record, opening, children, closing, result });
  return result;
}

/**
 * The page of a draft that has been refilled.
 *
 * @param asksCode Whether `highlight` is still to be asked. It is then called as each block is
 * reached, in turn with the `render` hooks.
 */
export function assemble(
  draft: Draft,
  hooks: Hooks,
  asksCode: boolean,
  tracker?: PlaceTracker,
): string {
  const { marks } = draft;
  const reader = new DraftReader(draft, asksCode ? hooks : null, tracker);
  const open: OpenNode[] = [];
  let html = '';
  for (let at = 0; at < marks.length; at += 2) {
    const record = marks[at] as number;
    if (open.at(-1)?.record !== record) open.push({ record, parts: [] });
    const { parts } = open.at(-1) as OpenNode;
    parts.push(html + reader.take(marks[at + 1] as number));
    html = '';
    if (parts.length === 4) {
      html = parts[0] + applyRenderHook(hooks, draft, open.pop() as OpenNode, tracker);
    }
  }
  return html + reader.take(draft.end);
}
