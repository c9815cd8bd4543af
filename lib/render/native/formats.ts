// The formats that the core writes.

import { type NativeText, native, type TreeInput } from '../../engine/native.ts';
import { type Reply, readReply, scratchWords } from '../../engine/reply.ts';
import { errorFromFailure } from '../../errors/failure.ts';
import { noRequest, packCall } from '../../options/pack.ts';
import { resolveOptions } from '../../options/resolve.ts';
import type { Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { requireInput, toNativeText } from '../../parse/input.ts';
import { type Renderable, treeOf } from '../../parse/parse.ts';
import { type Report, type Request, readReport } from '../../schema/generated/messages.ts';
import { type FormatName, formatNames } from '../../schema/settings.ts';
import { stored } from '../../tree/storage/stored.ts';
import { isWrittenFromTree, toTreeInput } from './tree-input.ts';

/** Checks text or a node, and gives what the core takes. */
export function toWritable(
  input: Renderable,
  settings: Readonly<Settings>,
): NativeText | TreeInput {
  if (isWrittenFromTree(input, settings))
    return toTreeInput(stored(treeOf(input, settings)), settings, undefined, []);
  return toNativeText(requireInput(input), settings);
}

/** Has the core write what it takes in a format. */
export function writeAs(
  format: FormatName,
  writable: NativeText | TreeInput,
  settings: Readonly<Settings>,
  request: Request = noRequest,
): string {
  const { words, pool } = packCall(settings, request);
  const result = native.render(writable, words, pool, formatNames.indexOf(format));
  if (typeof result === 'string') return result;
  throw errorFromFailure(result);
}

/** Like `writeAs`, for a request or a format whose result has a report. */
export function writeWithReport(
  format: FormatName,
  writable: NativeText | TreeInput,
  settings: Readonly<Settings>,
  request: Request = noRequest,
): Reply<Report> {
  const { words, pool } = packCall(settings, request);
  const index = formatNames.indexOf(format);
  return readReply(
    native.renderWithReport(writable, words, pool, index, scratchWords()),
    readReport,
  );
}

/** Writes text or a node in a format, with options that are already checked. */
export function renderAs(
  format: FormatName,
  input: Renderable,
  settings: Readonly<Settings>,
): string {
  return writeAs(format, toWritable(input, settings), settings);
}

/**
 * Renders Markdown or a node as plain text, without markup.
 *
 * @example
 * toText('Hello, *world*'); // 'Hello, world\n'
 */
export function toText(input: Renderable, options?: Options): string {
  return renderAs('text', input, resolveOptions(options, commonOptions));
}

/** Renders Markdown or a node as CommonMark XML, with an element for each node. */
export function toXml(input: Renderable, options?: Options): string {
  return renderAs('xml', input, resolveOptions(options, commonOptions));
}

/** Renders Markdown or a node as LaTeX for the body of a document. */
export function toLatex(input: Renderable, options?: Options): string {
  return renderAs('latex', input, resolveOptions(options, commonOptions));
}

/** Renders Markdown or a node as the body of a man page, in roff. */
export function toMan(input: Renderable, options?: Options): string {
  return renderAs('man', input, resolveOptions(options, commonOptions));
}
