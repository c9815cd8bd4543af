// Every option is a row here and a documented member in types.ts. The compiler keeps them in step.

import { flagSet } from './flags.ts';
import { furtherRows } from './further.ts';
import { githubRows, idSuffixesKind } from './github.ts';
import { hookRows } from './hook-rows.ts';
import {
  booleanKind,
  choiceKind,
  countKind,
  encodingKind,
  functionKind,
  signalKind,
} from './kinds.ts';
import { presetFlags } from './presets.ts';
import { field, flag, number, type Row, type Rows, style } from './rows.ts';
import { sanitizeKind } from './sanitize.ts';
import { setFlags, setPreset, setValue } from './settings.ts';
import type { AsyncOptions, BatchOptions, Options, Preset } from './types.ts';

/** The options that one sort of call takes, by name. */
export type OptionTable = ReadonlyMap<string, Row>;

const escapesHtml = flagSet('escapeHtml');
const sanitizesHtml = flagSet('sanitizeHtml');

const commonRows: Rows<Options> = {
  preset: {
    kind: choiceKind(Object.keys(presetFlags) as Preset[]),
    apply: (settings, preset: Preset) => setPreset(settings, presetFlags[preset]),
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
  ...githubRows,
  ...furtherRows,
  ...hookRows,
  preserve: style('preserve', booleanKind),
  bullet: style('bullet', choiceKind(['-', '*', '+'])),
  emphasisMarker: style('emphasisMarker', choiceKind(['*', '_'])),
  fence: style('fence', choiceKind(['`', '~'])),
  alwaysFence: style('alwaysFence', booleanKind),
  alignTables: style('alignTables', booleanKind),
  unsafe: flag('unsafe'),
  rawHtml: {
    kind: choiceKind(['omit', 'escape', 'sanitize']),
    apply(settings, mode) {
      setFlags(settings, escapesHtml, mode === 'escape');
      setFlags(settings, sanitizesHtml, mode === 'sanitize');
    },
  },
  sanitize: {
    kind: sanitizeKind,
    apply: (settings, packed: string) => setValue(settings, 'sanitize', packed),
  },
  encoding: field('encoding', encodingKind),
  invalidUtf8: field('invalidUtf8', choiceKind(['error', 'replace'])),
  maxInputBytes: number('maxInputBytes'),
  maxMemoryBytes: number('maxMemoryBytes'),
  maxDepth: number('maxDepth'),
  maxOutputBytes: number('maxOutputBytes'),
};

const asyncRows: Rows<AsyncOptions> = { ...commonRows, signal: field('signal', signalKind) };
const batchRows: Rows<BatchOptions> = {
  ...asyncRows,
  onError: field('onError', functionKind<NonNullable<BatchOptions['onError']>>()),
  idSuffixes: field('idSuffixes', idSuffixesKind),
};

function tableOf(rows: Readonly<Record<string, Row>>): OptionTable {
  return new Map(Object.entries(rows));
}

/** The options that every call takes. */
export const commonOptions: OptionTable = tableOf(commonRows);
/** The options of a call that returns a promise. */
export const asyncOptions: OptionTable = tableOf(asyncRows);
/** The options of a batch. */
export const batchOptions: OptionTable = tableOf(batchRows);
