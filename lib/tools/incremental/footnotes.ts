// The last block of a page, which has the footnotes of all its segments.

import type { FootnotePart } from '../../schema/generated/messages.ts';
import { StringList } from './string-list.ts';
import { countCommonStart } from './update.ts';

/** What one segment adds to the section. */
export interface SegmentFootnotes {
  readonly parts: readonly FootnotePart[];
  /** The section's opening, the HTML of each part, and the section's closing. */
  readonly html: readonly string[];
}

/** One footnote, put together from the parts that the segments have written. */
class Footnote {
  /** The footnote's HTML up to the end of its first link back to a reference. */
  #start = '';
  /** The further links back, by their ordinals. */
  #links: StringList | undefined;
  #end = '';

  set({ firstLink }: FootnotePart, html: string): void {
    if (firstLink === 0) {
      this.#end = html;
    } else if (firstLink === 1) {
      this.#start = html;
    } else {
      this.#links ??= new StringList();
      this.#links.set(firstLink, html);
    }
  }

  get html(): string {
    // Without an end, the footnote is whole as it is, and has no room for more links.
    return this.#end === '' ? this.#start : this.#start + (this.#links?.join(0) ?? '') + this.#end;
  }
}

function keyOf({ number, firstLink }: FootnotePart): string {
  return `${number} ${firstLink}`;
}

/** The section. A change costs the parts that have changed, however many footnotes there are. */
export class FootnoteSection {
  /** Empty if no footnote is used. */
  html = '';
  #opening = '';
  #closing = '';
  /** This list and `#htmlList` are indexed by the footnote's number. */
  readonly #footnotes: Footnote[] = [];
  readonly #htmlList = new StringList();
  /** By segment index: `#applied` is in the section now, and `#pending` waits to replace it. */
  readonly #applied = new Map<number, SegmentFootnotes>();
  readonly #pending = new Map<number, SegmentFootnotes | undefined>();
  /** The first footnote that the last `apply` has changed, and its HTML before that. */
  #firstChanged = 0;
  #replacedHtml = '';

  /** Whether there will be a section once the changes are applied. */
  get hasParts(): boolean {
    let removed = 0;
    for (const footnotes of this.#pending.values()) {
      if (footnotes !== undefined) return true;
      removed++;
    }
    return this.#applied.size > removed;
  }

  /** Takes effect with `apply`. Until then, two segments may claim the same number. */
  set(segment: number, footnotes: SegmentFootnotes | undefined): void {
    if (footnotes !== undefined || this.#applied.has(segment))
      this.#pending.set(segment, footnotes);
    else this.#pending.delete(segment);
  }

  /** Brings `html` up to date, and returns whether it has changed. */
  apply(): boolean {
    if (this.#pending.size === 0) return false;
    const changed = new Set<number>();
    for (const [part, html] of this.#takeChangedParts()) {
      this.#footnotes[part.number] ??= new Footnote();
      this.#footnotes[part.number]?.set(part, html);
      changed.add(part.number);
    }
    if (changed.size === 0) return false;
    this.#firstChanged = [...changed].reduce((a, b) => Math.min(a, b));
    this.#replacedHtml = this.#htmlList.get(this.#firstChanged);
    for (const number of changed) {
      this.#htmlList.set(number, (this.#footnotes[number] as Footnote).html);
    }
    const items = this.#htmlList.join(0);
    this.html = items === '' ? '' : this.#opening + items + this.#closing;
    return true;
  }

  /**
   * How many characters at the section's start the last `apply` left unchanged, and the HTML that
   * now follows them. Call it only when the section is not empty.
   */
  lastPatch(): [keep: number, rest: string] {
    const first = this.#firstChanged;
    const html = this.#htmlList.get(first);
    const common = countCommonStart(this.#replacedHtml, html);
    return [
      this.#opening.length + this.#htmlList.join(0, first).length + common,
      html.slice(common) + this.#htmlList.join(first + 1) + this.#closing,
    ];
  }

  /** The parts whose HTML is new. One that is gone has the empty string. */
  #takeChangedParts(): [FootnotePart, string][] {
    const old = new Map<string, [FootnotePart, string]>();
    for (const segment of this.#pending.keys()) {
      const { parts = [], html = [] } = this.#applied.get(segment) ?? {};
      for (const [at, part] of parts.entries())
        old.set(keyOf(part), [part, html[at + 1] as string]);
      this.#applied.delete(segment);
    }
    const changed: [FootnotePart, string][] = [];
    for (const [segment, footnotes] of this.#pending) {
      if (footnotes === undefined) continue;
      this.#applied.set(segment, footnotes);
      this.#opening = footnotes.html[0] as string;
      this.#closing = footnotes.html.at(-1) as string;
      for (const [at, part] of footnotes.parts.entries()) {
        const html = footnotes.html[at + 1] as string;
        if (old.get(keyOf(part))?.[1] !== html) changed.push([part, html]);
        old.delete(keyOf(part));
      }
    }
    this.#pending.clear();
    for (const [part] of old.values()) changed.push([part, '']);
    return changed;
  }
}
