import { abortable } from '../../engine/abort.ts';
import { listOf, native } from '../../engine/native.ts';
import { type Bytes, encodeUtf8 } from '../../engine/runtime.ts';
import { errorFromFailure } from '../../errors/failure.ts';
import { packFlags } from '../../options/flags.ts';
import { resolveOptions } from '../../options/resolve.ts';
import type { Settings } from '../../options/settings.ts';
import { asyncOptions, commonOptions } from '../../options/table.ts';
import type { AsyncOptions, Options } from '../../options/types.ts';
import { type Input, toNativeText } from '../../parse/input.ts';
import { treeOf } from '../../parse/parse.ts';
import type { Failure } from '../../schema/settings.ts';
import type { Node } from '../../tree/model/types.ts';
import { stored } from '../../tree/storage/stored.ts';
import { renderAs, toWritable } from '../native/formats.ts';
import { needsJavaScript, refuseHooks, renderWithHooks } from './hooks.ts';

/** `toHtml`, with options that are already checked. */
export function renderHtml(input: Input | Node, settings: Readonly<Settings>): string {
  if (!needsJavaScript(input, settings)) return renderAs('html', input, settings);
  return renderWithHooks(stored(treeOf(input, settings)), settings);
}

/** `toHtmlBuffer`, with options that are already checked. */
export function renderHtmlBuffer(input: Input | Node, settings: Readonly<Settings>): Bytes {
  if (needsJavaScript(input, settings)) return encodeUtf8(renderHtml(input, settings));
  const { flags, values, hooks } = settings;
  const writable = toWritable(input, settings);
  const result = native.renderToBuffer(writable, packFlags(flags), values, hooks?.rewriteUrl);
  if ('failure' in result) throw errorFromFailure(result);
  return result;
}

/** `toHtmlAsync`, with options that are already checked. */
export function renderHtmlAsync(input: Input, settings: Readonly<Settings>): Promise<string> {
  const { flags, values, signal } = settings;
  return abortable(signal, async () => {
    refuseHooks(settings, 'toHtmlAsync');
    const source = toNativeText(input, settings);
    const [result] = await native.renderAsync(listOf, packFlags(flags), values, source);
    if (typeof result === 'string') return result;
    throw errorFromFailure(result as Failure);
  });
}

/**
 * Renders Markdown or a node to HTML. Raw HTML and dangerous URLs are left out unless `unsafe` is
 * set.
 *
 * @throws {MarkdownError} If the input is past a limit, or its bytes cannot be decoded.
 * @example
 * toHtml('Hello, *world*'); // '<p>Hello, <em>world</em></p>\n'
 */
export function toHtml(input: Input | Node, options?: Options): string {
  return renderHtml(input, resolveOptions(options, commonOptions));
}

/** Like {@link toHtml}, but gives UTF-8 bytes, ready for a file or a socket. */
export function toHtmlBuffer(input: Input | Node, options?: Options): Bytes {
  return renderHtmlBuffer(input, resolveOptions(options, commonOptions));
}

/**
 * Like {@link toHtml}, but renders on the thread pool, so that a large document does not hold the
 * event loop. The input is copied before the call returns. Every error is a rejection.
 */
export async function toHtmlAsync(input: Input, options?: AsyncOptions): Promise<string> {
  return renderHtmlAsync(input, resolveOptions(options, asyncOptions));
}
