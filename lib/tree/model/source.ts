// The text that a tree was parsed from, and the conversions of its offsets.

import { byteLength } from '../../engine/runtime.ts';

/** A point in the source, counted in UTF-16 units. */
export interface Point {
  /** From 1. LF, CRLF and CR each end a line. */
  readonly line: number;
  /** From 1. A byte order mark takes no column. */
  readonly column: number;
  /** From 0, an index into the source string. A byte order mark counts. */
  readonly offset: number;
}

/** Where a node was written, as in unist. The end is exclusive. */
export interface Position {
  readonly start: Point;
  readonly end: Point;
}

/** Where a node was written, in bytes of the source as UTF-8. The end is exclusive. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

const lineFeed = 0x0a;
const carriageReturn = 0x0d;
const byteOrderMark = 0xfeff;
const unitsPerCheckpoint = 32;

/** One input, shared by all nodes that were parsed from it. Its indexes are built on first use. */
export class Source {
  /** The exact input, with a byte order mark as U+FEFF. */
  readonly text: string;
  /** What the text was parsed with. The tree only carries it, for the writers. */
  readonly settings: unknown;
  /** The limit that the parse was given, if any. */
  readonly maxOutputBytes: number | undefined;
  #byteLength: number | undefined;
  #lineStarts: Int32Array | undefined;
  #lastLine = 0;
  /** The byte offset of every `unitsPerCheckpoint`th unit, or null if the text is all ASCII. */
  #checkpoints: Uint32Array | null | undefined;

  constructor(text: string, settings?: unknown, maxOutputBytes?: number) {
    this.text = text;
    this.settings = settings;
    this.maxOutputBytes = maxOutputBytes;
  }

  /** The text's size in UTF-8. */
  get byteLength(): number {
    this.#byteLength ??= byteLength(this.text);
    return this.#byteLength;
  }

  /** The line and column of an offset. */
  point(offset: number): Point {
    this.#lineStarts ??= findLineStarts(this.text);
    const line = findLine(this.#lineStarts, offset, this.#lastLine);
    this.#lastLine = line;
    const column = Math.max(offset - (this.#lineStarts[line] as number), 0) + 1;
    return { line: line + 1, column, offset };
  }

  /** How many bytes the text before an offset takes as UTF-8. */
  byteOffset(offset: number): number {
    if (this.#checkpoints === undefined) this.#checkpoints = findCheckpoints(this.text);
    if (this.#checkpoints === null) return offset;
    const checkpoint = Math.floor(offset / unitsPerCheckpoint);
    const rest = countBytes(this.text, checkpoint * unitsPerCheckpoint, offset);
    return (this.#checkpoints[checkpoint] as number) + rest;
  }
}

function forEachLineStart(text: string, visit: (offset: number) => void): void {
  visit(text.charCodeAt(0) === byteOrderMark ? 1 : 0);
  if (!text.includes('\r')) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) visit(at + 1);
    return;
  }
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit === lineFeed || (unit === carriageReturn && text.charCodeAt(at + 1) !== lineFeed)) {
      visit(at + 1);
    }
  }
}

/** A typed array is outside the JavaScript heap, which a text of empty lines could otherwise fill. */
function findLineStarts(text: string): Int32Array {
  let starts = new Int32Array(16);
  let count = 0;
  forEachLineStart(text, (offset) => {
    if (count === starts.length) {
      const full = starts;
      starts = new Int32Array(4 * count);
      starts.set(full);
    }
    starts[count++] = offset;
  });
  return starts.subarray(0, count);
}

/** Positions are mostly read in document order, so the line found last is tried first. */
function findLine(starts: Int32Array, offset: number, guess: number): number {
  let low = 0;
  let high = starts.length - 1;
  if ((starts[guess] as number) <= offset) {
    low = guess;
    if (guess + 4 <= high && offset < (starts[guess + 4] as number)) high = guess + 3;
  }
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if ((starts[middle] as number) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

function findCheckpoints(text: string): Uint32Array | null {
  if (byteLength(text) === text.length) return null;
  const checkpoints = new Uint32Array(Math.floor(text.length / unitsPerCheckpoint) + 1);
  let bytes = 0;
  for (let index = 1; index < checkpoints.length; index++) {
    const end = index * unitsPerCheckpoint;
    bytes += countBytes(text, end - unitsPerCheckpoint, end);
    checkpoints[index] = bytes;
  }
  return checkpoints;
}

function countBytes(text: string, start: number, end: number): number {
  let bytes = 0;
  for (let at = start; at < end; at++) {
    const unit = text.charCodeAt(at);
    if (unit < 0x80) bytes += 1;
    else if (unit < 0x800) bytes += 2;
    // A surrogate pair takes four bytes, and its first half was counted as three.
    else if ((unit & 0xfc00) === 0xdc00 && (text.charCodeAt(at - 1) & 0xfc00) === 0xd800) {
      bytes += 1;
    } else bytes += 3;
  }
  return bytes;
}
