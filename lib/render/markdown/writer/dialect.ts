// The handlers and rules of the syntaxes that are on, gathered once for each set of flags.

import { flagSet } from '../../../options/flags.ts';
import type { Settings } from '../../../options/settings.ts';
import { hasFlag } from '../../../options/settings.ts';
import type { FlagName } from '../../../schema/settings.ts';
import type { NodeType } from '../../../tree/model/kinds.ts';
import { kindsByType } from '../../../tree/model/kinds.ts';
import { Reader } from '../base/reader.ts';
import type { Dialect, Handler, Handlers, MarkdownForm } from '../base/state.ts';
import { syntaxForms } from '../base/state.ts';
import { blockHandlers } from '../blocks/handlers.ts';
import { listHandlers } from '../blocks/lists.ts';
import { autolinks } from '../gfm/autolinks.ts';
import { footnotes } from '../gfm/footnotes.ts';
import { strikethrough } from '../gfm/strikethrough.ts';
import { tables } from '../gfm/tables.ts';
import { inlineHandlers } from '../inline/handlers.ts';
import { commonmarkUnsafe, smartPunctuation, taskMarkers } from '../inline/unsafe.ts';

/** The forms of CommonMark and of cmark-gfm's extensions. A bundler can drop a function. */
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

function createDialect(settings: Readonly<Settings>): Dialect {
  const has = (flag: FlagName): boolean => hasFlag(settings, flagSet(flag));
  const allForms = [...coreForms(), ...syntaxForms];
  const forms = allForms.filter(({ flag }) => !flag || has(flag));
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
  const key = `${word0} ${word1} ${word2} ${word3} ${settings.values}`;
  let dialect = dialects.get(key);
  if (dialect === undefined) {
    if (dialects.size === mostDialects) dialects.clear();
    dialect = createDialect(settings);
    dialects.set(key, dialect);
  }
  return dialect;
}
