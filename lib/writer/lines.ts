import type { Limits } from './limits.ts';
import type { Leave } from './syntax.ts';

/** Block output: lines, each behind the markers and indentation of the containers that are open. */
export class Lines {
  text = '';
  /** The columns that the open containers take. */
  indent: number;
  /** The blank line of a quote that has ended since the last line, if one has. */
  closedQuote: string | null = null;
  readonly #limits: Limits;
  readonly #lineEnd: string;
  #prefix: string;
  /** `#prefix` without the spaces at its end. */
  #blank: string;
  /** The prefix of the next line, if that is the first of a container. */
  #opening: string | null = null;

  constructor(limits: Limits, lineEnd = '\n', prefix = '') {
    this.#limits = limits;
    this.#lineEnd = lineEnd;
    this.#prefix = prefix;
    this.#blank = prefix.trimEnd();
    this.indent = prefix.length;
  }

  /** Starts a container whose first line has one prefix, and whose other lines have another. */
  open(first: string, rest: string): Leave {
    const prefix = this.#prefix;
    const blank = this.#blank;
    const marker = rest.trimEnd();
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
    if (text === '') this.bare(this.#opening?.trimEnd() ?? this.#blank);
    else this.bare((this.#opening ?? this.#prefix) + text);
  }

  /** Writes text of any number of lines. A line end at its end adds no blank line. */
  write(text: string): void {
    const lines = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
    for (let start = 0; start < lines.length; ) {
      let end = lines.indexOf('\n', start);
      if (end < 0) end = lines.length;
      this.line(lines.slice(start, end));
      start = end + 1;
    }
  }

  /** Writes one line without a prefix. */
  bare(line: string): void {
    this.#limits.checkLength(this.text.length + line.length + this.#lineEnd.length);
    this.text += line + this.#lineEnd;
    this.#opening = null;
    this.closedQuote = null;
  }
}
