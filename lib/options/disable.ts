// The option `disable`, which turns off parts of CommonMark. binding/syntax/disabled.cc does the work.

import { argumentError } from '../errors/argument-error.ts';
import type { FlagName } from '../schema/settings.ts';
import { flagSet } from './flags.ts';
import type { OptionRow } from './rows.ts';
import { setFlags } from './settings.ts';
import type { Markup } from './types.ts';

const flagsByMarkup: Readonly<Record<Markup, FlagName>> = {
  heading: 'noHeading',
  image: 'noImage',
  link: 'noLink',
  blockQuote: 'noBlockQuote',
  list: 'noList',
  thematicBreak: 'noThematicBreak',
  fencedCode: 'noFencedCode',
  indentedCode: 'noIndentedCode',
  code: 'noCode',
  emphasis: 'noEmphasis',
  strong: 'noStrong',
};

const allMarkup = Object.keys(flagsByMarkup) as Markup[];

function checkMarkup(given: unknown, index: number): Markup {
  if (allMarkup.includes(given as Markup)) return given as Markup;
  throw argumentError(`option disable[${index}]`, allMarkup, given);
}

/** The option `disable`. A call's list replaces that of its instance. */
export const disableRow: OptionRow<readonly Markup[]> = {
  affects: 'parsing',
  validator: {
    type: 'object',
    valid: "an array of names such as 'image' and 'heading'",
    check: (value) => (Array.isArray(value) ? Array.from(value, checkMarkup) : undefined),
  },
  apply(settings, disabled) {
    setFlags(settings, flagSet('disablesMarkup'), disabled.length > 0);
    for (const markup of allMarkup) {
      setFlags(settings, flagSet(flagsByMarkup[markup]), disabled.includes(markup));
    }
  },
};
