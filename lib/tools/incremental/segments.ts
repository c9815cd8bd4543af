// Keeps a growing text as a list of segments, so that a feed renders only what it changes.
//
// New text goes into the last segment. The core says where that can be cut, and the parts become
// segments of their own. An earlier segment is rendered again only when a fact that it has read
// changes, as when a link's definition arrives.

import { HeapBudget, heapBytes } from '../../engine/heap.ts';
import { failureErrors } from '../../errors/failure.ts';
import type {
  Continuation,
  Cut,
  GivenFact,
  SegmentReport,
  SegmentRequest,
} from '../../schema/generated/messages.ts';
import { DirtyQueue } from './dirty-queue.ts';
import { Facts, type FactUser, isSameGiven, type Read, type Write } from './facts.ts';
import type { Fragment, Page } from './page.ts';
import type { Rendering, SegmentRenderer } from './segment-renderer.ts';
import type { Update } from './update.ts';

const none: readonly never[] = [];

/** Where a segment starts. That stays the same when it is cut, or joined with those after it. */
interface SegmentStart {
  readonly index: number;
  /** How many lines, and how many UTF-16 units, come before it. */
  readonly lineOffset: number;
  readonly textOffset: number;
  /** What is open at its first line, or null if it starts a top-level block. */
  readonly continues: Continuation | null;
  readonly blockStart: number;
}

/**
 * Whole lines of the text that are rendered together: one top-level block, or a part of a long
 * fence, table, list or section.
 */
class Segment implements SegmentStart, FactUser, Fragment {
  readonly index: number;
  readonly lineOffset: number;
  readonly textOffset: number;
  readonly continues: Continuation | null;
  readonly blockStart: number;
  text: string;
  reads: readonly Read[] = none;
  writes: readonly Write[] = none;
  /** The facts that it was last rendered with, or null if its text has changed since. */
  given: readonly GivenFact[] | null = null;
  /** Whether it is in the queue to be rendered again. */
  isDirty = false;
  /** Its share of the whole output, in UTF-8. */
  bytes = 0;
  html = '';

  constructor(start: SegmentStart, text: string) {
    this.index = start.index;
    this.lineOffset = start.lineOffset;
    this.textOffset = start.textOffset;
    this.continues = start.continues;
    this.blockStart = start.blockStart;
    this.text = text;
  }
}

/** The segments that replace one, if it is cut before each of those lines. */
function cutSegment(whole: Segment, cuts: readonly Cut[]): Segment[] {
  const segments: Segment[] = [];
  const lineEnding = /\r\n?|\n/g;
  let start: SegmentStart = whole;
  let line = 1;
  for (const { line: cutLine, continuation } of cuts) {
    for (; line < cutLine; line++) lineEnding.test(whole.text);
    const text = whole.text.slice(start.textOffset - whole.textOffset, lineEnding.lastIndex);
    segments.push(new Segment(start, text));
    start = {
      index: start.index + 1,
      lineOffset: whole.lineOffset + line - 1,
      textOffset: start.textOffset + text.length,
      continues: continuation,
      blockStart: continuation === null ? start.index + 1 : start.blockStart,
    };
  }
  segments.push(new Segment(start, whole.text.slice(start.textOffset - whole.textOffset)));
  return segments;
}

const startOfText: SegmentStart = {
  index: 0,
  lineOffset: 0,
  textOffset: 0,
  continues: null,
  blockStart: 0,
};

/** What a render costs besides its text and its facts, in the same rough unit. */
const costOfCall = 16;
/** A footnote takes up to this many renders: for its label, for its number, and with both. */
const usualRounds = 3;

