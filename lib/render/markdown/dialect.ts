// Gathers the handlers and escaping rules of the syntaxes that are on. It is done once for each set
// of options.

import { flagSet } from '../../options/flags.ts';
import { copySettings, hasFlag, type Settings, setFlags } from '../../options/settings.ts';
import { noValues } from '../../schema/generated/values.ts';
import type { FlagName } from '../../schema/settings.ts';
import { kindsByType, type NodeType } from '../../tree/model/kinds.ts';
import { blockHandlers } from './blocks/handlers.ts';
import { listHandlers } from './blocks/lists.ts';
import { autolinks } from './gfm/autolinks.ts';
import { footnotes } from './gfm/footnotes.ts';
import { tables } from './gfm/tables.ts';
import { inlineHandlers } from './inline/handlers.ts';
import { strikethrough } from './inline/spans.ts';
import { commonmarkUnsafe, smartPunctuation, taskMarkers } from './inline/unsafe.ts';
import { Reader } from './reading/reader.ts';
import {
  type Dialect,
  type Handler,
  type Handlers,
  type MarkdownForm,
  syntaxForms,
} from './types.ts';

/**
 * The forms of CommonMark and GFM. This is a function so that a bundler can drop the writer from a
 * program that never calls it.
 */
const coreForms = (): MarkdownForm[] => [
  { handlers: { ...blockHandlers, ...listHandlers, ...inlineHandlers }, unsafe: commonmarkUnsafe },
  smartPunctuation,
  taskMarkers,
  tables,
  strikethrough,
  footnotes,
  autolinks,
];

const escapePipes = (cell: string): string => cell.replaceAll('|', '\\|');

function withRulesFor(form: MarkdownForm, { values }: Readonly<Settings>): MarkdownForm {
  const { unsafe = [], unsafeFor } = form;
  return unsafeFor ? { ...form, unsafe: [...unsafe, ...unsafeFor(values)] } : form;
}

function createDialect(given: Readonly<Settings>): Dialect {
  const settings = copySettings(given);
  // With links disabled, a bare address is text and needs no escape.
  if (hasFlag(given, flagSet('noLink'))) setFlags(settings, flagSet('autolink'), false);
  const has = (flag: FlagName): boolean => hasFlag(settings, flagSet(flag));
  const allForms = [...coreForms(), ...syntaxForms];
  const forms = allForms
    .filter(({ flag }) => !flag || has(flag))
    .map((form) => withRulesFor(form, settings));
  const handlers: Handlers = Object.assign(
    {},
    ...allForms.map((form) => form.fallbacks),
    ...forms.map((form) => form.handlers),
  );
  const handlersById: (Handler | undefined)[] = new Array(256).fill(undefined);
  for (const [type, handler] of Object.entries(handlers)) {
    handlersById[kindsByType[type as NodeType].id] = handler as Handler;
  }
  const inertHtml = has('escapeHtml') ? 'shows' : 'hides';
  return {
    forms,
    handlers: handlersById,
    reserved: forms.flatMap((form) => form.reserves ?? []),
    escapePipes: forms.findLast((form) => form.escapePipes)?.escapePipes ?? escapePipes,
    reader: new Reader(settings, Object.assign({}, ...forms.map((form) => form.variants))),
    showsBreaks: has('hardBreaks'),
    showsNestedStrong: has('strictCommonmark'),
    rawHtml: has('unsafe') || has('sanitizeHtml') ? 'works' : inertHtml,
  };
}

const dialects = new Map<string, Dialect>();
const mostDialects = 32;

/** The dialect that text is read in under some settings. */
export function dialectOf(settings: Readonly<Settings>): Dialect {
  const { word0, word1, word2, word3 } = settings.flags;
  const key = `${word0} ${word1} ${word2} ${word3} ${settings.values === noValues ? '' : JSON.stringify(settings.values)}`;
  let dialect = dialects.get(key);
  if (dialect === undefined) {
    if (dialects.size === mostDialects) dialects.clear();
    dialect = createDialect(settings);
    dialects.set(key, dialect);
  }
  return dialect;
}
