// Every option is one row here and one documented member in types.ts. The compiler keeps the two in
// step.

import { type FlagName, type ValueName, valueNames } from '../schema/settings.ts';
import { flagSet, presetFlags } from './flags.ts';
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
import { type Settings, setFlags, setPreset, setValue } from './settings.ts';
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

/** An option that is one of the addon's limits. */
function limit(name: ValueName): Row<number> {
  const place = valueNames.indexOf(name);
  return {
    kind: limitKind,
    apply(settings, most) {
      setValue(settings, place, String(most));
      // Bytes are measured against this one before they are copied or decoded.
      if (name === 'maxInputBytes') settings.maxInputBytes = most;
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
  // As in cmark-gfm, HTML takes a width and is not wrapped.
  width: { kind: countKind, apply: () => undefined },
  unsafe: flag('unsafe'),
  rawHtml: field('rawHtml', choiceKind(['omit', 'escape'])),
  encoding: field('encoding', encodingKind),
  invalidUtf8: field('invalidUtf8', choiceKind(['error', 'replace'])),
  maxInputBytes: limit('maxInputBytes'),
  maxMemoryBytes: limit('maxMemoryBytes'),
  maxDepth: limit('maxDepth'),
  maxOutputBytes: limit('maxOutputBytes'),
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
