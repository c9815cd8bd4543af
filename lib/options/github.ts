// The rows of the options in github-types.ts.

import { argumentError } from '../errors/argument-error.ts';
import { Slugger } from '../headings/slugger.ts';
import { emojiName, repositoryName } from '../schema/nodes.ts';
import type { FlagName } from '../schema/settings.ts';
import { flagSet } from './flags.ts';
import type { GithubOptions, HeadingIdOptions, ReferenceOptions } from './github-types.ts';
import {
  booleanKind,
  checkMembers,
  choiceKind,
  functionKind,
  isRecord,
  type Kind,
  patternKind,
} from './kinds.ts';
import { flag, type Row, type Rows } from './rows.ts';
import { type Settings, setFlags, setHooks, setValue } from './settings.ts';

type Given = Readonly<Record<string, unknown>>;

const idSuffixKind = patternKind(/^[\w.:~-]*$/, 'a string of letters, digits and _ . : ~ -');

/** An id suffix for each document of a batch. The checked value is a copy. */
export const idSuffixesKind: Kind<readonly string[]> = {
  type: 'object',
  valid: `an array whose items are each ${idSuffixKind.valid}`,
  check(value) {
    const suffixes = Array.isArray(value) ? Array.from(value, idSuffixKind.check) : [undefined];
    return suffixes.includes(undefined) ? undefined : (suffixes as string[]);
  },
};

/** An option that is a flag, or an object that turns the flag on and says more. */
function flagOrObject(name: FlagName, configure: (settings: Settings, given: Given) => void): Row {
  const flags = flagSet(name);
  return {
    kind: {
      type: 'boolean',
      valid: 'true, false or an object',
      check: (value) => (typeof value === 'boolean' || isRecord(value) ? value : undefined),
    },
    apply(settings, value) {
      setFlags(settings, flags, value !== false);
      configure(settings, isRecord(value) ? value : {});
    },
  };
}

const emojiTextKind = patternKind(/^(?=\s*\S)[^\0\t\r\n]+$/, "a line of text, or an image's URL");
const imageUrl = /^(https?:\/\/|data:image\/|\.{0,2}\/)\S+$/i;

/** binding/syntax/emoji.cc searches these lines. */
function packEmoji(given: Given): string {
  const lines = Object.keys(given)
    .sort()
    .map((name) => {
      if (!emojiName.test(name)) {
        throw argumentError(
          'name in option emoji',
          'letters, digits and _ + -, without colons',
          name,
        );
      }
      const value = given[name];
      const text = emojiTextKind.check(value);
      if (text === undefined) {
        throw argumentError(`option emoji.${name}`, emojiTextKind.valid, value);
      }
      return imageUrl.test(text) ? `${name}\t\t${text}` : `${name}\t${text}\t`;
    });
  return lines.join('\n');
}

const headingIdKinds = {
  prefix: patternKind(/^[^\s\0]*$/, 'a string without white space'),
  permalink: booleanKind,
  sections: booleanKind,
  explicit: booleanKind,
  keepCase: booleanKind,
  foldAccents: booleanKind,
  duplicates: choiceKind(['number', 'error']),
  numberFrom: {
    type: 'number',
    valid: '1 or 2',
    check: (value) => (value === 1 || value === 2 ? value : undefined),
  } satisfies Kind<1 | 2>,
  slug: functionKind<NonNullable<HeadingIdOptions['slug']>>(),
  slugger: {
    type: 'object',
    valid: 'a Slugger',
    check: (value) => (value instanceof Slugger ? value : undefined),
  } satisfies Kind<Slugger>,
};

function configureHeadingIds(settings: Settings, given: Given): void {
  const ids = checkMembers<HeadingIdOptions>('headingIds', given, headingIdKinds);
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

const referenceKinds = {
  baseUrl: patternKind(
    /^(https?:\/\/[^/\s\0?#]|\/)[^\s\0?#]*$/i,
    'an http(s) URL, or a path from /',
  ),
  repository: patternKind(repositoryName, "'owner/project'"),
};
const references = flagSet('references');

const referencesRow: Row<false | ReferenceOptions> = {
  kind: {
    type: 'object',
    valid: '{ baseUrl, repository }, or false',
    check(value) {
      if (!isRecord(value)) return value === false ? value : undefined;
      const { baseUrl, repository } = checkMembers<ReferenceOptions>(
        'references',
        value,
        referenceKinds,
      );
      if (baseUrl && repository) return { baseUrl, repository };
      const missing = baseUrl ? 'repository' : 'baseUrl';
      throw argumentError(`option references.${missing}`, referenceKinds[missing].valid, undefined);
    },
  },
  apply(settings, site) {
    setFlags(settings, references, site !== false);
    setValue(settings, 'baseUrl', site ? site.baseUrl.replace(/\/$/, '') : '');
    setValue(settings, 'repository', site ? site.repository : '');
  },
};

/** The rows of what github.com adds. */
export const githubRows: Rows<GithubOptions> = {
  alerts: flag('alerts'),
  emoji: flagOrObject('emoji', (settings, given) =>
    setValue(settings, 'customEmoji', packEmoji(given)),
  ),
  math: flag('math'),
  frontMatter: flag('frontMatter'),
  headingIds: flagOrObject('headingIds', configureHeadingIds),
  references: referencesRow,
  githubTasks: flag('githubTasks'),
  githubFootnotes: flag('githubFootnotes'),
  idSuffix: {
    kind: idSuffixKind,
    apply: (settings, suffix: string) => setValue(settings, 'idSuffix', suffix),
  },
  nofollow: flag('nofollow'),
};
