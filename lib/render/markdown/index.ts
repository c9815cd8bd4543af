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
import type { Source } from '../../tree/model/source.ts';
import type { Node } from '../../tree/model/types.ts';
import { Margins } from '../../tree/storage/margins.ts';
import { sourceOf } from '../../tree/storage/original.ts';
import { isNode } from '../../tree/storage/stored.ts';
import { dialectOf } from './dialect.ts';
import { findCopies } from './format/copies.ts';
import { Limits } from './output/limits.ts';
import { lineEnds, withLineEnds } from './output/lines.ts';
import { documentOf, withoutSurroundings, writeEdited, writePreserving } from './preserve/index.ts';
import { Labels } from './reading/labels.ts';
import { findChanges } from './source/changes.ts';
import { PrevailingMarkers } from './source/spelling.ts';
import { TextSpellings } from './source/text-spelling.ts';
import type { Context } from './types.ts';
import { isInlineContent, TreeWriter, writeWhole } from './writer.ts';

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
  const dialect = dialectOf(inheritSyntax(root, settings));
  return {
    dialect,
    style: settings.style,
    width: numberOf(settings, 'width') ?? 0,
    limits: new Limits(input, settings),
    labels: new Labels(root),
    prevailing: settings.style.preserve ? new PrevailingMarkers(root) : null,
    source: null,
    margins: new Margins(),
    spellings: new TextSpellings(dialect.reader),
  };
}

function formatUnedited(document: Node, context: Context): string {
  const source = sourceOf(document) as Source;
  const copies = findCopies(document, source, context);
  return writeWhole(document, new TreeWriter({ ...context, source }, copies));
}

/**
 * Writes a tree in the style of the options. Only an unedited document can be formatted from its
 * source. A tree that is partly parsed is first written with `preserve`, and that text is formatted.
 */
function format(
  root: Node,
  context: Context,
  settings: Readonly<Settings>,
  isText: boolean,
): string {
  const { reader } = context.dialect;
  // With `partial`, the source lacks the markup that closes its last nodes.
  const canCopy = !reader.has('partial') && root.type !== 'tableRow';
  const changed = isText ? new Set<Node>() : findChanges(root, context.labels);
  const parsed = root.type === 'document' && changed.size === 0 ? parsedWith(root) : undefined;
  if (canCopy && parsed && parseAlike(parsed, inheritSyntax(root, settings))) {
    return formatUnedited(root, context);
  }
  const isInline = isInlineContent(root);
  const hasSource =
    canCopy && (sourceOf(root) !== null || root.find((it) => sourceOf(it) !== null) !== null);
  const markdown =
    hasSource && !isInline
      ? writeEdited(root, changed, { ...context, style: { ...context.style, preserve: true } })
      : writeWhole(root, new TreeWriter(context));
  if (root.type === 'tableRow' || (context.width === 0 && (isInline || !hasSource)))
    return markdown;
  const formatted = formatUnedited(reader.parse(markdown, context.labels.lender), context);
  return isInline ? formatted.slice(0, -1) : formatted;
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
    : format(root, context, settings, given !== root);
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
 * Some options of the parser change what is written:
 * - With `escapedCharSpans`, text is escaped with character references, since a backslash would
 *   make a span.
 * - With `greentext`, a blank line in a quote keeps the space after its `>`.
 * - With `ignoreSetext`, a line end in a heading is written as `&#10;` or `<br />`.
 * - With `ignoreEmptyLinks`, a link without text is written as `[<!---->](url)`.
 * - With `defaultInfoString`, code that has no info string is indented, even with `alwaysFence`.
 *   If the code cannot be indented, it is fenced, and so gets the default info string.
 * - With `autolink`, an e-mail address in plain text becomes a link if the text is new or `rawHtml`
 *   is `'escape'`. Otherwise it is written as `a<!---->@b.c`, since GitHub also links `a\@b.c`.
 *
 * A tree that Markdown cannot express is written as the nearest thing. The manual has the common
 * cases, and these are the others:
 * - A node whose syntax is off becomes its plain counterpart: a multiline quote becomes a quote.
 * - A hard break at the end of emphasis moves behind the emphasis.
 * - A line end in a code span becomes a space.
 * - Strong text directly inside strong text gets one pair of markers, as in the HTML. The preset
 *   `commonmark` keeps both pairs.
 * - A term without details gets empty details. Details without a term get a term of one space.
 * - Two description lists in a row become one. If a term has both tight and loose details, all
 *   are written like the first.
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
