// The calls that render one document to HTML. Without hooks, each is one call of the core.

import { abortable } from '../../engine/abort.ts';
import { native } from '../../engine/native.ts';
import { type Bytes, encodeUtf8 } from '../../engine/runtime.ts';
import { errorFromFailure } from '../../errors/failure.ts';
import type { WithAsyncHooks } from '../../options/hooks.ts';
import { noRequest, packCall } from '../../options/pack.ts';
import { resolveOptions } from '../../options/resolve.ts';
import type { Settings } from '../../options/settings.ts';
import { asyncOptions, commonOptions } from '../../options/table.ts';
import type { AsyncOptions, Options } from '../../options/types.ts';
import type { Input } from '../../parse/input.ts';
import { type Renderable, treeOf } from '../../parse/parse.ts';
import type { BlockTag } from '../../schema/generated/messages.ts';
import type { Node } from '../../tree/model/types.ts';
import type { StoredNode } from '../../tree/storage/stored.ts';
import { needsIdsFromJavaScript } from '../headings/ids.ts';
import {
  type Draft,
  draftOf,
  draftRequestFor,
  hasInteractiveTasks,
  requestFor,
} from '../hooks/draft.ts';
import { finish, finishAsync } from '../hooks/finish.ts';
import { BlockTagTracker } from '../hooks/tracker.ts';
import { renderAs, toWritable } from '../native/formats.ts';
import { isWrittenFromTree } from '../native/tree-input.ts';
import { draftSoon } from './job.ts';

/** A page, and where the start tags of its blocks are. */
export interface PageWithBlocks {
  readonly html: string;
  readonly blockTags: readonly BlockTag[];
  /** The node of each record, if it was written from a tree. */
  readonly nodes: readonly StoredNode[];
}

/** Whether the HTML may take more than one call of the core. */
function needsJavaScript(input: unknown, settings: Readonly<Settings>): boolean {
  if (settings.hooks !== null) return true;
  if (isWrittenFromTree(input, settings) && hasInteractiveTasks(settings)) return true;
  return typeof input !== 'string' && needsIdsFromJavaScript(input, settings);
}

/** `toHtml`, with options that are already checked. */
export function renderHtml(input: Renderable, settings: Readonly<Settings>): string {
  if (!needsJavaScript(input, settings)) return renderAs('html', input, settings);
  const given = isWrittenFromTree(input, settings) ? treeOf(input, settings) : (input as Input);
  return finish(draftOf(given, settings), settings);
}

/** The same page, and where its blocks are. */
export function renderWithBlocks(
  input: string | Node,
  settings: Readonly<Settings>,
): PageWithBlocks {
  const request = { ...noRequest, draft: draftRequestFor(settings.hooks ?? {}, true) };
  const draft = draftOf(input, settings, request);
  if (typeof draft === 'string') return { html: draft, blockTags: [], nodes: [] };
  const { blockTags, nodes } = draft;
  if (settings.hooks === null) return { html: finish(draft, settings), blockTags, nodes };
  const tracker = new BlockTagTracker(blockTags);
  return { html: finish(draft, settings, { tracker }), blockTags: tracker.tags, nodes };
}

/** `toHtmlBuffer`, with options that are already checked. */
export function renderHtmlBuffer(input: Renderable, settings: Readonly<Settings>): Bytes {
  if (needsJavaScript(input, settings)) return encodeUtf8(renderHtml(input, settings));
  const writable = toWritable(input, settings);
  const { words, pool } = packCall(settings);
  const result = native.renderToBuffer(writable, words, pool);
  if ('failure' in result) throw errorFromFailure(result);
  return result;
}

function renderSoon(input: Renderable, settings: Readonly<Settings>): string | Promise<string> {
  // The code of the hooks is loaded at its first use, so a call without hooks keeps away from it.
  const request = needsJavaScript(input, settings) ? requestFor(settings) : noRequest;
  const complete = (draft: Draft | string) =>
    typeof draft === 'string' ? draft : finishAsync(draft, settings);
  const draft = draftSoon(input, settings, request);
  return draft instanceof Promise ? draft.then(complete) : complete(draft);
}

/**
 * `toHtmlAsync`, with options that are already checked. It may also return or throw at once, since
 * another promise would cost a short text much of its time.
 */
export function renderHtmlAsync(
  input: Renderable,
  settings: Readonly<Settings>,
): string | Promise<string> {
  if (settings.signal === undefined) return renderSoon(input, settings);
  // The `await` lets an abort right after the call win over a result that is there already.
  return abortable(settings.signal, async () => await renderSoon(input, settings));
}

/**
 * Renders Markdown or a node to HTML. Raw HTML and dangerous URLs are left out unless `unsafe` is
 * set.
 *
 * @throws {MarkdownError} If the input is past a limit, or its bytes cannot be decoded.
 * @example
 * toHtml('Hello, *world*'); // '<p>Hello, <em>world</em></p>\n'
 */
export function toHtml(input: Renderable, options?: Options): string {
  return renderHtml(input, resolveOptions(options, commonOptions));
}

/** Like {@link toHtml}, but gives UTF-8 bytes, ready for a file or a socket. */
export function toHtmlBuffer(input: Renderable, options?: Options): Bytes {
  return renderHtmlBuffer(input, resolveOptions(options, commonOptions));
}

/**
 * Like {@link toHtml}, but hooks may return promises, and long text is rendered on the thread pool,
 * so that it does not hold the event loop. The input is read or copied before the call returns.
 * Every error is a rejection.
 */
export async function toHtmlAsync(
  input: Renderable,
  options?: WithAsyncHooks<AsyncOptions>,
): Promise<string> {
  return renderHtmlAsync(input, resolveOptions(options, asyncOptions));
}
