// `parse` and `parseAsync`: has the engine write a document's records, and makes nodes of them.

import { abortable } from '../engine/abort.ts';
import { HeapBudget, heapBytes } from '../engine/heap.ts';
import { native, type WordsAndText } from '../engine/native.ts';
import { scratchWords } from '../engine/reply.ts';
import { errorFromFailure } from '../errors/failure.ts';
import { packCall } from '../options/pack.ts';
import { resolveOptions } from '../options/resolve.ts';
import type { Settings } from '../options/settings.ts';
import { asyncOptions, commonOptions } from '../options/table.ts';
import type { AsyncOptions, Options } from '../options/types.ts';
import type { HookedNode, Request } from '../schema/generated/messages.ts';
import { recordLayout } from '../schema/nodes.ts';
import type { Failure } from '../schema/settings.ts';
import type { Region } from '../tree/edits/region.ts';
import type { Section } from '../tree/edits/section.ts';
import { Span, standInFor } from '../tree/edits/span.ts';
import { Source } from '../tree/model/source.ts';
import type { Document, Node } from '../tree/model/types.ts';
import { sourceOf } from '../tree/storage/original.ts';
import { isNode, publish, type StoredNode } from '../tree/storage/stored.ts';
import { decodeTree, type EarlyNode } from '../tree/transfer/decode.ts';
import { makeEarlyNodes } from '../tree/transfer/early-nodes.ts';
import { borrowFromContext } from './context.ts';
import { decodeInput, type Input, requireInput } from './input.ts';

/** What a renderer takes: Markdown, a node, or a part of a document. */
export type Renderable = Input | Node | Section | Region;

function toDocument(
  result: WordsAndText | Failure,
  source: Source,
  limit: number,
  early?: readonly EarlyNode[],
): Document {
  if ('failure' in result) throw errorFromFailure(result);
  new HeapBudget(limit).spend((result.words.length / recordLayout.size) * heapBytes.node);
  return decodeTree(result.words, result.words.length, result.text, source, early) as Document;
}

function sourceFor(input: Input, settings: Readonly<Settings>): Source {
  const limit = settings.values.maxOutputBytes ?? undefined;
  return new Source(decodeInput(input, settings), settings, limit);
}

function parseSource(
  source: Source,
  settings: Readonly<Settings>,
  request?: Request,
  early?: readonly EarlyNode[],
): Document {
  const { words, pool } = packCall(settings, request);
  const scratch = scratchWords();
  const result = native.parse(source.text, words, pool, scratch);
  if (typeof result !== 'string') return toDocument(result, source, settings.maxMemoryBytes, early);
  return decodeTree(
    scratch,
    scratch[scratch.length - 1] as number,
    result,
    source,
    early,
  ) as Document;
}

/** `parse`, with options that are already checked. */
export function parseWith(input: Input, settings: Readonly<Settings>, request?: Request): Document {
  const source = sourceFor(input, settings);
  const document = parseSource(source, settings, request);
  const borrowed = settings.context && borrowFromContext(document, settings.context);
  if (borrowed === undefined) return document;
  return parseSource(source, settings, { ...(request ?? borrowed), segment: borrowed.segment });
}

/** The nodes that a draft of some text has listed. The text is parsed only if more is asked of one. */
export function hookedNodesOf(
  input: Input,
  settings: Readonly<Settings>,
  listed: readonly HookedNode[],
): readonly StoredNode[] {
  const source = sourceFor(input, settings);
  return makeEarlyNodes(listed, source, (early) => parseSource(source, settings, undefined, early));
}

/** The tree for any input. Markdown is parsed, and a part of a document becomes a fragment. */
export function treeOf(input: Renderable, settings: Readonly<Settings>): Node {
  if (input instanceof Span) return publish(standInFor(input));
  return isNode(input) ? input : parseWith(requireInput(input), settings);
}

/** The settings that a node was parsed with, if it was parsed. */
export function parsedWith(node: Node): Readonly<Settings> | undefined {
  return sourceOf(node)?.settings as Settings | undefined;
}

/** `parseAsync`, with options that are already checked. */
export function parseAsyncWith(input: Input, settings: Readonly<Settings>): Promise<Document> {
  const { maxMemoryBytes, signal } = settings;
  return abortable(signal, async () => {
    const source = sourceFor(input, settings);
    const parseOnce = async (request?: Request): Promise<Document> => {
      const { words, pool } = packCall(settings, request);
      const result = await native.parseAsync(source.text, words, pool);
      if (signal?.aborted) throw signal.reason;
      return toDocument(result, source, maxMemoryBytes);
    };
    const document = await parseOnce();
    const borrowed = settings.context && borrowFromContext(document, settings.context);
    return borrowed ? parseOnce(borrowed) : document;
  });
}

/**
 * Parses Markdown to a tree that can be queried, edited and rendered.
 *
 * @throws {MarkdownError} If the input is past a limit, or its bytes cannot be decoded.
 * @example
 * const document = parse('See [the docs](http://example.com).');
 * for (const link of document.findAll('link')) link.url = link.url.replace('http:', 'https:');
 */
export function parse(input: Input, options?: Options): Document {
  return parseWith(input, resolveOptions(options, commonOptions));
}

/**
 * Like {@link parse}, but parses on the thread pool. The nodes are still made on the calling thread.
 * Every error is a rejection.
 */
export async function parseAsync(input: Input, options?: AsyncOptions): Promise<Document> {
  return parseAsyncWith(input, resolveOptions(options, asyncOptions));
}
