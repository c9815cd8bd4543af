// The entry to the Markdown writer. It sets up a call, and then either formats the tree or, with
// `preserve`, edits its source.

import { parseAlike } from '../../options/compare.ts';
import { overlay } from '../../options/flags.ts';
import { resolveOptions } from '../../options/resolve.ts';
import { copySettings, numberOf, type Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { decodeInput, requireInput } from '../../parse/input.ts';
import { parsedWith, parseWith, type Renderable, treeOf } from '../../parse/parse.ts';
import { Span } from '../../tree/edits/span.ts';
import type { Node } from '../../tree/model/types.ts';
import { isNode } from '../../tree/storage/stored.ts';
import { dialectOf } from './dialect.ts';
import { Limits } from './output/limits.ts';
import { lineEnds, withLineEnds } from './output/lines.ts';
import { documentOf, withoutSurroundings, writePreserving } from './preserve/index.ts';
import { Labels } from './reading/labels.ts';
import { AsWritten } from './source/changes.ts';
import { findForeignBlocks } from './source/foreign-blocks.ts';
import { PrevailingMarkers } from './source/spelling.ts';
import { TextSpellings } from './source/text-spelling.ts';
import type { Context } from './types.ts';
import { TreeWriter, writeWhole } from './writer.ts';

/**
 * The settings that the output will be read with: those that the tree was parsed with, overridden
 * by any syntax option of this call. A preset in the call replaces them all.
 */
function inheritSyntax(root: Node, settings: Readonly<Settings>): Readonly<Settings> {
  const parsed = parsedWith(root) ?? (root.firstChild && parsedWith(root.firstChild));
  if (!parsed || parsed === settings || settings.namesPreset) return settings;
  const syntax = copySettings(parsed);
  syntax.flags = overlay(parsed.flags, settings.pinned, settings.flags);
  return syntax;
}

/**
 * Sets up a call that writes `root`. `input` is what the caller gave, which the limits are measured
 * by.
 */
export function contextOf(input: string | Node, root: Node, settings: Readonly<Settings>): Context {
  const syntax = inheritSyntax(root, settings);
  const dialect = dialectOf(syntax);
  const parsed = parsedWith(root);
  const labels = new Labels(root);
  return {
    dialect,
    style: settings.style,
    width: numberOf(settings, 'width') ?? 0,
    limits: new Limits(input, settings),
    labels,
    prevailing: settings.style.preserve ? new PrevailingMarkers(root) : null,
    asWritten: new AsWritten(root, labels, Boolean(parsed && parseAlike(parsed, syntax))),
    spellings: new TextSpellings(dialect.reader),
  };
}

/** `toMarkdown`, with options that are already checked. */
export function renderMarkdown(input: Renderable, settings: Readonly<Settings>): string {
  if (input instanceof Span) {
    const document = documentOf(input);
    if (document === null) return renderMarkdown(treeOf(input, settings), settings);
    return withoutSurroundings(renderMarkdown(document, settings));
  }
  const given = isNode(input) ? input : decodeInput(requireInput(input), settings);
  const root = typeof given === 'string' ? parseWith(given, settings) : given;
  const context = contextOf(given, root, settings);
  const { preserve, lineEnding } = settings.style;
  let markdown = preserve
    ? writePreserving(root, context)
    : writeWhole(root, new TreeWriter(context, findForeignBlocks(root, context.asWritten)));
  // Inline content has no final line end.
  if (!preserve && context.dialect.reader.has('inline')) markdown = markdown.replace(/\n$/, '');
  return context.limits.checked(
    lineEnding ? withLineEnds(markdown, lineEnds[lineEnding]) : markdown,
  );
}

/**
 * Writes Markdown or a node as Markdown that means the same. With `preserve`, all that was parsed
 * and not edited keeps its text.
 *
 * @throws {MarkdownError} If the input or the output is past a limit.
 * @example
 * const document = parse('* [ ] ship it\n');
 * document.find('item')!.checked = true;
 * toMarkdown(document); // '- [x] ship it\n'
 * toMarkdown(document, { preserve: true }); // '* [x] ship it\n'
 */
export function toMarkdown(input: Renderable, options?: Options): string {
  return renderMarkdown(input, resolveOptions(options, commonOptions));
}
