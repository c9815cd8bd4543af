// What one `<Markdown>` remembers between renders, so that it makes elements only for what is new.

import type { ReactNode } from 'react';
import { jsx } from 'react/jsx-runtime';
import { isPlainObject } from '../../errors/argument-error.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import { flagSet } from '../../options/flags.ts';
import { resolveOptions } from '../../options/resolve.ts';
import { hasFlag, type Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { hastOfHtml, toHast } from '../hast/to-hast.ts';
import { IncrementalRenderer } from '../incremental/index.ts';
import { type Components, ElementMaker } from './elements.ts';

/** Deeper than anyone writes, and shallow enough for React, which recurses on a tree's depth. */
const defaultMaxDepth = 100;

const unsafe = flagSet('unsafe');

/** Compares options by value, since `options={{ preset: 'chat' }}` is a new object each time. */
function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  const areAlike = Array.isArray(a) ? Array.isArray(b) : isPlainObject(a) && isPlainObject(b);
  return areAlike && hasSameEntries(a as object, b as object, isSame);
}

function hasSameEntries(a: object, b: object, same: (a: unknown, b: unknown) => boolean): boolean {
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => same(Reflect.get(a, key), Reflect.get(b, key)));
}

/** The caller's options, with those that the `codeBlock` and `math` components depend on. */
function completed(options: Options): Options {
  const { maxDepth = defaultMaxDepth, markIncomplete = true } = options;
  return { ...options, maxDepth, markIncomplete, fullInfoString: true };
}

/** A text that is arriving, as blocks of HTML. */
class Stream {
  readonly settings: Readonly<Settings>;
  /** All that has been fed. */
  text = '';
  /** The error that has ended it. More text does not undo a limit that was passed. */
  #failure: unknown;
  readonly #renderer: IncrementalRenderer;
  readonly #blocks: string[] = [];

  constructor(options: Options) {
    this.settings = resolveOptions(options, commonOptions);
    this.#renderer = new IncrementalRenderer(options);
  }

  /** Feeds what `text` adds to `this.text`, which it must start with. Returns all the blocks. */
  extendTo(text: string): readonly string[] {
    const added = text.slice(this.text.length);
    this.text = text;
    if (this.#failure !== undefined) throw this.#failure;
    try {
      const { from, blocks } = this.#renderer.feed(added);
      this.#blocks.length = from;
      for (const block of blocks) this.#blocks.push(block);
    } catch (error) {
      this.#failure = error;
      throw error;
    }
    // Raw HTML that is not sanitized may open an element in one block and close it in another.
    return hasFlag(this.settings, unsafe) ? [this.#blocks.join('')] : this.#blocks;
  }
}

/** A block's elements, and the HTML that they were made from. */
interface Block {
  readonly html: string;
  readonly nodes: readonly ReactNode[];
}

/**
 * Renders one component's text, time after time. React skips an element that is the very object it
 * was given last time, so a block whose HTML has not changed costs nothing.
 *
 * The result depends only on the arguments of `render`. So it does no harm if React abandons a
 * render, or repeats one.
 */
export class View {
  #options: Options = {};
  #components: Components = {};
  #maker = new ElementMaker({}, false);
  #stream: Stream | undefined;
  #blocks: Block[] = [];
  #last: { text: string; streaming: boolean; nodes: ReactNode[] } | undefined;

  /** The top-level nodes. Their indexes do not depend on `streaming`, so state survives its end. */
  render(text: string, options: Options, components: Components, streaming: boolean): ReactNode[] {
    this.#configure(options, components);
    if (this.#last?.text !== text || this.#last.streaming !== streaming) {
      this.#last = { text, streaming, nodes: this.#renderOrShowText(text, streaming) };
    }
    return this.#last.nodes;
  }

  #configure(options: Options, components: Components): void {
    if (!isSame(options, this.#options)) {
      this.#stream = undefined;
      this.#last = undefined;
    }
    const keepsMeta = options.fullInfoString === true;
    const keptMeta = this.#options.fullInfoString === true;
    if (keepsMeta !== keptMeta || !hasSameEntries(components, this.#components, Object.is)) {
      this.#maker = new ElementMaker(components, keepsMeta);
      this.#blocks = [];
      this.#last = undefined;
    }
    this.#options = options;
    this.#components = components;
  }

  #renderOrShowText(text: string, streaming: boolean): ReactNode[] {
    try {
      return joinTexts(streaming ? this.#renderArriving(text) : this.#renderWhole(text));
    } catch (error) {
      if (error instanceof MarkdownError) {
        return [jsx('p', { style: { whiteSpace: 'pre-wrap' }, children: text })];
      }
      this.#stream = undefined;
      throw error;
    }
  }

  #renderWhole(text: string): ReactNode[] {
    this.#stream = undefined;
    this.#blocks = [];
    return this.#maker.make(toHast(text, completed(this.#options)).children);
  }

  #renderArriving(text: string): ReactNode[] {
    if (this.#stream === undefined || !text.startsWith(this.#stream.text)) {
      this.#stream = new Stream(completed(this.#options));
    }
    const { settings } = this.#stream;
    const before = this.#blocks;
    this.#blocks = this.#stream.extendTo(text).map((html, index) => {
      const block = before[index];
      if (block?.html === html) return block;
      return { html, nodes: this.#maker.make(hastOfHtml(html, settings)) };
    });
    return this.#blocks.flatMap(({ nodes }) => nodes);
  }
}

/**
 * Joins neighbouring strings. Text that spans two blocks is two strings in a stream, but one in the
 * finished page. Joining them gives each element the same index in both, so it keeps its state.
 */
function joinTexts(nodes: readonly ReactNode[]): ReactNode[] {
  const joined: ReactNode[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (typeof node === 'string' && typeof last === 'string')
      joined[joined.length - 1] = last + node;
    else joined.push(node);
  }
  return joined;
}
