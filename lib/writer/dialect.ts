// The handlers and rules of the syntaxes that are on, gathered once for each set of flags.

import type { Settings } from '../options/settings.ts';
import { tableById } from '../tree/kinds.ts';
import { blockHandlers } from './blocks.ts';
import { alerts } from './extensions/alerts.ts';
import { descriptionLists } from './extensions/description-lists.ts';
import { emoji } from './extensions/emoji.ts';
import { explicitIds } from './extensions/explicit-ids.ts';
import { frontMatter } from './extensions/front-matter.ts';
import { math } from './extensions/math.ts';
import { multilineQuotes } from './extensions/multiline-quotes.ts';
import { references } from './extensions/references.ts';
import { spans } from './extensions/spans.ts';
import { switches } from './extensions/switches.ts';
import { wikilinks } from './extensions/wikilinks.ts';
import { autolinks } from './gfm/autolinks.ts';
import { footnotes } from './gfm/footnotes.ts';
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
  ...spans,
  footnotes,
  autolinks,
  alerts,
  math,
  emoji,
  references,
  frontMatter,
  explicitIds,
  descriptionLists,
  multilineQuotes,
  wikilinks,
  ...switches,
];

const escapePipes = (cell: string): string => cell.replaceAll('|', '\\|');

/** The Markdown that one set of flags reads. */
export class Dialect {
  readonly syntaxes: readonly Syntax[];
  /** By the id of a node type. */
  readonly handlers: readonly (Handler | undefined)[];
  readonly reserved: readonly string[];
  readonly escaper: Escaper;
  readonly escapePipes: (cell: string) => string;
  readonly reader: Reader;
  /** Whether a line end in a paragraph renders as more than white space. */
  readonly showsBreaks: boolean;
  /** Whether strong text directly inside strong text renders as an element of its own. */
  readonly showsNestedStrong: boolean;
  /** What becomes of a raw tag: it works, it shows as text, or it is dropped. */
  readonly rawHtml: 'works' | 'shows' | 'hides';

  constructor(settings: Readonly<Settings>) {
    const reader = new Reader(settings);
    this.reader = reader;
    this.syntaxes = syntaxes.filter(({ flag }) => !flag || reader.has(flag));
    const handlers: Handlers = Object.assign(
      {},
      ...syntaxes.map((syntax) => syntax.fallbacks),
      ...this.syntaxes.map((syntax) => syntax.handlers),
    );
    this.handlers = tableById(({ type }) => handlers[type as keyof Handlers] as Handler);
    this.reserved = this.syntaxes.flatMap((syntax) => syntax.reserves ?? []);
    this.escaper = new Escaper(
      this.syntaxes.flatMap((syntax) => syntax.unsafe ?? []),
      !reader.has('escapedCharSpans'),
    );
    this.escapePipes =
      this.syntaxes.findLast((syntax) => syntax.escapePipes)?.escapePipes ?? escapePipes;
    this.showsBreaks = reader.has('hardBreaks');
    this.showsNestedStrong = reader.has('strictCommonmark');
    if (reader.has('unsafe') || reader.has('sanitizeHtml')) this.rawHtml = 'works';
    else this.rawHtml = reader.has('escapeHtml') ? 'shows' : 'hides';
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
