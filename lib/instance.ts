import { type Compiled, compileAsyncWith, compileWith } from './compile.ts';
import type { Bytes } from './engine/runtime.ts';
import type { WithAsyncHooks } from './options/hooks.ts';
import { keepOptions, resolveOptions } from './options/resolve.ts';
import type { Settings } from './options/settings.ts';
import { asyncOptions, batchOptions, commonOptions } from './options/table.ts';
import {
  type AsyncOptions,
  type BatchOptions,
  instanceOptions,
  type Options,
} from './options/types.ts';
import type { Input } from './parse/input.ts';
import { parseAsyncWith, parseWith, type Renderable } from './parse/parse.ts';
import { type InputChunks, parseStreamWith } from './parse/stream.ts';
import {
  contentsOf,
  type HeadingEntry,
  type HeadingsOptions,
  headingsOf,
  listHeadings,
  type RawHeadingEntry,
  type RawHeadingsOptions,
} from './render/headings/outline.ts';
import { renderHtmlBatch } from './render/html/batch.ts';
import { renderHtml, renderHtmlAsync, renderHtmlBuffer } from './render/html/render.ts';
import { renderMarkdown } from './render/markdown/index.ts';
import { type ExcerptOptions, excerptOf } from './render/native/excerpt.ts';
import { renderAs } from './render/native/formats.ts';
import type { Document, List } from './tree/model/types.ts';

/**
 * A set of options that is checked once and used for many documents. Options given to a method
 * override it, for that call only. An instance can also be given wherever options are.
 *
 * @example
 * const markdown = new Markdown({ smart: true });
 * markdown.toHtml('"Hello"'); // '<p>“Hello”</p>\n'
 */
export class Markdown {
  readonly #settings: Readonly<Settings>;
  /** Its options, which a function reads when it is given this instance in their place. */
  declare readonly [instanceOptions]: object;

  /**
   * Checks the options and keeps their values. Changing the object later has no effect. Hooks that
   * return promises serve only `toHtmlAsync` and `toHtmlBatch`.
   */
  constructor(options?: WithAsyncHooks<Options>) {
    this.#settings = resolveOptions(options, commonOptions);
    // It is enumerable so that a spread copies it, as in `{ ...markdown, smart: true }`.
    Object.assign(this, { [instanceOptions]: keepOptions(options, this.#settings) });
  }

  /** Renders Markdown or a node to HTML. */
  toHtml(input: Renderable, options?: Options): string {
    return renderHtml(input, this.#with(options));
  }

  /** Renders Markdown or a node to HTML in UTF-8 bytes. */
  toHtmlBuffer(input: Renderable, options?: Options): Bytes {
    return renderHtmlBuffer(input, this.#with(options));
  }

  /** Renders to HTML, long text on the thread pool, and waits for hooks. */
  async toHtmlAsync(input: Renderable, options?: WithAsyncHooks<AsyncOptions>): Promise<string> {
    return renderHtmlAsync(input, resolveOptions(options, asyncOptions, this.#settings));
  }

  /** Renders Markdown or a node to HTML, and lists what the page shows. */
  compile(input: Renderable, options?: Options): Compiled {
    return compileWith(input, this.#with(options));
  }

  /** Like `compile`, but it renders long text on the thread pool, and waits for hooks. */
  async compileAsync(input: Renderable, options?: WithAsyncHooks<AsyncOptions>): Promise<Compiled> {
    return compileAsyncWith(input, resolveOptions(options, asyncOptions, this.#settings));
  }

  /** Renders many documents on libuv's pool, and gives their HTML in the same order. */
  async toHtmlBatch(
    inputs: readonly Input[],
    options?: WithAsyncHooks<BatchOptions>,
  ): Promise<string[]> {
    return renderHtmlBatch(inputs, resolveOptions(options, batchOptions, this.#settings));
  }

  /** Writes Markdown or a node as Markdown. */
  toMarkdown(input: Renderable, options?: Options): string {
    return renderMarkdown(input, this.#with(options));
  }

  /** Renders Markdown or a node as plain text. */
  toText(input: Renderable, options?: Options): string {
    return renderAs('text', input, this.#with(options));
  }

  /** Gives the first words of Markdown or a node, on one line. */
  excerpt(input: Renderable, options?: ExcerptOptions): string {
    return excerptOf(input, options, this.#settings);
  }

  /** Renders Markdown or a node as CommonMark XML. */
  toXml(input: Renderable, options?: Options): string {
    return renderAs('xml', input, this.#with(options));
  }

  /** Renders Markdown or a node as LaTeX. */
  toLatex(input: Renderable, options?: Options): string {
    return renderAs('latex', input, this.#with(options));
  }

  /** Renders Markdown or a node as the body of a man page. */
  toMan(input: Renderable, options?: Options): string {
    return renderAs('man', input, this.#with(options));
  }

  /** Parses Markdown to a tree. */
  parse(input: Input, options?: Options): Document {
    return parseWith(input, this.#with(options));
  }

  /** Parses Markdown to a tree on the thread pool. */
  async parseAsync(input: Input, options?: AsyncOptions): Promise<Document> {
    return parseAsyncWith(input, resolveOptions(options, asyncOptions, this.#settings));
  }

  /** Reads a stream to its end, and parses it on the thread pool. */
  async parseStream(chunks: InputChunks, options?: AsyncOptions): Promise<Document> {
    return parseStreamWith(chunks, resolveOptions(options, asyncOptions, this.#settings));
  }

  /** Lists the headings, with the ids that this instance's HTML gives them. */
  headings(
    input: Renderable,
    options?: HeadingsOptions & { raw?: false | undefined },
  ): HeadingEntry[];
  /** With `raw`, it also lists the headings of sanitized raw HTML. */
  headings(input: Renderable, options: RawHeadingsOptions): (HeadingEntry | RawHeadingEntry)[];
  headings(input: Renderable, options?: RawHeadingsOptions): (HeadingEntry | RawHeadingEntry)[] {
    return headingsOf(input, options, this.#settings);
  }

  /** Makes a nested list of links to the headings. */
  tableOfContents(input: Renderable, options?: RawHeadingsOptions): List {
    return contentsOf(listHeadings(input, options, this.#settings, true));
  }

  #with(options: Options | undefined): Readonly<Settings> {
    return resolveOptions(options, commonOptions, this.#settings);
  }
}
