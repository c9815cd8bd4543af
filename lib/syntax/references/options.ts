// The option `references`: its checks, and what it tells the core.

import { byteLength } from '../../engine/runtime.ts';
import { argumentError } from '../../errors/argument-error.ts';
import { flagSet } from '../../options/flags.ts';
import type { AsyncHook } from '../../options/hooks.ts';
import { checkMembers, type MembersOf, type OptionRow } from '../../options/rows.ts';
import { hasFlag, type Settings, setFlags, setHooks, setValue } from '../../options/settings.ts';
import {
  choiceValidator,
  functionValidator,
  isRecord,
  patternValidator,
  type Validator,
} from '../../options/validators.ts';
import type { CustomPrefix, CustomPrefixes } from '../../schema/generated/values.ts';
import { schemes } from '../../schema/sanitize.ts';
import { kindName, prefixText, repositoryName } from './names.ts';
import { type Resolve, resolverOf } from './resolve.ts';

/** A kind of reference that a site has of its own. */
export interface CustomReferenceOptions {
  /** What it starts with, such as `'PROJ-'` or `'!'`, or several of those. Case counts. */
  prefix: string | readonly string[];
  /** What follows the prefix: digits, or a name by the rule that `names` chooses. */
  id: 'number' | 'name';
  /** Where it leads. `{prefix}` and `{id}` stand for those, percent-encoded. */
  url: string;
}

/** Which references there are, and where they lead. */
export interface ReferenceOptions {
  /**
   * The site, such as `'https://github.com'`, or a path on your own, such as `'/'`. A call of a
   * `Markdown` that has references may leave it out, and then adds to those.
   */
  baseUrl?: string | undefined;
  /**
   * The `owner/project` or `group/subgroup/project` that `#1` and a bare hash belong to. Without it,
   * those stay text.
   */
  repository?: string | undefined;
  /**
   * What a name may hold: what it may on GitHub, the default, or with `'unicode'` letters of any
   * script, with `.`, `_` and `-` inside.
   */
  names?: 'github' | 'unicode' | undefined;
  /**
   * References of your own, by kind. The longest match wins, and a built-in one wins a tie.
   *
   * @example
   * { ticket: { prefix: ['PROJ-', 'OPS-'], id: 'number', url: '/browse/{prefix}{id}' } }
   */
  custom?: Readonly<Record<string, CustomReferenceOptions>> | undefined;
  /**
   * Says which references exist. It is called once for a document or a batch that has any, with the
   * distinct ones, and gives an item for each: `true`, `false` to leave the text, or what to change
   * in the link.
   */
  resolve?: Resolve | undefined;
}

/** The same, in a call that can wait for `resolve`. */
export type AsyncReferenceOptions = Omit<ReferenceOptions, 'resolve'> & {
  resolve?: AsyncHook<Resolve> | undefined;
};

type Kinds = NonNullable<ReferenceOptions['custom']>;

const prefixValidator: Validator<readonly string[]> = {
  type: 'string',
  valid: 'a text of 1 to 64 characters on one line that starts with no space, or an array of those',
  check(value) {
    const all: unknown[] = Array.isArray(value) ? Array.from(value) : [value];
    const isValid = all.every((one) => typeof one === 'string' && prefixText.test(one));
    return isValid && all.length > 0 ? [...new Set(all as string[])] : undefined;
  },
};

const urlValidator: Validator<string> = {
  type: 'string',
  valid: 'a URL without white space, in which only {prefix} and {id} have braces',
  check(value) {
    if (typeof value !== 'string' || !/^(?:[^\s\0{}]|\{(?:prefix|id)\})+$/.test(value))
      return undefined;
    const url = value.toLowerCase();
    return schemes.refused.some((scheme) => url.startsWith(`${scheme}:`)) ? undefined : value;
  },
};

const kindMembers = {
  prefix: { validator: prefixValidator },
  id: { validator: choiceValidator(['number', 'name']) },
  url: { validator: urlValidator },
};

function checkKind([name, given]: [string, unknown]): [string, CustomReferenceOptions] {
  if (!kindName.test(name)) {
    const valid = 'a letter, and then letters, digits, _ and -';
    throw argumentError('kind in option references.custom', valid, name);
  }
  const option = `references.custom.${name}`;
  if (!isRecord(given)) throw argumentError(`option ${option}`, '{ prefix, id, url }', given);
  const kind = checkMembers<CustomReferenceOptions>(option, given, kindMembers);
  for (const [member, { validator }] of Object.entries(kindMembers)) {
    if (!Object.hasOwn(kind, member))
      throw argumentError(`option ${option}.${member}`, validator.valid, undefined);
  }
  return [name, kind as CustomReferenceOptions];
}

