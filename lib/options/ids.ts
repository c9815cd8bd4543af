// The options that make the ids of headings and footnotes.

import type { FlagName } from '../schema/settings.ts';
import { flagSet } from './flags.ts';
import {
  checkMembers,
  flag,
  flagOrObject,
  type GivenMembers,
  type MembersOf,
  type OptionRow,
} from './rows.ts';
import { type Settings, setFlags, setHooks, setValue } from './settings.ts';
import { Slugger } from './slugger.ts';
import type { HeadingIdOptions } from './types.ts';
import {
  choiceValidator,
  functionValidator,
  patternValidator,
  type Validator,
} from './validators.ts';

const idSuffixValidator = patternValidator(
  /^[\w.:~-]*$/,
  'a string of letters, digits and _ . : ~ -',
);

/** The option `idSuffix`. */
export const idSuffixRow: OptionRow<string> = {
  affects: 'output',
  owns: ['idSuffix'],
  validator: idSuffixValidator,
  apply: (settings, suffix) => setValue(settings, 'idSuffix', suffix),
};

/** An id suffix for each document of a batch. The checked value is a copy. */
export const idSuffixesValidator: Validator<readonly string[]> = {
  type: 'object',
  valid: `an array whose items are each ${idSuffixValidator.valid}`,
  check(value) {
    const suffixes = Array.isArray(value)
      ? Array.from(value, idSuffixValidator.check)
      : [undefined];
    return suffixes.includes(undefined) ? undefined : (suffixes as string[]);
  },
};

const headingIdMembers: MembersOf<HeadingIdOptions> = {
  prefix: {
    affects: 'output',
    owns: ['prefixIds', 'idPrefix'],
    validator: patternValidator(/^[^\s\0]*$/, 'a string without white space'),
  },
  permalink: flag('headingPermalinks', 'output'),
  sections: flag('headingSections', 'output'),
  explicit: flag('explicitIds', 'parsing'),
  keepCase: flag('keepIdCase', 'output'),
  foldAccents: flag('foldIdAccents', 'output'),
  duplicates: {
    affects: 'output',
    owns: ['refuseDuplicateIds'],
    validator: choiceValidator(['number', 'error']),
  },
  numberFrom: {
    affects: 'output',
    owns: ['numberIdsFromTwo'],
    validator: {
      type: 'number',
      valid: '1 or 2',
      check: (value) => (value === 1 || value === 2 ? value : undefined),
    },
  },
  slug: { affects: 'output', validator: functionValidator() },
  slugger: {
    affects: 'output',
    validator: {
      type: 'object',
      valid: 'a Slugger',
      check: (value) => (value instanceof Slugger ? value : undefined),
    },
  },
};

function configureHeadingIds(settings: Settings, given: GivenMembers): void {
  const ids = checkMembers<HeadingIdOptions>('headingIds', given, headingIdMembers);
  const set = (name: FlagName, on = false): void => setFlags(settings, flagSet(name), on);
  set('headingPermalinks', ids.permalink);
  set('headingSections', ids.sections);
  set('explicitIds', ids.explicit);
  set('keepIdCase', ids.keepCase);
  set('foldIdAccents', ids.foldAccents);
  set('refuseDuplicateIds', ids.duplicates === 'error');
  set('numberIdsFromTwo', ids.numberFrom === 2);
  setHooks(settings, { slug: ids.slug, slugger: ids.slugger });
  // Without a prefix of its own, the call keeps the preset's.
  if (ids.prefix === undefined) return;
  set('prefixIds', ids.prefix !== '');
  setValue(settings, 'idPrefix', ids.prefix);
}

/** The option `headingIds`. */
export const headingIdsRow: OptionRow = {
  ...flagOrObject('headingIds', 'output', configureHeadingIds),
  members: headingIdMembers,
};
