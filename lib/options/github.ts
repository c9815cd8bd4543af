// The rows of the options in github-types.ts.

import type { FlagName } from '../schema/settings.ts';
import { flagSet } from './flags.ts';
import type { GithubOptions, HeadingIdOptions } from './github-types.ts';
import type { GivenMembers } from './rows.ts';
import { flag, flagOrObject, type Rows } from './rows.ts';
import { type Settings, setFlags, setHooks, setValue } from './settings.ts';
import { Slugger } from './slugger.ts';
import {
  booleanValidator,
  checkMembers,
  choiceValidator,
  functionValidator,
  patternValidator,
  type Validator,
} from './validators.ts';

const idSuffixValidator = patternValidator(
  /^[\w.:~-]*$/,
  'a string of letters, digits and _ . : ~ -',
);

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

const headingIdValidators = {
  prefix: patternValidator(/^[^\s\0]*$/, 'a string without white space'),
  permalink: booleanValidator,
  sections: booleanValidator,
  explicit: booleanValidator,
  keepCase: booleanValidator,
  foldAccents: booleanValidator,
  duplicates: choiceValidator(['number', 'error']),
  numberFrom: {
    type: 'number',
    valid: '1 or 2',
    check: (value) => (value === 1 || value === 2 ? value : undefined),
  } satisfies Validator<1 | 2>,
  slug: functionValidator<NonNullable<HeadingIdOptions['slug']>>(),
  slugger: {
    type: 'object',
    valid: 'a Slugger',
    check: (value) => (value instanceof Slugger ? value : undefined),
  } satisfies Validator<Slugger>,
};

function configureHeadingIds(settings: Settings, given: GivenMembers): void {
  const ids = checkMembers<HeadingIdOptions>('headingIds', given, headingIdValidators);
  const set = (name: FlagName, on = false): void => setFlags(settings, flagSet(name), on);
  set('headingPermalinks', ids.permalink);
  set('headingSections', ids.sections);
  set('explicitIds', ids.explicit);
  set('keepIdCase', ids.keepCase);
  set('foldIdAccents', ids.foldAccents);
  set('refuseDuplicateIds', ids.duplicates === 'error');
  set('numberIdsFromTwo', ids.numberFrom === 2);
  setHooks(settings, { slug: ids.slug, slugger: ids.slugger });
  // Left out, the prefix stays the preset's.
  if (ids.prefix === undefined) return;
  set('prefixIds', ids.prefix !== '');
  setValue(settings, 'idPrefix', ids.prefix);
}

/** The rows of what github.com adds. */
export const githubRows: Rows<GithubOptions> = {
  headingIds: flagOrObject('headingIds', configureHeadingIds),
  githubTasks: flag('githubTasks'),
  githubFootnotes: flag('githubFootnotes'),
  idSuffix: {
    validator: idSuffixValidator,
    apply: (settings, suffix: string) => setValue(settings, 'idSuffix', suffix),
  },
  nofollow: flag('nofollow'),
};
