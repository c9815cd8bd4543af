// Mentions, issues and commits. While it is off, they are written as their text.

import { argumentError } from '../../errors/argument-error.ts';
import { flagSet } from '../../options/flags.ts';
import type { AsyncHook } from '../../options/hooks.ts';
import { checkMembers, type MembersOf, type OptionRow } from '../../options/rows.ts';
import { setFlags, setHooks, setValue } from '../../options/settings.ts';
import { functionValidator, isRecord, patternValidator } from '../../options/validators.ts';
import { longestHash, longestOwner, longestProject, shortestHash } from '../../schema/constants.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Node } from '../../tree/model/types.ts';
import type { Syntax } from '../shared/syntax.ts';
import { type Resolve, resolverOf } from './resolve.ts';

export type { FoundReference, Resolution } from './resolve.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /** Links `@name`, `#1` and commit hashes. */
    references?: false | ReferenceOptions | undefined;
  }
}

declare module '../../options/hooks.ts' {
  interface AsyncHookOptions {
    /** Links `@name`, `#1` and commit hashes. */
    references?: false | Site | undefined;
  }
}

type Site = Omit<ReferenceOptions, 'resolve'> & { resolve?: AsyncHook<Resolve> | undefined };

/** Where mentions, issues and commits lead. */
export interface ReferenceOptions {
  /** The site, such as `'https://github.com'`, or a path on your own, such as `'/'`. */
  baseUrl: string;
  /** The `owner/project` that `#1` and a bare hash belong to. */
  repository: string;
  /**
   * Says which references exist. It is called once for a document or a batch that has any, with the
   * distinct ones, and gives an item for each: `true`, `false` to leave the text, or a link's own
   * `url` and `title`.
   */
  resolve?: Resolve | undefined;
}

/** A person or a team: `@name` or `@organization/team`. */
export interface Mention extends Members<Node, never> {
  readonly type: 'mention';
  /** The person or the organization, without `@`. */
  name: string;
  /** The team, or null. */
  team: string | null;
  /** As it is written. */
  readonly literal: string;
}

/** An issue or a pull request: `#1`, `GH-1` or `owner/project#1`. */
export interface IssueReference extends Members<Node, never> {
  readonly type: 'issueReference';
  /** `owner/project`, or null for the one in the `references` option. */
  repository: string | null;
  /** The issue's number. */
  number: number;
  /** What stands before the number, if there is no repository. */
  prefix: '#' | 'GH-' | 'gh-';
  /** As it is written. */
  readonly literal: string;
}

/** A commit: its hash, or `owner/project@hash`. */
export interface CommitReference extends Members<Node, never> {
  readonly type: 'commitReference';
  /** `owner/project`, or null for the one in the `references` option. */
  repository: string | null;
  /** From 7 to 40 hexadecimal digits. */
  hash: string;
  /** As it is written. */
  readonly literal: string;
}

/** A mention of a person, or of an organization's team. */
export function mention(name: string, team?: string | null): Mention {
  return assemble('mention', { name, team });
}

/** A reference to an issue, of another repository if one is given as `owner/project`. */
export function issueReference(number: number, repository?: string | null): IssueReference {
  return assemble('issueReference', { number, repository });
}

/** A reference to a commit, of another repository if one is given as `owner/project`. */
export function commitReference(hash: string, repository?: string | null): CommitReference {
  return assemble('commitReference', { hash, repository });
}

/** A person or an organization. An underscore may only stand between letters or digits. */
const owner = String.raw`[a-z\d](?:[a-z\d-]|(?<!-)_(?=[a-z\d])){0,${longestOwner - 1}}`;
/** @internal */
export const project: string = String.raw`[\w.-]{1,${longestProject}}`;
/** `owner/project`. */
const repositoryName = new RegExp(`^${owner}/${project}$`, 'i');
const teamName = new RegExp(String.raw`^[a-z\d][\w-]{0,${longestProject - 1}}$`, 'i');
/** @internal */
export const wholeHash: string = String.raw`[a-f\d]{${shortestHash},${longestHash}}`;

const members: MembersOf<Site> = {
  baseUrl: {
    affects: 'output',
    owns: ['baseUrl', 'shortenUrls'],
    reachesMdast: true,
    validator: patternValidator(
      /^(https?:\/\/[^/\s\0?#]|\/)[^\s\0?#]*$/i,
      'an http(s) URL, or a path from /',
    ),
  },
  repository: {
    affects: 'output',
    owns: ['repository'],
    reachesMdast: true,
    validator: patternValidator(repositoryName, "'owner/project'"),
  },
  resolve: { affects: 'output', validator: functionValidator() },
};

const referencesRow: OptionRow<false | Site> = {
  affects: 'parsing',
  members,
  validator: {
    type: 'object',
    valid: '{ baseUrl, repository }, or false',
    check(value) {
      if (!isRecord(value)) return value === false ? value : undefined;
      const { baseUrl, repository, resolve } = checkMembers<Site>('references', value, members);
      if (baseUrl && repository) return { baseUrl, repository, resolve };
      const missing = baseUrl ? 'repository' : 'baseUrl';
      throw argumentError(
        `option references.${missing}`,
        members[missing].validator.valid,
        undefined,
      );
    },
  },
  apply(settings, site) {
    setFlags(settings, flagSet('references'), site !== false);
    setValue(settings, 'baseUrl', site ? site.baseUrl.replace(/\/$/, '') : '');
    setValue(settings, 'repository', site ? site.repository : '');
    const linkResolver = site === false ? undefined : site.resolve && resolverOf(site.resolve);
    if (linkResolver ?? settings.hooks) setHooks(settings, { linkResolver });
  },
};

/** @internal */
export const referencesSyntax: Syntax = {
  flag: 'references',
  otherFlags: ['shortenUrls'],
  presetFlags: { 'github-comment': ['shortenUrls'] },
  values: { baseUrl: 'string', repository: 'string' },
  options: { references: referencesRow },
  inlines: {
    mention: {
      content: 'none',
      strings: ['name', 'team'],
      patterns: { name: new RegExp(`^${owner}$`, 'i'), team: teamName },
      defaults: { team: null },
      text: 'literal',
      derived: { literal: ({ name, team }) => (team === null ? `@${name}` : `@${name}/${team}`) },
    },
    issueReference: {
      content: 'none',
      strings: ['repository'],
      choices: { prefix: ['#', 'GH-', 'gh-'] },
      integer: 'number',
      patterns: { repository: repositoryName },
      defaults: { repository: null, prefix: '#' },
      text: 'literal',
      derived: {
        literal: ({ repository, prefix, number }) =>
          repository === null ? `${prefix}${number}` : `${repository}#${number}`,
      },
    },
    commitReference: {
      content: 'none',
      strings: ['repository', 'hash'],
      patterns: { repository: repositoryName, hash: new RegExp(`^${wholeHash}$`) },
      defaults: { repository: null },
      text: 'literal',
      derived: {
        literal: ({ repository, hash }) => (repository === null ? hash : `${repository}@${hash}`),
      },
    },
  },
};
