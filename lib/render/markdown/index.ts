// The Markdown writer.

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
import { AsWritten } from './base/as-written.ts';
import { Labels } from './base/labels.ts';
import { Limits } from './base/limits.ts';
import { lineEnds, withLineEnds } from './base/output.ts';
import { PrevailingMarkers } from './base/prevailing-markers.ts';
import type { Context } from './base/state.ts';
import { TextSpellings } from './base/text-spelling.ts';
import { writePreserving } from './preserve/index.ts';
import { documentOf, withoutSurroundings } from './preserve/span.ts';
import { dialectOf } from './writer/dialect.ts';
import { findForeignBlocks } from './writer/foreign-blocks.ts';
import { TreeWriter, writeWhole } from './writer/writer.ts';

/** The syntax that a node was parsed with, under the flags that the call sets one by one. */
function inheritSyntax(root: Node, settings: Readonly<Settings>): Readonly<Settings> {
  const parsed = parsedWith(root) ?? (root.firstChild && parsedWith(root.firstChild));
  if (!parsed || parsed === settings || settings.namesPreset) return settings;
  const syntax = copySettings(parsed);
  syntax.flags = overlay(parsed.flags, settings.pinned, settings.flags);
  return syntax;
}

/** What it takes to write `root`, which is the input or its tree. */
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
  const markdown = preserve
    ? writePreserving(root, context)
    : writeWhole(root, new TreeWriter(context, findForeignBlocks(root, context)));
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