/** Renders a growing text a segment at a time. After an error, the next call does what was left. */
export class SegmentedText {
  readonly #renderer: SegmentRenderer;
  readonly #segments: Segment[] = [new Segment(startOfText, '')];
  readonly #dirty = new DirtyQueue();
  readonly #facts = new Facts((index) => this.#markDirty(this.#segments[index]));
  readonly #page: Page;
  readonly #memory: HeapBudget;
  /** How much of that budget is in use. */
  #memoryBytes = 0;
  /** Renderings that wait for their hooks. Hooks run last, so they see only settled HTML. */
  readonly #unfinished = new Map<Segment, Rendering>();
  /** The segments other than the last that leave something open, and so change what follows. */
  readonly #unclosed = new Set<Segment>();
  #lastReport: SegmentReport | undefined;
  /** The size of all segments' HTML, in UTF-8. */
  #outputBytes = 0;
  /** The size of the tags that open and close the footnote section. */
  #frameBytes = 0;
  #isOpen = true;

  constructor(renderer: SegmentRenderer, page: Page, maxMemoryBytes: number) {
    this.#renderer = renderer;
    this.#page = page;
    this.#memory = new HeapBudget(maxMemoryBytes);
  }

  /** Adds text. `inputBytes` is the size of the whole text, with this addition. */
  append(text: string, isLast: boolean, inputBytes: number): Update {
    this.#renderer.inputBytes = inputBytes;
    this.#isOpen = !isLast;
    const last = this.#last;
    if (text !== '' || isLast) {
      last.text += text;
      last.given = null;
    }
    this.#dirty.moveTo(last.index);
    this.#markDirty(last);
    this.#settle();
    const { cuts } = this.#lastReport as SegmentReport;
    if (cuts.length > 0) {
      this.#checkMemory(cuts.length);
      this.#replaceFrom(this.#last.index, cutSegment(this.#last, cuts));
      this.#settle();
    }
    this.#runHooks();
    const frameBytes = this.#page.footnotes.hasParts ? this.#frameBytes : 0;
    this.#checkOutput(this.#outputBytes + frameBytes, this.#renderer.maxOutputBytes);
    return this.#page.update(this.#segments, (this.#lastReport as SegmentReport).endsLine);
  }

