// The options of the further syntax, which Commonmarker and comrak have too.

import { flagSet } from './flags.ts';
import type { FurtherOptions } from './further-types.ts';
import { patternKind } from './kinds.ts';
import { flag, type Rows } from './rows.ts';
import { setFlags, setValue } from './settings.ts';

const wikilinks = flagSet('wikilinks');
const wikilinkTitleFirst = flagSet('wikilinkTitleFirst');
const defaultInfo = flagSet('defaultInfo');
const wikilinkChoices: readonly unknown[] = [true, false, 'titleAfterPipe', 'titleBeforePipe'];

/** The rows of those options. */
export const furtherRows: Rows<FurtherOptions> = {
  superscript: flag('superscript'),
  subscript: flag('subscript'),
  underline: flag('underline'),
  spoiler: flag('spoiler'),
  descriptionLists: flag('descriptionLists'),
  multilineBlockQuotes: flag('multilineBlockQuotes'),
  greentext: flag('greentext'),
  wikilinks: {
    kind: {
      type: 'boolean',
      valid: 'true, false, "titleAfterPipe" or "titleBeforePipe"',
      check: (value) => (wikilinkChoices.includes(value) ? value : undefined),
    },
    apply(settings, value) {
      setFlags(settings, wikilinks, value !== false);
      setFlags(settings, wikilinkTitleFirst, value === 'titleBeforePipe');
    },
  },
  cjkFriendlyEmphasis: flag('cjkFriendlyEmphasis'),
  defaultInfoString: {
    kind: patternKind(/^[^\0\r\n]*$/, 'a string of one line'),
    apply(settings, info: string) {
      setFlags(settings, defaultInfo, info.trim() !== '');
      setValue(settings, 'defaultInfo', info.trim());
    },
  },
  relaxedTasklist: flag('relaxedTasklist'),
  relaxedAutolinks: flag('relaxedAutolinks'),
  ignoreSetext: flag('ignoreSetext'),
  ignoreEmptyLinks: flag('ignoreEmptyLinks'),
  escapedCharSpans: flag('escapedCharSpans'),
};
