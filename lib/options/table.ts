// Every option is a row here and a documented member in types.ts. The compiler keeps them in step.

import type { SanitizeAdditions } from '../schema/generated/values.ts';
import { isNode } from '../tree/storage/stored.ts';
import { disableRow } from './disable.ts';
import { flagSet } from './flags.ts';
import { hookRows } from './hooks-table.ts';
import { headingIdsRow, idSuffixesValidator, idSuffixRow } from './ids.ts';
import { imagesRow, linksRow } from './links.ts';
import { presetFlags } from './presets.ts';
import { field, flag, number, type OptionRow, type Row, type Rows, style } from './rows.ts';
import { sanitizeValidator } from './sanitize.ts';
import { setFlags, setPreset, setValue } from './settings.ts';
import type {
  AsyncOptions,
  BatchOptions,
  instanceOptions,
  Options,
  Preset,
  SyntaxOptions,
} from './types.ts';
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
type CoreRows<Type> = Rows<Omit<Type, keyof SyntaxOptions | typeof instanceOptions>>;

const commonRows: CoreRows<Options> = {
  preset: {
    affects: 'parsing',
    validator: choiceValidator(Object.keys(presetFlags) as Preset[]),
    apply: (settings, preset: Preset) => setPreset(settings, presetFlags[preset]),
  },
  table: flag('table', 'parsing'),
  strikethrough: flag('strikethrough', 'parsing'),
  autolink: flag('autolink', 'parsing'),
  tasklist: flag('tasklist', 'parsing'),
  tagfilter: flag('tagfilter', 'output'),
  footnotes: flag('footnotes', 'parsing'),
  partial: flag('partial', 'parsing'),
  inline: flag('inline', 'parsing'),
  disable: disableRow,
  markIncomplete: flag('markIncomplete', 'output'),
  smart: flag('smart', 'parsing'),
  hardBreaks: flag('hardBreaks', 'output'),
  noBreaks: flag('noBreaks', 'output'),
  sourcePositions: flag('sourcePositions', 'output'),
  githubPreLang: flag('githubPreLang', 'output'),
  fullInfoString: flag('fullInfoString', 'output'),
  liberalHtmlTag: flag('liberalHtmlTag', 'parsing'),
  strikethroughDoubleTilde: flag('strikethroughDoubleTilde', 'parsing'),
  tableStyleAttributes: flag('tableStyleAttributes', 'output'),
  width: number('width', 'output', countValidator),
  textStyle: {
    affects: 'output',
    owns: ['emailText'],
    validator: choiceValidator(['plain', 'email']),
    apply: (settings, chosen) => setFlags(settings, flagSet('emailText'), chosen === 'email'),
  },
  headingIds: headingIdsRow,
  githubTasks: flag('githubTasks', 'parsing'),
  githubFootnotes: flag('githubFootnotes', 'output'),
  idSuffix: idSuffixRow,
  nofollow: flag('nofollow', 'output'),
  links: linksRow,
  images: imagesRow,
  interactiveTasks: flag('interactiveTasks', 'output'),
  ...hookRows,
  preserve: style('preserve', booleanValidator),
  bullet: style('bullet', choiceValidator(['-', '*', '+'])),
  emphasisMarker: style('emphasisMarker', choiceValidator(['*', '_'])),
  fence: style('fence', choiceValidator(['`', '~'])),
  alwaysFence: style('alwaysFence', booleanValidator),
  alignTables: style('alignTables', booleanValidator),
  lineEnding: style('lineEnding', choiceValidator(['lf', 'crlf'])),
  numbering: style('numbering', choiceValidator(['increment', 'same'])),
  unsafe: flag('unsafe', 'output'),
  rawHtml: {
    affects: 'output',
    owns: ['escapeHtml', 'sanitizeHtml', 'githubHtml'],
    validator: choiceValidator(['omit', 'escape', 'sanitize']),
    apply(settings, mode) {
      setFlags(settings, escapesHtml, mode === 'escape');
      setFlags(settings, sanitizesHtml, mode === 'sanitize');
    },
  },
  sanitize: {
    affects: 'output',
    owns: ['sanitize'],
    validator: sanitizeValidator,
    apply: (settings, added: SanitizeAdditions) => setValue(settings, 'sanitize', added),
  },
  context: field('context', 'parsing', {
    type: 'object',
    valid: 'a document',
    check: (value) => (isNode(value) && value.type === 'document' ? value : undefined),
  }),
  encoding: field('encoding', 'call', encodingValidator),
  invalidUtf8: field('invalidUtf8', 'call', choiceValidator(['error', 'replace'])),
  maxInputBytes: number('maxInputBytes', 'call'),
  maxMemoryBytes: number('maxMemoryBytes', 'call'),
  maxDepth: number('maxDepth', 'call'),
  maxOutputBytes: number('maxOutputBytes', 'output'),
};

const asyncRows: CoreRows<AsyncOptions> = {
  ...commonRows,
  signal: field('signal', 'call', signalValidator),
};
const batchRows: CoreRows<BatchOptions> = {
  ...asyncRows,
  onError: field('onError', 'call', functionValidator<NonNullable<BatchOptions['onError']>>()),
  idSuffixes: field('idSuffixes', 'output', idSuffixesValidator),
};

const common = new Map<string, OptionRow>(Object.entries(commonRows));
const async = new Map<string, OptionRow>(Object.entries(asyncRows));
const all = new Map<string, OptionRow>(Object.entries(batchRows));

/** Adds an option to every call. */
export function defineOption(name: string, row: OptionRow): void {
  for (const table of [common, async, all]) table.set(name, row);
}

/** The options that every call takes. */
export const commonOptions: OptionTable = common;
/** The options of a call that returns a promise. */
export const asyncOptions: OptionTable = async;
/** The options of a batch. */
export const batchOptions: OptionTable = all;
/** Every option of those three tables, with what it affects. */
export const allOptions: ReadonlyMap<string, OptionRow> = all;
