// Keeps a growing text as a list of segments, so that a feed renders only what it changes.
//
// New text goes into the last segment. The core says where that can be cut, and the parts become
// segments of their own. An earlier segment is rendered again only when a fact that it has read
// changes, as when a link's definition arrives.

import { failureErrors } from '../../errors/failure.ts';
import type { GivenFact, SegmentReport } from '../../schema/generated/messages.ts';
import { FootnoteSection, SentBlocks, type Update } from './blocks.ts';
import { DirtyQueue } from './dirty-queue.ts';
import { Facts, type FactUser, isSameGiven, type Read, type Write } from './facts.ts';
import type { Rendering, SegmentRenderer } from './segment-renderer.ts';

const none: readonly never[] = [];

/** Whole lines of the text that are rendered together: as a rule, one top-level block. */
class Segment implements FactUser {
  readonly index: number;
  /** How many lines come before it. */
  readonly lineOffset: number;
  text: string;
  reads: readonly Read[] = none;
  writes: readonly Write[] = none;
  /** The facts that it was last rendered with, or null if its text has changed since. */
  given: readonly GivenFact[] | null = null;
  /** Whether it is in the queue to be rendered again. */
  isDirty = false;
  /** Its share of the whole output, in UTF-8. */
  bytes = 0;
  /** Its block, which is empty if it shows nothing. */
  html = '';
  /** How many blocks there are up to its end. */
  blockEnd = 0;

  constructor(index: number, lineOffset: number, text: string) {
    this.index = index;
    this.lineOffset = lineOffset;
    this.text = text;
  }
}

/** The segments that replace one, if it is cut before each of those lines. */
function cut({ index, lineOffset, text }: Segment, lines: readonly number[]): Segment[] {
  const segments: Segment[] = [];
  const lineEnding = /\r\n?|\n/g;
  let start = 0;
  let line = 1;
  for (const cutLine of lines) {
    const linesBefore = lineOffset + line - 1;
    for (; line < cutLine; line++) lineEnding.test(text);
    const end = lineEnding.lastIndex;
    segments.push(new Segment(index + segments.length, linesBefore, text.slice(start, end)));
    start = end;
  }
  segments.push(new Segment(index + segments.length, lineOffset + line - 1, text.slice(start)));
  return segments;
}

/** What a render costs besides its text and its facts, in the same rough unit. */
const costOfCall = 16;
/** A footnote takes up to this many renders: for its label, for its number, and with both. */
const usualRounds = 3;

/** Renders a growing text a segment at a time. After an error, the next call does what was left. */
export class SegmentedText {
  readonly #renderer: SegmentRenderer;
  readonly #segments: Segment[] = [new Segment(0, 0, '')];
  readonly #dirty = new DirtyQueue();
  readonly #facts = new Facts((index) => this.#markDirty(this.#segments[index]));
  readonly #section = new FootnoteSection();
  readonly #sent = new SentBlocks();
  /** What waits for the hooks. They run last, so that they see no HTML that is rendered again. */
  readonly #unfinished = new Map<Segment, Rendering>();
  /** The segments other than the last that leave something open, and so change what follows. */
  readonly #unclosed = new Set<Segment>();
  #lastReport: SegmentReport | undefined;
  /** The index of the first segment whose block has changed since the last update. */
  #firstChanged = 0;
  /** Of all segments, and of the footnote section's own tags. */
  #outputBytes = 0;
  #frameBytes = 0;
  #isOpen = true;

  constructor(renderer: SegmentRenderer) {
    this.#renderer = renderer;
  }

