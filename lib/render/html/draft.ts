// A draft is HTML as it is without hooks, with a list of the holes that they may change. The core
// writes it in one pass and never calls JavaScript, so it can come from any thread.
//
// It crosses as one text. With nothing to list, that is the HTML alone. Otherwise the holes'
// strings follow, and then a trailer: decimal numbers, each after a space, and a NUL. The last
// number says where the trailer starts. The core replaces every NUL that it is given, so no text
// can pass for a trailer. Offsets count UTF-16 units.
//
//   trailer = HTML's end, its bytes, their limit, count, hole..., count, (record, offset)...,
//             count, (tag's offset, block's start, its end)...
//   hole    = form, refused, start, end, bytes, count, (kind, URL's end)..., the recipe's two ends

import type { DraftText } from '../../engine/calls.ts';
import { requireHeap } from '../../engine/heap.ts';
import type { LinkVerdict, UrlKind } from '../../options/hooks.ts';
import { holeForms } from '../../schema/settings.ts';
import type { StoredNode } from '../../tree/storage/stored.ts';
import { lengthOf, sliceOf } from './draft-text.ts';
import { type Places, wordsPerPlace } from './places.ts';

/** Takes what a hook returns. */
export interface Question {
  answer: string | undefined;
}

/** A URL as `rewriteUrl` gets it. */
export interface AskedUrl extends Question {
  readonly url: string;
  readonly kind: UrlKind;
}

/** A stretch of a draft's HTML that a hook may change. Its `answer` is that of `highlight`. */
export interface Hole extends Question {
  /** An index of `holeForms`, which says what `first` and `second` are. */
  readonly form: number;
  /** Whether it is in the draft only in case a hook gives it a URL that is allowed. */
  readonly isRefused: boolean;
  readonly start: number;
  readonly end: number;
  /** Its size in UTF-8. */
  readonly bytes: number;
  readonly urls: readonly AskedUrl[];
  readonly first: string;
  readonly second: string;
  /** The offered link that this is the destination of. It is not among the draft's holes. */
  offer: Hole | null;
  /** What has become of that link. */
  verdict: LinkVerdict;
  /** What the core has written in its place, or in its offer's if that is declined. */
  refilled: string | undefined;
}

/** A document's HTML, before its hooks have run. */
export interface Draft {
  /** The HTML, up to `end`. */
  readonly text: DraftText;
  readonly end: number;
  readonly bytes: number;
  readonly maxOutputBytes: number;
  /** In order, and apart. */
  readonly holes: readonly Hole[];
  readonly hasOffers: boolean;
  /** A record and an offset, four times for each node that has a `render` hook. */
  readonly marks: readonly number[];
  /** None unless they were asked for. */
  readonly places: Places;
  /** The node of each record. */
  readonly nodes: readonly StoredNode[];
}

/** How much of `marks` a node takes. */
export const wordsPerHookedNode = 8;

/** The core's whole result for text that has a node which a hook must be given. */
export const needsTree = '\0';

/** The form of a code block's hole. */
export const codeForm: number = holeForms.indexOf('code');
const offerForm = holeForms.indexOf('offer');

/** With its URL, its answer, and the pieces of string that are joined for it. */
const heapBytesPerHole = 800;
const heapBytesPerMark = 100;

/** The last number, with its space and the NUL. */
const longestEnding = 12;
const space = 32;
const zero = 48;
const none: readonly never[] = [];

/** Reads the numbers at the end of a result, in order. */
export class Trailer {
  #text: string;
  #at: number;

  constructor(text: DraftText) {
    const length = lengthOf(text);
    this.#text = typeof text === 'string' ? text : sliceOf(text, length - longestEnding, length);
    this.#at = this.#text.length - 1;
    while (this.#at > 0 && this.#text.charCodeAt(this.#at) !== space) this.#at--;
    this.#at = this.next();
    if (typeof text === 'string') return;
    this.#text = sliceOf(text, this.#at, length);
    this.#at = 0;
  }

  /** The next number. */
  next(): number {
    const text = this.#text;
    let at = this.#at + 1;
    let number = 0;
    for (let code = text.charCodeAt(at); code > space; code = text.charCodeAt(++at)) {
      number = number * 10 + (code - zero);
    }
    this.#at = at;
    return number;
  }
}

/** A typed array is slow to make, but a large one takes nothing of the heap. */
const longestPlainArray = 2 ** 14;

function readPlaces(trailer: Trailer): Places {
  const length = trailer.next() * wordsPerPlace;
  if (length === 0) return none;
  const words = length > longestPlainArray ? new Int32Array(length) : new Array<number>(length);
  for (let at = 0; at < length; at++) words[at] = trailer.next();
  return words;
}

function readTrailed(text: DraftText, nodes: readonly StoredNode[]): Draft {
  const trailer = new Trailer(text);
  const end = trailer.next();
  const bytes = trailer.next();
  const maxOutputBytes = trailer.next();

  let taken = end;
  function nextString(): string {
    const start = taken;
    taken = trailer.next();
    return start === taken ? '' : sliceOf(text, start, taken);
  }
  function nextUrls(): readonly AskedUrl[] {
    const count = trailer.next();
    if (count === 0) return none;
    const urls = new Array<AskedUrl>(count);
    for (let index = 0; index < count; index++) {
      const kind = trailer.next() === 0 ? 'link' : 'image';
      urls[index] = { kind, url: nextString(), answer: undefined };
    }
    return urls;
  }

  const holes: Hole[] = [];
  let hasOffers = false;
  const holeCount = trailer.next();
  // The page is put together beside the draft, and a request to refill it may be as long.
  requireHeap(holeCount * heapBytesPerHole + 2 * lengthOf(text));
  for (let left = holeCount; left > 0; left--) {
    const hole: Hole = {
      form: trailer.next(),
      isRefused: trailer.next() === 1,
      start: trailer.next(),
      end: trailer.next(),
      bytes: trailer.next(),
      urls: nextUrls(),
      first: nextString(),
      second: nextString(),
      offer: null,
      verdict: true,
      answer: undefined,
      refilled: undefined,
    };
    if (hole.form === offerForm) {
      (holes.at(-1) as Hole).offer = hole;
      hasOffers = true;
    } else {
      holes.push(hole);
    }
  }
  const marks: number[] = [];
  const markCount = trailer.next();
  requireHeap(markCount * heapBytesPerMark);
  for (let left = 2 * markCount; left > 0; left--) marks.push(trailer.next());
  return {
    text,
    end,
    bytes,
    maxOutputBytes,
    holes,
    hasOffers,
    marks,
    places: readPlaces(trailer),
    nodes,
  };
}

/** Reads a result of the core. If no hook has anything to see, that is the finished HTML. */
export function readDraft(text: DraftText, nodes: readonly StoredNode[] = none): Draft | string {
  if (typeof text !== 'string') return readTrailed(text, nodes);
  return text === '' || text.charCodeAt(text.length - 1) !== 0 ? text : readTrailed(text, nodes);
}
