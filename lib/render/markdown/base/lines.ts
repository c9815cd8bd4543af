import type { Limits } from './limits.ts';
import { Output, withLineEnds } from './output.ts';
import type { Reader } from './reader.ts';

interface HasReader {
  readonly reader: Reader;
}

/** A prefix as a line by itself. A quote's marker may need its space even there. */
export function blankLineOf(prefix: string, { reader }: HasReader): string {
  const line = prefix.trimEnd();
  return line.endsWith('>') && reader.variants.quoteNeedsSpace ? `${line} ` : line;
}

/** Block output: lines, each behind the markers and indentation of the containers that are open. */
export class Lines {
  readonly #output = new Output();
  /** The columns that the open containers take. */
  indent: number;
  /** The blank line of a quote that has ended since the last line, if one has. */
  closedQuote: string | null = null;
  readonly #limits: Limits;
  readonly #dialect: HasReader;
  readonly #lineEnd: string;
  #prefix: string;
  /** `#prefix` as a line by itself. */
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
    this.indent = prefix.length;
  }

  /** All that has been written. It is put together on each use. */
  get text(): string {
    return this.#output.toString();
  }

  get length(): number {
    return this.#output.length;
  }

  /** Starts a container whose first line has one prefix, and whose other lines have another. */
  open(first: string, rest: string): () => void {
    const prefix = this.#prefix;
    const blank = this.#blank;
    const marker = blankLineOf(rest, this.#dialect);
    this.#opening = (this.#opening ?? prefix) + first;
    this.#prefix += rest;
    if (marker !== '') this.#blank = prefix + marker;
    this.indent += rest.length;
    return () => {
      if (this.#opening !== null) this.line('');
      if (marker !== '') this.closedQuote = this.#blank;
      this.#prefix = prefix;
      this.#blank = blank;
      this.indent -= rest.length;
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
