// Every option is a row here and a documented member in types.ts. The compiler keeps them in step.

import { isNode } from '../tree/storage/stored.ts';
import { flagSet } from './flags.ts';
import { githubRows, idSuffixesValidator } from './github.ts';
import { hookRows } from './hooks-table.ts';
import { presetFlags } from './presets.ts';
import { field, flag, number, type Row, type Rows, style } from './rows.ts';
import { sanitizeValidator } from './sanitize.ts';
import { setFlags, setPreset, setValue } from './settings.ts';
import type { AsyncOptions, BatchOptions, Options, Preset, SyntaxOptions } from './types.ts';
import {
  booleanValidator,
  choiceValidator,
  countValidator,
  encodingValidator,
  functionValidator,
  signalValidator,
} from './validators.ts';

/** The options that one sort of call takes, by name. */
export type OptionTable = ReadonlyMap<string, Row>;

const escapesHtml = flagSet('escapeHtml');
const sanitizesHtml = flagSet('sanitizeHtml');

/** A row for each option that no syntax declares. */
type CoreRows<Type> = Rows<Omit<Type, keyof SyntaxOptions>>;

const commonRows: CoreRows<Options> = {
  preset: {
    validator: choiceValidator(Object.keys(presetFlags) as Preset[]),
    apply: (settings, preset: Preset) => setPreset(settings, presetFlags[preset]),
  },
  table: flag('table'),
  strikethrough: flag('strikethrough'),
  autolink: flag('autolink'),
  tasklist: flag('tasklist'),
  tagfilter: flag('tagfilter'),
  footnotes: flag('footnotes'),
  partial: flag('partial'),
  smart: flag('smart'),
  hardBreaks: flag('hardBreaks'),
  noBreaks: flag('noBreaks'),
  sourcePositions: flag('sourcePositions'),
  githubPreLang: flag('githubPreLang'),
  fullInfoString: flag('fullInfoString'),
  liberalHtmlTag: flag('liberalHtmlTag'),
  strikethroughDoubleTilde: flag('strikethroughDoubleTilde'),
  tableStyleAttributes: flag('tableStyleAttributes'),
  width: number('width', countValidator),
  ...githubRows,
  ...hookRows,
  preserve: style('preserve', booleanValidator),
  bullet: style('bullet', choiceValidator(['-', '*', '+'])),
  emphasisMarker: style('emphasisMarker', choiceValidator(['*', '_'])),
  fence: style('fence', choiceValidator(['`', '~'])),
  alwaysFence: style('alwaysFence', booleanValidator),
  alignTables: style('alignTables', booleanValidator),
  lineEnding: style('lineEnding', choiceValidator(['lf', 'crlf'])),
  numbering: style('numbering', choiceValidator(['increment', 'same'])),
  unsafe: flag('unsafe'),
  rawHtml: {
    validator: choiceValidator(['omit', 'escape', 'sanitize']),
    apply(settings, mode) {
      setFlags(settings, escapesHtml, mode === 'escape');
      setFlags(settings, sanitizesHtml, mode === 'sanitize');
    },
  },
  sanitize: {
    validator: sanitizeValidator,
    apply: (settings, packed: string) => setValue(settings, 'sanitize', packed),
  },
  context: field('context', {
    type: 'object',
    valid: 'a document',
    check: (value) => (isNode(value) && value.type === 'document' ? value : undefined),
  }),
  encoding: field('encoding', encodingValidator),
  invalidUtf8: field('invalidUtf8', choiceValidator(['error', 'replace'])),
  maxInputBytes: number('maxInputBytes'),
  maxMemoryBytes: number('maxMemoryBytes'),
  maxDepth: number('maxDepth'),
  maxOutputBytes: number('maxOutputBytes'),
};

const asyncRows: CoreRows<AsyncOptions> = {
  ...commonRows,
  signal: field('signal', signalValidator),
};
const batchRows: CoreRows<BatchOptions> = {
  ...asyncRows,
  onError: field('onError', functionValidator<NonNullable<BatchOptions['onError']>>()),
  idSuffixes: field('idSuffixes', idSuffixesValidator),
};

const tables: Map<string, Row>[] = [];

function tableOf(rows: Readonly<Record<string, Row>>): OptionTable {
  const table = new Map<string, Row>(Object.entries(rows));
  tables.push(table);
  return table;
}

/** Adds an option to every call. */
export function defineOption(name: string, row: Row): void {
  for (const table of tables) table.set(name, row);
}

/** The options that every call takes. */
export const commonOptions: OptionTable = tableOf(commonRows);
/** The options of a call that returns a promise. */
export const asyncOptions: OptionTable = tableOf(asyncRows);
/** The options of a batch. */
export const batchOptions: OptionTable = tableOf(batchRows);