const members: MembersOf<AsyncReferenceOptions> = {
  baseUrl: {
    affects: 'output',
    // These say where links lead. The flags and the prefixes decide what is read as a reference.
    owns: ['baseUrl', 'repository', 'customKinds', 'shortenUrls'],
    reachesMdast: true,
    validator: patternValidator(
      /^(https?:\/\/[^/\s\0?#]|\/)[^\s\0?#]*$/i,
      'an http(s) URL, or a path from /',
    ),
  },
  repository: {
    affects: 'parsing',
    validator: patternValidator(repositoryName, "'owner/project', or 'group/subgroup/project'"),
  },
  names: { affects: 'parsing', validator: choiceValidator(['github', 'unicode']) },
  custom: {
    affects: 'parsing',
    validator: {
      type: 'object',
      valid: 'an object with { prefix, id, url } for each kind',
      check: (value) =>
        isRecord(value) ? Object.fromEntries(Object.entries(value).map(checkKind)) : undefined,
    },
  },
  resolve: { affects: 'output', validator: functionValidator() },
};

/** The order of UTF-8 bytes. That of `<` differs from it for characters beyond U+FFFF. */
function compareAsUtf8(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/**
 * The characters at which the core stops to look for a reference with this prefix. They should be
 * rare in prose, so `T12` is found by its digits. The core always stops at a hyphen before a digit.
 */
function signsOf({ text, takesName }: CustomPrefix): string {
  const last = text.at(-1) as string;
  if (takesName) return last < '\x80' ? last : '';
  if (last === '-') return '';
  return /[!-/:-@[-`{-~]/.test(last) ? last : '0123456789';
}

function indexPrefixes(list: CustomPrefix[]): CustomPrefixes | null {
  if (list.length === 0) return null;
  list.sort((a, b) => compareAsUtf8(a.text, b.text) || Number(a.takesName) - Number(b.takesName));
  list.forEach(({ text, takesName, kind }, index) => {
    const before = list[index - 1];
    if (before?.text !== text || before.takesName !== takesName) return;
    const valid = `a prefix that the kind ${before.kind} does not have too`;
    throw argumentError(`option references.custom.${kind}.prefix`, valid, text);
  });
  return {
    list,
    sizes: [...new Set(list.map(({ text }) => byteLength(text)))].sort((a, b) => a - b),
    signs: [...new Set(list.flatMap((prefix) => [...signsOf(prefix)]))].join(''),
    lacksSign: list.some((prefix) => prefix.takesName && signsOf(prefix) === ''),
  };
}

/** Adds kinds to those that the settings have. One with a known name replaces the old one. */
function addKinds(settings: Settings, added: Kinds): void {
  const { customKinds, customPrefixes } = settings.values;
  const kinds = customKinds.filter(({ name }) => !Object.hasOwn(added, name));
  const prefixes = customPrefixes?.list.filter(({ kind }) => !Object.hasOwn(added, kind)) ?? [];
  for (const [kind, { prefix, id, url }] of Object.entries(added)) {
    kinds.push({ name: kind, url });
    for (const text of [prefix].flat()) prefixes.push({ text, takesName: id === 'name', kind });
  }
  kinds.sort((a, b) => compareAsUtf8(a.name, b.name));
  setValue(settings, 'customKinds', kinds);
  setValue(settings, 'customPrefixes', indexPrefixes(prefixes));
}

function setRepository(settings: Settings, repository: string): void {
  setValue(settings, 'repository', repository);
  setFlags(settings, flagSet('bareReferences'), repository !== '');
  setFlags(settings, flagSet('subgroups'), repository.indexOf('/') !== repository.lastIndexOf('/'));
}

/** Forgets the references of an instance, and starts with another site or with none. */
function startSite(settings: Settings, baseUrl: string | undefined): void {
  setFlags(settings, flagSet('references'), baseUrl !== undefined);
  setFlags(settings, flagSet('unicodeNames'), false);
  setValue(settings, 'baseUrl', baseUrl?.replace(/\/$/, '') ?? '');
  setRepository(settings, '');
  if (settings.values.customPrefixes !== null) {
    setValue(settings, 'customKinds', []);
    setValue(settings, 'customPrefixes', null);
  }
  if (settings.hooks) setHooks(settings, { linkResolver: undefined });
}

/** The option `references`. */
export const referencesRow: OptionRow<false | AsyncReferenceOptions> = {
  affects: 'parsing',
  members,
  validator: {
    type: 'object',
    valid: 'an object with a baseUrl, or false',
    check(value) {
      if (!isRecord(value)) return value === false ? value : undefined;
      return checkMembers<AsyncReferenceOptions>('references', value, members);
    },
  },
  apply(settings, given) {
    if (given === false) return startSite(settings, undefined);
    const { baseUrl, repository, names, custom, resolve } = given;
    if (baseUrl !== undefined) startSite(settings, baseUrl);
    else if (!hasFlag(settings, flagSet('references'))) {
      throw argumentError('option references.baseUrl', members.baseUrl.validator.valid, undefined);
    }
    if (repository !== undefined) setRepository(settings, repository);
    if (names !== undefined) setFlags(settings, flagSet('unicodeNames'), names === 'unicode');
    if (custom !== undefined) addKinds(settings, custom);
    if (resolve !== undefined) setHooks(settings, { linkResolver: resolverOf(resolve) });
  },
};