  get #last(): Segment {
    return this.#segments[this.#segments.length - 1] as Segment;
  }

  #markDirty(segment: Segment | undefined): void {
    if (segment === undefined || segment.isDirty) return;
    segment.isDirty = true;
    this.#dirty.add(segment.index);
  }

  /** Renders segments until each has been rendered with the facts as they are. */
  #settle(): void {
    for (let index = this.#dirty.take(); index !== undefined; index = this.#dirty.take()) {
      const segment = this.#segments[index];
      if (!segment?.isDirty) continue;
      try {
        this.#render(segment);
      } catch (error) {
        segment.given = null;
        this.#dirty.add(index);
        throw error;
      }
      segment.isDirty = false;
    }
    if (this.#unclosed.size > 0) this.#joinUnclosed();
  }

  /**
   * A late definition can undo a cut. `![</div>][a]` closes a `<div>` only until `[a]` is defined,
   * which makes the tag a part of an image. The segment is then joined with all that follow.
   */
  #joinUnclosed(): void {
    const first = [...this.#unclosed].reduce((a, b) => (a.index < b.index ? a : b));
    const texts = this.#segments.slice(first.index).map(({ text }) => text);
    this.#replaceFrom(first.index, [new Segment(first, texts.join(''))]);
    this.#settle();
  }

  /**
   * Renders a segment until it has been given every fact that it asks for. That may take several
   * rounds, since an answer can lead to another question: if the id `a-1` is taken, is `a-2`?
   */
  #render(segment: Segment): void {
    const facts = this.#facts;
    const { text } = segment;
    const isLast = segment === this.#last;
    let rendering: Rendering | undefined;
    for (let round = 1, cost = 0; ; round++) {
      const asked = facts.givenTo(segment);
      if (segment.given !== null && isSameGiven(asked, segment.given)) break;
      cost += costOfCall + text.length + asked.length;
      // Once the rounds have cost more than it does to hand over every fact, that is done instead.
      const givesAll = round > usualRounds && cost > facts.size && round % 2 === 0;
      const given = givesAll ? facts.allGivenTo(segment) : asked;
      rendering = this.#renderer.render(
        text,
        segment.textOffset,
        this.#requestFor(segment, given),
        isLast && this.#isOpen,
      );
      segment.given = given;
      facts.record(segment, rendering.report.reads, rendering.report.writes);
    }
    if (rendering !== undefined) this.#accept(segment, rendering);
  }

  #requestFor(
    { index, lineOffset, continues }: Segment,
    facts: readonly GivenFact[],
  ): SegmentRequest {
    const { innerCuts, splitsFootnotes } = this.#renderer;
    const continuedBy = this.#segments[index + 1]?.continues ?? null;
    return { lineOffset, facts, continues, continuedBy, innerCuts, splitsFootnotes };
  }

  #accept(segment: Segment, rendering: Rendering): void {
    const { report } = rendering;
    if (segment === this.#last) this.#lastReport = report;
    else if (report.isClosed) this.#unclosed.delete(segment);
    else this.#unclosed.add(segment);
    if (report.frameBytes > 0) this.#frameBytes = report.frameBytes;
    this.#setBytes(segment, report.bytes);
    if (this.#renderer.needsHooks(rendering)) {
      this.#unfinished.set(segment, rendering);
    } else {
      this.#unfinished.delete(segment);
      this.#finish(segment, rendering);
    }
    this.#checkMemory(0);
  }

  #setBytes(segment: Segment, bytes: number): void {
    this.#outputBytes += bytes - segment.bytes;
    segment.bytes = bytes;
    this.#checkOutput(this.#outputBytes, this.#renderer.mostUnsettledBytes);
  }

  #checkOutput(bytes: number, most: number): void {
    if (bytes > most) throw failureErrors.maxOutputBytes(this.#renderer.maxOutputBytes);
  }

  /**
   * Holds what the stream keeps to `maxMemoryBytes` and to the heap. `toHtml` has the whole text and
   * the whole page in its arena, so those count here too.
   */
  #checkMemory(segmentsToCome: number): void {
    const bytes =
      this.#renderer.inputBytes +
      this.#outputBytes +
      heapBytes.stream.segment * (this.#segments.length + segmentsToCome) +
      heapBytes.stream.fact * this.#facts.entryCount +
      heapBytes.stream.draft * this.#unfinished.size;
    const added = bytes - this.#memoryBytes;
    this.#memoryBytes = bytes;
    this.#memory.spend(added);
  }

  #replaceFrom(index: number, segments: readonly Segment[]): void {
    // The new segments are rendered first. The older ones then find the facts that they rely on
    // written again, and need no render.
    this.#dirty.moveTo(index);
    for (const old of this.#segments.splice(index).reverse()) {
      this.#outputBytes -= old.bytes;
      this.#facts.remove(old);
      this.#page.footnotes.set(old.index, undefined);
      this.#unfinished.delete(old);
      this.#unclosed.delete(old);
    }
    this.#page.noteReplacement(index);
    for (const segment of segments) {
      this.#segments.push(segment);
      this.#markDirty(segment);
    }
  }

  /** Runs the waiting hooks in the order of the text, as `toHtml` does. */
  #runHooks(): void {
    if (this.#unfinished.size === 0) return;
    for (const [segment, rendering] of [...this.#unfinished].sort(
      ([a], [b]) => a.index - b.index,
    )) {
      this.#finish(segment, rendering);
      this.#unfinished.delete(segment);
    }
  }

  #finish(segment: Segment, rendering: Rendering): void {
    const { bytes, footnoteParts } = rendering.report;
    const { parts, addedBytes } = this.#renderer.finish(rendering);
    this.#setBytes(segment, bytes + addedBytes);
    const footnotes = parts.length > 1 ? { parts: footnoteParts, html: parts.slice(1) } : undefined;
    this.#page.footnotes.set(segment.index, footnotes);
    segment.html = parts[0] as string;
    this.#page.noteChange(segment.index);
  }
}
