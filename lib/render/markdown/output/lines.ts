// Collects the text that is written, and puts the markers and indentation of the open containers
// before each line.

import type { Reader } from '../reading/reader.ts';
import type { Limits } from './limits.ts';

const partsPerJoin = 1024;

/**
 * A long string, made of many short ones. With `+=`, V8 would keep every part and a link to it,
 * which takes many times the text's own size.
 */
export class Output {
  length = 0;
  readonly #joined: string[] = [];
  #parts: string[] = [];

  add(text: string): void {
    this.length += text.length;
    if (this.#parts.push(text) < partsPerJoin) return;
    this.#joined.push(this.#parts.join(''));
    this.#parts = [];
  }

  toString(): string {
    const rest = this.#parts.join('');
    return this.#joined.length === 0 ? rest : [...this.#joined, rest].join('');
  }
}

/** Text to put in place of a range of another. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A range of a text with some edits made, which must be in order. */
export function applyEdits(
  text: string,
  edits: Iterable<Edit>,
  start = 0,
  end: number = text.length,
): string {
  const output = new Output();
  let copied = start;
  for (const edit of edits) {
    output.add(text.slice(copied, edit.start) + edit.text);
    copied = Math.max(copied, edit.end);
  }
  return output.toString() + text.slice(copied, end);
}

/** The line end that each value of the option `lineEnding` stands for. */
export const lineEnds = { lf: '\n', crlf: '\r\n' } as const;

/** A text with all its line ends changed to one kind. */
export function withLineEnds(text: string, lineEnd: string): string {
  const output = new Output();
  let copied = 0;
  for (const { 0: found, index } of text.matchAll(/\r\n?|\n/g)) {
    if (found === lineEnd) continue;
    output.add(text.slice(copied, index) + lineEnd);
    copied = index + found.length;
  }
  return copied === 0 ? text : output.toString() + text.slice(copied);
}

interface HasReader {
  readonly reader: Reader;
}

/**
 * The blank line of a container: its prefix without the trailing space. Under `greentext`, `>`
 * needs that space to be a quote.
 */
export function blankLineOf(prefix: string, { reader }: HasReader): string {
  const line = prefix.trimEnd();
  return line.endsWith('>') && reader.variants.quoteNeedsSpace ? `${line} ` : line;
}

/** Block output: lines, each behind the markers and indentation of the containers that are open. */
export class Lines {
  readonly #output = new Output();
  /**
   * If a quote has ended since the last line was written, the blank line of that quote, such as
   * ` >`.
   */
  closedQuote: string | null = null;
  readonly #limits: Limits;
  readonly #dialect: HasReader;
  readonly #lineEnd: string;
  #prefix: string;
  /** What a blank line is written as: `#prefix` without its trailing space. */
  #blank: string;
  /** The prefix of the next line, if that is the first of a container. */
  #opening: string | null = null;

  constructor(
    { limits, dialect }: { limits: Limits; dialect: HasReader },
    lineEnd = '\n',
    prefix = '',
  ) {
    this.#limits = limits;
    this.#dialect = dialect;
    this.#lineEnd = lineEnd;
    this.#prefix = prefix;
    this.#blank = blankLineOf(prefix, dialect);
  }

  /** All that has been written. It is put together on each use. */
  get text(): string {
    return this.#output.toString();
  }

  get length(): number {
    return this.#output.length;
  }

  /** The columns that the open containers take. */
  get indent(): number {
    return this.#prefix.length;
  }

  /** What the lines of the open containers start with, after their first. */
  get prefix(): string {
    return this.#prefix;
  }

  /**
   * Starts a container, and returns the function that ends it. Its first line gets the prefix
   * `first` and the others `rest`, as in `open('- ', '  ')`.
   */
  open(first: string, rest: string): () => void {
    const prefix = this.#prefix;
    const blank = this.#blank;
    const marker = blankLineOf(rest, this.#dialect);
    this.#opening = (this.#opening ?? prefix) + first;
    this.#prefix += rest;
    if (marker !== '') this.#blank = prefix + marker;
    return () => {
      if (this.#opening !== null) this.line('');
      if (marker !== '') this.closedQuote = this.#blank;
      this.#prefix = prefix;
      this.#blank = blank;
    };
  }

  /** Writes one line, which may be blank. */
  line(text: string): void {
    if (text !== '') this.bare((this.#opening ?? this.#prefix) + text);
    else {
      this.bare(this.#opening === null ? this.#blank : blankLineOf(this.#opening, this.#dialect));
    }
  }

  /** Writes text of any number of lines. A line end at its end adds no blank line. */
  write(text: string): void {
    const lines = text.includes('\r') ? withLineEnds(text, '\n') : text;
    if (lines === '') return;
    if (this.#prefix === '' && this.#opening === null && this.#lineEnd === '\n') {
      this.bare(lines.endsWith('\n') ? lines.slice(0, -1) : lines);
      return;
    }
    for (let start = 0; start < lines.length; ) {
      let end = lines.indexOf('\n', start);
      if (end < 0) end = lines.length;
      this.line(lines.slice(start, end));
      start = end + 1;
    }
  }

  /** Writes one line without a prefix. */
  bare(line: string): void {
    this.#limits.checkLength(this.length + line.length + this.#lineEnd.length);
    this.#output.add(line);
    this.#output.add(this.#lineEnd);
    this.#opening = null;
    this.closedQuote = null;
  }
}