  /** Adds text, after which the whole has `inputBytes`. */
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
      this.#replaceFrom(this.#last.index, cut(this.#last, cuts));
      this.#settle();
    }
    this.#checkOutput(this.#outputBytes);
    this.#runHooks();
    return this.#update();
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
    const { index, lineOffset } = [...this.#unclosed].reduce((a, b) => (a.index < b.index ? a : b));
    const texts = this.#segments.slice(index).map(({ text }) => text);
    this.#replaceFrom(index, [new Segment(index, lineOffset, texts.join(''))]);
    this.#settle();
  }

  /**
   * Renders a segment until it has been given every fact that it asks for. That may take several
   * rounds, since an answer can lead to another question: if the id `a-1` is taken, is `a-2`?
   */
  #render(segment: Segment): void {
    const facts = this.#facts;
    const { text, lineOffset } = segment;
    const isLast = segment === this.#last;
    let rendering: Rendering | undefined;
    for (let round = 1, cost = 0; ; round++) {
      const asked = facts.givenTo(segment);
      if (segment.given !== null && isSameGiven(asked, segment.given)) break;
      cost += costOfCall + text.length + asked.length;
      // Once the rounds have cost more than it does to hand over every fact, that is done instead.
      const givesAll = round > usualRounds && cost > facts.size && round % 2 === 0;
      const given = givesAll ? facts.allGivenTo(segment) : asked;
      rendering = this.#renderer.render(text, { lineOffset, facts: given }, isLast && this.#isOpen);
      segment.given = given;
      facts.record(segment, rendering.report.reads, rendering.report.writes);
    }
    if (rendering !== undefined) this.#accept(segment, rendering);
  }

  #accept(segment: Segment, rendering: Rendering): void {
    const { report } = rendering;
    if (segment === this.#last) this.#lastReport = report;
    else if (report.isClosed) this.#unclosed.delete(segment);
    else this.#unclosed.add(segment);
    if (report.frameBytes > 0) this.#frameBytes = report.frameBytes;
    this.#outputBytes += report.bytes - segment.bytes;
    segment.bytes = report.bytes;
    // Other segments may yet shrink, so the limit is checked when all are done. To spare memory,
    // this fails early, at twice the limit.
    this.#checkOutput(this.#outputBytes / 2);
    if (this.#renderer.hasHooks) this.#unfinished.set(segment, rendering);
    else this.#finish(segment, rendering);
  }

  #checkOutput(bytes: number): void {
    const { maxOutputBytes } = this.#renderer;
    if (bytes > maxOutputBytes) throw failureErrors.maxOutputBytes(maxOutputBytes);
  }

  #replaceFrom(index: number, segments: readonly Segment[]): void {
    // The new segments are rendered first. The older ones then find the facts that they rely on
    // written again, and need no render.
    this.#dirty.moveTo(index);
    for (const old of this.#segments.splice(index).reverse()) {
      this.#outputBytes -= old.bytes;
      this.#facts.remove(old);
      this.#section.remove(old.index);
      this.#unfinished.delete(old);
      this.#unclosed.delete(old);
    }
    this.#firstChanged = Math.min(this.#firstChanged, index);
    for (const segment of segments) {
      this.#segments.push(segment);
      this.#markDirty(segment);
    }
  }

  /** In the order of the text, as `toHtml` calls them. */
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
    const parts = this.#renderer.finish(rendering);
    if (parts.length === 1) this.#section.remove(segment.index);
    else this.#section.set(segment.index, rendering.report.footnoteNumbers, parts.slice(1));
    if (parts[0] === segment.html) return;
    segment.html = parts[0] as string;
    this.#firstChanged = Math.min(this.#firstChanged, segment.index);
  }

  #update(): Update {
    const section = this.#section.html;
    if (section !== '') this.#checkOutput(this.#outputBytes + this.#frameBytes);
    const segments = this.#segments;
    const start =
      this.#firstChanged > 0 ? (segments[this.#firstChanged - 1] as Segment).blockEnd : 0;
    const blocks: string[] = [];
    for (let index = this.#firstChanged; index < segments.length; index++) {
      const segment = segments[index] as Segment;
      if (segment.html !== '') blocks.push(segment.html);
      segment.blockEnd = start + blocks.length;
    }
    this.#firstChanged = segments.length;
    if (section !== '') blocks.push(this.#lastReport?.endsLine ? section : `\n${section}`);
    return this.#sent.replace(start, blocks);
  }
}
