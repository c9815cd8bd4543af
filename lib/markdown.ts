import { renderHtmlBatch } from './html/batch.ts';
import { renderHtml, renderHtmlAsync, renderHtmlBuffer } from './html/render.ts';
import type { Input } from './input/source.ts';
import { resolveOptions } from './options/resolve.ts';
import type { Settings } from './options/settings.ts';
import { asyncOptions, batchOptions, commonOptions } from './options/table.ts';
import type { AsyncOptions, BatchOptions, Options } from './options/types.ts';

/**
 * A set of options that is checked once and used for many documents. Options given to a method are
 * laid over it, for that call only.
 *
 * @example
 * const markdown = new Markdown({ smart: true });
 * markdown.toHtml('"Hello"'); // '<p>“Hello”</p>\n'
 */
export class Markdown {
  readonly #settings: Readonly<Settings>;

  /** Checks the options and keeps their values. Changing the object later has no effect. */
  constructor(options?: Options) {
    this.#settings = resolveOptions(options, commonOptions);
  }

  /** Renders Markdown to HTML. */
  toHtml(input: Input, options?: Options): string {
    return renderHtml(input, resolveOptions(options, commonOptions, this.#settings));
  }

  /** Renders Markdown to HTML in UTF-8 bytes. */
  toHtmlBuffer(input: Input, options?: Options): Buffer {
    return renderHtmlBuffer(input, resolveOptions(options, commonOptions, this.#settings));
  }

  /** Renders Markdown to HTML on the thread pool. */
  async toHtmlAsync(input: Input, options?: AsyncOptions): Promise<string> {
    return renderHtmlAsync(input, resolveOptions(options, asyncOptions, this.#settings));
  }

  /** Renders many documents on all cores, and gives their HTML in the same order. */
  async toHtmlBatch(inputs: readonly Input[], options?: BatchOptions): Promise<string[]> {
    return renderHtmlBatch(inputs, resolveOptions(options, batchOptions, this.#settings));
  }
}
