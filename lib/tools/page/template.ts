// Templates in pandoc's syntax: reading one, and running its conditions and loops.

import { defaultSettings } from '../../options/settings.ts';
import { isRecord } from '../../options/validators.ts';
import { decodeInput, type Input } from '../../parse/input.ts';

/** A variable's name, split at its dots: `author.name` is `['author', 'name']`. */
type Path = readonly string[];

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
type Part = string | Variable | Block;

/** A template that has been read. */
export interface Template {
  readonly parts: readonly Part[];
  /** The top-level variables that it uses, such as `author` for `$author.name$`. */
  readonly names: ReadonlySet<string>;
}

interface OpenBlock {
  readonly block: Block;
  readonly offset: number;
  /** Whether a line end follows its opening directive. The line end after each of its directives is then dropped. */
  readonly isMultiline: boolean;
  /** Opened by `$elseif()$`, so it ends with the block around it. */
  readonly isChained: boolean;
  /** Where the next part goes: the block's `body` or its `other`. */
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

/** Receives the literal text and the values of a template, in order. */
interface Sink {
  literal(text: string): void;
  /** A list arrives one item at a time, and null and undefined do not arrive. */
  value(value: unknown): void;
}

/** The current item of each loop around a part, innermost first. The last holds all the variables. */
type Bindings = readonly { readonly path: Path; readonly item: unknown }[];

function lookUp(path: Path, bindings: Bindings): unknown {
  const bound = bindings.find((binding) => binding.path.every((name, at) => name === path[at]));
  let value = bound?.item;
  for (const name of path.slice(bound?.path.length)) {
    value = isRecord(value) && Object.hasOwn(value, name) ? value[name] : undefined;
  }
  return value;
}

/** Flattens nested lists. Each list is entered once, since a filter can put a list inside itself. */
export function leavesOf(value: unknown): unknown[] {
  const leaves: unknown[] = [];
  const seen = new Set<unknown>();
  const pending = [value];
  while (pending.length > 0) {
    const next = pending.pop();
    if (!Array.isArray(next)) leaves.push(next);
    else if (!seen.has(next)) {
      seen.add(next);
      for (const item of next.toReversed()) pending.push(item);
    }
  }
  return leaves.filter((leaf) => leaf !== undefined && leaf !== null);
}

function isSet(value: unknown): boolean {
  return leavesOf(value).some((leaf) => leaf !== false && leaf !== '');
}

function fillParts(parts: readonly Part[], bindings: Bindings, sink: Sink): void {
  for (const part of parts) {
    if (typeof part === 'string') {
      sink.literal(part);
      continue;
    }
    const value = lookUp(part.path, bindings);
    if (part.type === 'variable') {
      for (const leaf of leavesOf(value)) sink.value(leaf);
    } else if (part.type === 'if') {
      fillParts(isSet(value) ? part.body : part.other, bindings, sink);
    } else {
      const items: unknown[] = Array.isArray(value) ? value : [value].filter(isSet);
      for (const [index, item] of items.entries()) {
        if (index > 0) fillParts(part.other, bindings, sink);
        const inner = [{ path: ['it'], item }, { path: part.path, item }, ...bindings];
        fillParts(part.body, inner, sink);
      }
    }
  }
}

/** Sends a template's text and the values that it names to a sink, in order. */
export function fill(template: Template, variables: Record<string, unknown>, sink: Sink): void {
  fillParts(template.parts, [{ path: [], item: variables }], sink);
}
