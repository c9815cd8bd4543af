// Every option is one row here and one documented member in types.ts. The compiler keeps the two in
// step.

import { type FlagName, type ValueName, valueNames } from '../schema/settings.ts';
import { flagSet, presetFlags } from './flags.ts';
import { renderHooksKind } from './hooks.ts';
import {
  booleanKind,
  callbackKind,
  choiceKind,
  countKind,
  encodingKind,
  type Kind,
  limitKind,
  signalKind,
} from './kinds.ts';
import { type Settings, type Style, setFlags, setPreset, setValue } from './settings.ts';
import type { AsyncOptions, BatchOptions, Options, Preset } from './types.ts';

/** An option: which values it takes, and what a checked value does to the settings. */
export interface Row<Value = unknown> {
  readonly kind: Kind<Value>;
  apply(settings: Settings, value: Value): void;
}

/** The options that one sort of call takes, by name. */
export type OptionTable = ReadonlyMap<string, Row>;

type Rows<Type> = { readonly [Name in keyof Type]-?: Row<NonNullable<Type[Name]>> };

/** An option that is one of the addon's flags. */
function flag(name: FlagName): Row<boolean> {
  const flags = flagSet(name);
  return { kind: booleanKind, apply: (settings, on) => setFlags(settings, flags, on) };
}

/** An option that is one of the addon's numbers. */
function number(name: ValueName, kind: Kind<number> = limitKind): Row<number> {
  const place = valueNames.indexOf(name);
  return {
    kind,
    apply(settings, value) {
      setValue(settings, place, String(value));
      // These two also bound what is made in JavaScript.
      if (name === 'maxInputBytes' || name === 'maxMemoryBytes') settings[name] = value;
    },
  };
}

/** An option that is kept as it is, in a field of the settings. */
function field<Name extends keyof Settings, Value extends Settings[Name]>(
  name: Name,
  kind: Kind<Value>,
): Row<Value> {
  return {
    kind,
    apply(settings, value) {
      settings[name] = value;
    },
  };
}

/** An option of the Markdown writer. */
function style<Name extends keyof Style, Value extends Style[Name]>(
  name: Name,
  kind: Kind<Value>,
): Row<Value> {
  return {
    kind,
    apply(settings, value) {
      settings.style = { ...settings.style, [name]: value };
    },
  };
}

const commonRows: Rows<Options> = {
  preset: {
    kind: choiceKind(Object.keys(presetFlags) as Preset[]),
    apply: (settings, preset) => setPreset(settings, presetFlags[preset]),
  },
  table: flag('table'),
  strikethrough: flag('strikethrough'),
  autolink: flag('autolink'),
  tasklist: flag('tasklist'),
  tagfilter: flag('tagfilter'),
  footnotes: flag('footnotes'),
  smart: flag('smart'),
  hardBreaks: flag('hardBreaks'),
  noBreaks: flag('noBreaks'),
  sourcePositions: flag('sourcePositions'),
  githubPreLang: flag('githubPreLang'),
  fullInfoString: flag('fullInfoString'),
  liberalHtmlTag: flag('liberalHtmlTag'),
  strikethroughDoubleTilde: flag('strikethroughDoubleTilde'),
  tableStyleAttributes: flag('tableStyleAttributes'),
  width: number('width', countKind),
  render: field('render', renderHooksKind),
  preserve: style('preserve', booleanKind),
  bullet: style('bullet', choiceKind(['-', '*', '+'])),
  emphasisMarker: style('emphasisMarker', choiceKind(['*', '_'])),
  fence: style('fence', choiceKind(['`', '~'])),
  alwaysFence: style('alwaysFence', booleanKind),
  alignTables: style('alignTables', booleanKind),
  unsafe: flag('unsafe'),
  rawHtml: field('rawHtml', choiceKind(['omit', 'escape'])),
  encoding: field('encoding', encodingKind),
  invalidUtf8: field('invalidUtf8', choiceKind(['error', 'replace'])),
  maxInputBytes: number('maxInputBytes'),
  maxMemoryBytes: number('maxMemoryBytes'),
  maxDepth: number('maxDepth'),
  maxOutputBytes: number('maxOutputBytes'),
};

const asyncRows: Rows<AsyncOptions> = { ...commonRows, signal: field('signal', signalKind) };
const batchRows: Rows<BatchOptions> = { ...asyncRows, onError: field('onError', callbackKind) };

function tableOf(rows: Readonly<Record<string, Row>>): OptionTable {
  return new Map(Object.entries(rows));
}

/** The options that every call takes. */
export const commonOptions: OptionTable = tableOf(commonRows);
/** The options of a call that returns a promise. */
export const asyncOptions: OptionTable = tableOf(asyncRows);
/** The options of a batch. */
export const batchOptions: OptionTable = tableOf(batchRows);
