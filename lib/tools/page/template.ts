// Reads templates in pandoc's syntax.

import { defaultSettings } from '../../options/settings.ts';
import { decodeInput, type Input } from '../../parse/input.ts';

/** A dotted name, in its parts. */
export type Path = readonly string[];

/** `$name$`. */
interface Variable {
  readonly type: 'variable';
  readonly path: Path;
}

/** `$if(name)$` or `$for(name)$`. */
interface Block {
  readonly type: 'if' | 'for';
  readonly path: Path;
  readonly body: Part[];
  /** What follows `$else$` or `$sep$`. */
  readonly other: Part[];
}

/** Literal text, or a directive. */
export type Part = string | Variable | Block;

/** A template that has been read. */
export interface Template {
  readonly parts: readonly Part[];
  /** The first part of each name that it uses. */
  readonly names: ReadonlySet<string>;
}

interface OpenBlock {
  readonly block: Block;
  readonly offset: number;
  /** A block that opens at a line's end drops the line end after each of its directives. */
  readonly isMultiline: boolean;
  /** Opened by `$elseif()$`, so it ends with the block around it. */
  readonly isChained: boolean;
  target: Part[];
}

const token = /\$\$|\$--[^\n]*|\$\{([^{}$\n]*)\}|\$([^$\n]*)\$|\$/g;
const dottedName = /^\p{L}[\p{L}\p{N}_-]*(\.[\p{L}\p{N}_-]+)*$/u;
const opener = /^(if|elseif|for)\((.*)\)$/;
const blockOfKeyword = new Map([
  ['else', 'if'],
  ['endif', 'if'],
  ['sep', 'for'],
  ['endfor', 'for'],
]);

class TemplateReader {
  readonly #text: string;
  readonly #parts: Part[] = [];
  readonly #names = new Set<string>();
  readonly #open: OpenBlock[] = [];
  /** Where the current directive starts, and where the unread text does. */
  #start = 0;
  #end = 0;

  constructor(text: string) {
    this.#text = text;
  }

  read(): Template {
    for (const { 0: whole, 1: braced, 2: plain, index } of this.#text.matchAll(token)) {
      this.#add(this.#text.slice(this.#end, index));
      this.#start = index;
      this.#end = index + whole.length;
      if (whole === '$$') this.#add('$');
      else if (!whole.startsWith('$--')) this.#directive((braced ?? plain ?? '').trim());
      else if (index === 0 || this.#text[index - 1] === '\n') this.#skipLineEnd();
    }
    this.#add(this.#text.slice(this.#end));
    const unclosed = this.#open.findLast(({ isChained }) => !isChained);
    if (unclosed === undefined) return { parts: this.#parts, names: this.#names };
    const { type, path } = unclosed.block;
    return this.#fail(`$${type}(${path.join('.')})$ has no $end${type}$`, unclosed.offset);
  }

  #directive(content: string): void {
    const [, keyword, name = ''] = opener.exec(content) ?? [];
    if (keyword !== undefined) this.#openBlock(keyword, this.#path(name.trim()));
    else if (content === 'else' || content === 'sep') this.#startOther(content);
    else if (blockOfKeyword.has(content)) this.#closeBlock(content);
    else this.#add({ type: 'variable', path: this.#path(content) });
  }

  #openBlock(keyword: string, path: Path): void {
    const isChained = keyword === 'elseif';
    const isMultiline = isChained ? this.#startOther('else').isMultiline : this.#skipLineEnd();
    const block: Block = { type: keyword === 'for' ? 'for' : 'if', path, body: [], other: [] };
    this.#add(block);
    this.#open.push({ block, offset: this.#start, isMultiline, isChained, target: block.body });
  }

  #startOther(keyword: string): OpenBlock {
    const open = this.#blockFor(keyword);
    if (open.target === open.block.other) this.#fail(`$${keyword}$ is repeated`);
    open.target = open.block.other;
    return open;
  }

  #closeBlock(keyword: string): void {
    this.#blockFor(keyword);
    this.#open.length = this.#open.findLastIndex(({ isChained }) => !isChained);
  }

  #blockFor(keyword: string): OpenBlock {
    const type = blockOfKeyword.get(keyword);
    const open = this.#open.at(-1);
    if (!open || open.block.type !== type) return this.#fail(`$${keyword}$ has no $${type}()$`);
    if (open.isMultiline) this.#skipLineEnd();
    return open;
  }

  #path(name: string): Path {
    if (!dottedName.test(name)) {
      const written = this.#text.slice(this.#start, this.#end);
      this.#fail(`${written} is not a variable. Write $$ for a dollar sign`);
    }
    const path = name.split('.');
    this.#names.add(path[0] as string);
    return path;
  }

  #skipLineEnd(): boolean {
    const lineEnd = ['\n', '\r\n'].find((end) => this.#text.startsWith(end, this.#end));
    this.#end += lineEnd?.length ?? 0;
    return lineEnd !== undefined;
  }

  #add(part: Part): void {
    if (part !== '') (this.#open.at(-1)?.target ?? this.#parts).push(part);
  }

  #fail(problem: string, offset: number = this.#start): never {
    const line = this.#text.slice(0, offset).split('\n').length;
    throw new TypeError(`The template has a mistake on line ${line}: ${problem}.`);
  }
}

/** Reads a template. A mistake in it is a `TypeError` that gives the line. */
export function parseTemplate(input: Input): Template {
  return new TemplateReader(decodeInput(input, defaultSettings).replace(/^\ufeff/, '')).read();
}
