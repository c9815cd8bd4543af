// The Markdown writer.

import { isUint8Array } from 'node:util/types';
import { argumentError } from '../errors/argument-error.ts';
import { type Input, toText } from '../input/source.ts';
import { resolveOptions } from '../options/resolve.ts';
import { copySettings, numberOf, type Settings } from '../options/settings.ts';
import { commonOptions } from '../options/table.ts';
import type { Options } from '../options/types.ts';
import { parseWith } from '../parse/parse.ts';
import { isNode } from '../tree/node.ts';
import { sourceOf } from '../tree/original.ts';
import type { Node } from '../tree/types.ts';
import { dialectOf } from './dialect.ts';
import { Labels } from './labels.ts';
import { Limits } from './limits.ts';
import { contentAsWritten } from './preserve/as-written.ts';
import { Habits } from './preserve/habits.ts';
import { writePreserving } from './preserve/index.ts';
import { writeWhole } from './whole.ts';
import { type Context, Writer } from './writer.ts';

export type { Check, Delimiter, Handler, Handlers, Leave, Spot, Syntax, Unsafe } from './syntax.ts';

/** The syntax that a node was parsed with, under the flags that the call sets one by one. */
function inheritSyntax(root: Node, settings: Readonly<Settings>): Readonly<Settings> {
  const { flagsLow, flagsHigh, pinnedLow, pinnedHigh } = settings;
  const source = sourceOf(root) ?? (root.firstChild && sourceOf(root.firstChild));
  const parsed = source?.settings as Settings | undefined;
  if (parsed === undefined || parsed === settings || settings.namesPreset) return settings;
  const syntax = copySettings(parsed);
  syntax.flagsLow = (flagsLow & pinnedLow) | (parsed.flagsLow & ~pinnedLow);
  syntax.flagsHigh = (flagsHigh & pinnedHigh) | (parsed.flagsHigh & ~pinnedHigh);
  return syntax;
}

/** `toMarkdown`, with options that are already checked. */
export function renderMarkdown(input: Input | Node, settings: Readonly<Settings>): string {
  if (typeof input !== 'string' && !isNode(input) && !isUint8Array(input)) {
    throw argumentError('input', 'a string, Buffer, Uint8Array or node', input);
  }
  const given = isNode(input) ? input : toText(input, settings);
  const root = typeof given === 'string' ? parseWith(given, settings) : given;
  const { preserve } = settings.style;
  const dialect = dialectOf(inheritSyntax(root, settings));
  const parsed = sourceOf(root)?.settings as Settings | undefined;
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
