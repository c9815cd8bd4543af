// The Markdown writer.

import { decodeInput, type Input, requireInput } from '../input/source.ts';
import { resolveOptions } from '../options/resolve.ts';
import { copySettings, numberOf, type Settings } from '../options/settings.ts';
import { commonOptions } from '../options/table.ts';
import type { Options } from '../options/types.ts';
import { parsedWith, parseWith } from '../parse/parse.ts';
import { isNode } from '../tree/node.ts';
import type { Node } from '../tree/types.ts';
import { dialectOf } from './dialect.ts';
import { Labels } from './labels.ts';
import { Limits } from './limits.ts';
import { contentAsWritten } from './preserve/as-written.ts';
import { Habits } from './preserve/habits.ts';
import { writePreserving } from './preserve/index.ts';
import { writeWhole } from './whole.ts';
import { type Context, Writer } from './writer.ts';

/** The syntax that a node was parsed with, under the flags that the call sets one by one. */
function inheritSyntax(root: Node, settings: Readonly<Settings>): Readonly<Settings> {
  const { flagsLow, flagsHigh, pinnedLow, pinnedHigh } = settings;
  const parsed = parsedWith(root) ?? (root.firstChild && parsedWith(root.firstChild));
  if (!parsed || parsed === settings || settings.namesPreset) return settings;
  const syntax = copySettings(parsed);
  syntax.flagsLow = (flagsLow & pinnedLow) | (parsed.flagsLow & ~pinnedLow);
  syntax.flagsHigh = (flagsHigh & pinnedHigh) | (parsed.flagsHigh & ~pinnedHigh);
  return syntax;
}

/** `toMarkdown`, with options that are already checked. */
export function renderMarkdown(input: Input | Node, settings: Readonly<Settings>): string {
  const given = isNode(input) ? input : decodeInput(requireInput(input), settings);
  const root = typeof given === 'string' ? parseWith(given, settings) : given;
  const { preserve } = settings.style;
  const dialect = dialectOf(inheritSyntax(root, settings));
  const parsed = parsedWith(root);
  const labels = new Labels(root);
  const context: Context = {
    dialect,
    style: settings.style,
    width: numberOf(settings, 'width') ?? 0,
    limits: new Limits(given, settings),
    labels,
    habits: preserve ? new Habits(root) : null,
    asWritten:
      parsed && dialectOf(parsed) === dialect ? contentAsWritten(root, labels) : () => null,
  };
  return context.limits.checked(
    preserve ? writePreserving(root, context) : writeWhole(root, new Writer(context)),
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
export function toMarkdown(input: Input | Node, options?: Options): string {
  return renderMarkdown(input, resolveOptions(options, commonOptions));
}
