// The text that a tree was parsed from, and the conversions of its offsets.

import { byteLength } from '../../engine/runtime.ts';
import { unshare } from '../../engine/unshare.ts';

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

/** Where a source starts in the input that it was cut from. */
interface Origin extends Point {
  readonly byteOffset: number;
  /** How many bytes of its line come before it. */
  readonly bytesInLine: number;
}

const startOfInput: Origin = { line: 1, column: 1, offset: 0, byteOffset: 0, bytesInLine: 0 };

/**
 * One input, or a part of one, shared by all nodes that were parsed from it. The methods take offsets
 * into `text`, and answer for the whole input. The indexes are built on first use.
 */
export class Source {
  /** The exact input, with a byte order mark as U+FEFF. */
  readonly text: string;
  /** What the text was parsed with. The tree only carries it, for the writers. */
  readonly settings: unknown;
  /** The limit that the parse was given, if any. */
  readonly maxOutputBytes: number | undefined;
  #origin = startOfInput;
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

  /** Takes the size that the parser has counted, which saves a pass over the text. 0 is unknown. */
  setByteLength(bytes: number): void {
    if (bytes > 0) this.#byteLength = bytes;
  }

  /** The line and column of an offset. */
  point(offset: number): Point {
    const origin = this.#origin;
    const line = this.#lineAt(offset);
    const column = Math.max(offset - this.#startOfLine(line), 0) + (line === 0 ? origin.column : 1);
    return { line: origin.line + line, column, offset: origin.offset + offset };
  }

  /** How many bytes the input before an offset takes as UTF-8. */
  byteOffset(offset: number): number {
    return this.#origin.byteOffset + this.#bytesBefore(offset);
  }

  /** How many bytes there are from the start of the line that holds `inLine` to an offset. */
  bytesInLine(offset: number, inLine = offset): number {
    const line = this.#lineAt(inLine);
    const start = Math.min(this.#startOfLine(line), inLine);
    const cutOff = line === 0 ? this.#origin.bytesInLine : 0;
    return cutOff + this.#bytesBefore(offset) - this.#bytesBefore(start);
  }

  /** A source for a range of the text, which gives the same positions and does not keep the rest alive. */
  cut(start: number, end: number): Source {
    const part = new Source(
      unshare(this.text.slice(start, end)),
      this.settings,
      this.maxOutputBytes,
    );
    part.#origin = {
      ...this.point(start),
      byteOffset: this.byteOffset(start),
      bytesInLine: this.bytesInLine(start),
    };
    return part;
  }

  /** A source with the same origin and another text of the same length. */
  withText(text: string): Source {
    const other = new Source(text);
    other.#origin = this.#origin;
    return other;
  }

  #bytesBefore(offset: number): number {
    if (this.#checkpoints === undefined) this.#checkpoints = findCheckpoints(this.text);
    if (this.#checkpoints === null) return offset;
    const checkpoint = Math.floor(offset / unitsPerCheckpoint);
    const rest = countBytes(this.text, checkpoint * unitsPerCheckpoint, offset);
    return (this.#checkpoints[checkpoint] as number) + rest;
  }

  /** The index of the line that holds an offset. */
  #lineAt(offset: number): number {
    this.#lineStarts ??= findLineStarts(this.text);
    this.#lastLine = findLine(this.#lineStarts, offset, this.#lastLine);
    return this.#lastLine;
  }

  #startOfLine(line: number): number {
    return (this.#lineStarts as Int32Array)[line] as number;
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
