// The handlers and rules of the syntaxes that are on, gathered once for each set of flags.

import { flagSet } from '../options/flags.ts';
import { hasFlag, type Settings } from '../options/settings.ts';
import { alerts } from '../syntax/alerts.ts';
import { emoji } from '../syntax/emoji.ts';
import { explicitIds } from '../syntax/explicit-ids.ts';
import { frontMatter } from '../syntax/front-matter.ts';
import { math } from '../syntax/math.ts';
import { references } from '../syntax/references.ts';
import { tableById } from '../tree/kinds.ts';
import { blockHandlers } from './blocks.ts';
import { autolinks } from './gfm/autolinks.ts';
import { footnotes } from './gfm/footnotes.ts';
import { strikethrough } from './gfm/strikethrough.ts';
import { tables } from './gfm/tables.ts';
import { Escaper } from './inline/escaper.ts';
import { inlineHandlers } from './inline/handlers.ts';
import { commonmarkUnsafe, smartPunctuation, taskMarkers } from './inline/unsafe.ts';
import { listHandlers } from './lists.ts';
import { Reader } from './reader.ts';
import type { Handler, Handlers, Syntax } from './syntax.ts';

/** Every syntax that the writer knows. Add a new one at the end. */
const syntaxes: readonly Syntax[] = [
  { handlers: { ...blockHandlers, ...listHandlers, ...inlineHandlers }, unsafe: commonmarkUnsafe },
  smartPunctuation,
  taskMarkers,
  tables,
  strikethrough,
  footnotes,
  autolinks,
  alerts,
  math,
  emoji,
  references,
  frontMatter,
  explicitIds,
];

/** The Markdown that one set of flags reads. */
export class Dialect {
  readonly syntaxes: readonly Syntax[];
  /** By the id of a node type. */
  readonly handlers: readonly (Handler | undefined)[];
  readonly reserved: readonly string[];
  readonly escaper: Escaper;
  readonly reader: Reader;
  /** Whether a line end in a paragraph renders as more than white space. */
  readonly showsBreaks: boolean;
  /** Whether strong text directly inside strong text renders as an element of its own. */
  readonly showsNestedStrong: boolean;
  /** What becomes of a raw tag: it works, it shows as text, or it is dropped. */
  readonly rawHtml: 'works' | 'shows' | 'hides';

  constructor(settings: Readonly<Settings>) {
    this.syntaxes = syntaxes.filter(({ flag }) => !flag || hasFlag(settings, flagSet(flag)));
    const handlers: Handlers = Object.assign(
      {},
      ...syntaxes.map((syntax) => syntax.fallbacks),
      ...this.syntaxes.map((syntax) => syntax.handlers),
    );
    this.handlers = tableById(({ type }) => handlers[type as keyof Handlers] as Handler);
    this.reserved = this.syntaxes.flatMap((syntax) => syntax.reserves ?? []);
    this.escaper = new Escaper(this.syntaxes.flatMap((syntax) => syntax.unsafe ?? []));
    this.reader = new Reader(settings);
    this.showsBreaks = hasFlag(settings, flagSet('hardBreaks'));
    this.showsNestedStrong = hasFlag(settings, flagSet('strictCommonmark'));
    if (hasFlag(settings, flagSet('unsafe', 'sanitizeHtml'))) this.rawHtml = 'works';
    else this.rawHtml = hasFlag(settings, flagSet('escapeHtml')) ? 'shows' : 'hides';
  }
}

const dialects = new Map<string, Dialect>();
const mostDialects = 32;

/** The dialect that text is read in under some settings. */
export function dialectOf(settings: Readonly<Settings>): Dialect {
  const key = `${settings.flagsLow} ${settings.flagsHigh} ${settings.values}`;
  let dialect = dialects.get(key);
  if (dialect === undefined) {
    if (dialects.size === mostDialects) dialects.clear();
    dialect = new Dialect(settings);
    dialects.set(key, dialect);
  }
  return dialect;
}
