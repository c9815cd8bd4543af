import { abortable } from '../async/abort.ts';
import { errorFromFailure } from '../errors/failure.ts';
import { type Input, toSource } from '../input/source.ts';
import { type Failure, native } from '../native.ts';
import { resolveOptions } from '../options/resolve.ts';
import type { Settings } from '../options/settings.ts';
import { asyncOptions, commonOptions } from '../options/table.ts';
import type { AsyncOptions, Options } from '../options/types.ts';

function htmlOrThrow(result: string | Failure): string {
  if (typeof result === 'string') return result;
  throw errorFromFailure(result);
}

/** `toHtml`, with options that are already checked. */
export function renderHtml(input: Input, settings: Readonly<Settings>): string {
  const { flagsLow, flagsHigh, values } = settings;
  return htmlOrThrow(native.render(toSource(input, settings), flagsLow, flagsHigh, values));
}

/** `toHtmlBuffer`, with options that are already checked. */
export function renderHtmlBuffer(input: Input, settings: Readonly<Settings>): Buffer {
  const { flagsLow, flagsHigh, values } = settings;
  const result = native.renderToBuffer(toSource(input, settings), flagsLow, flagsHigh, values);
  if ('failure' in result) throw errorFromFailure(result);
  return result;
}

/** `toHtmlAsync`, with options that are already checked. */
export function renderHtmlAsync(input: Input, settings: Readonly<Settings>): Promise<string> {
  const { flagsLow, flagsHigh, values, signal } = settings;
  return abortable(signal, async () => {
    const sources = [toSource(input, settings)];
    const [result] = await native.renderAsync(sources, flagsLow, flagsHigh, values);
    return htmlOrThrow(result as string | Failure);
  });
}

/**
 * Renders Markdown to HTML. Raw HTML and dangerous URLs are left out unless `unsafe` is set.
 *
 * @throws {MarkdownError} If the input is past a limit, or its bytes cannot be decoded.
 * @example
 * toHtml('Hello, *world*'); // '<p>Hello, <em>world</em></p>\n'
 */
export function toHtml(input: Input, options?: Options): string {
  return renderHtml(input, resolveOptions(options, commonOptions));
}

/** Like {@link toHtml}, but gives UTF-8 bytes, ready for a file or a socket. */
export function toHtmlBuffer(input: Input, options?: Options): Buffer {
  return renderHtmlBuffer(input, resolveOptions(options, commonOptions));
}

/**
 * Like {@link toHtml}, but renders on the thread pool, so that a large document does not hold the
 * event loop. The input is copied before the call returns. Every error is a rejection.
 */
export async function toHtmlAsync(input: Input, options?: AsyncOptions): Promise<string> {
  return renderHtmlAsync(input, resolveOptions(options, asyncOptions));
}
