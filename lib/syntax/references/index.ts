// Mentions, issues, commits and a site's own references. While it is off, they are written as their
// text.

import { assemble } from '../../tree/edits/assemble.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Node } from '../../tree/model/types.ts';
import type { Syntax } from '../shared/syntax.ts';
import { anyName, anyTeam, kindName, prefixText, repositoryName, wholeHash } from './names.ts';
import { type AsyncReferenceOptions, type ReferenceOptions, referencesRow } from './options.ts';

export type { CustomReferenceOptions, ReferenceOptions } from './options.ts';
export type { FoundReference, Resolution } from './resolve.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /** Links `@name`, `#1`, commit hashes and references of your own. */
    references?: false | ReferenceOptions | undefined;
  }
}

declare module '../../options/hooks.ts' {
  interface AsyncHookOptions {
    /** Links `@name`, `#1`, commit hashes and references of your own. */
    references?: false | AsyncReferenceOptions | undefined;
  }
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

/** A reference that `references.custom` describes, such as `PROJ-12`. */
export interface CustomReference extends Members<Node, never> {
  readonly type: 'customReference';
  /** Its key in `references.custom`. */
  kind: string;
  /** What stands before the id. */
  prefix: string;
  /** The number or the name, as it is written. */
  id: string;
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

/** One of a site's own references: `customReference('ticket', 'PROJ-', 12)`. */
export function customReference(
  kind: string,
  prefix: string,
  id: string | number,
): CustomReference {
  return assemble('customReference', {
    kind,
    prefix,
    id: typeof id === 'number' ? String(id) : id,
  });
}

/** @internal */
export const referencesSyntax: Syntax = {
  flag: 'references',
  // `bareReferences` reads `#1` and a hash alone, and `subgroups` reads `a/b/c#1`.
  otherFlags: ['shortenUrls', 'bareReferences', 'subgroups', 'unicodeNames'],
  presetFlags: { 'github-comment': ['shortenUrls'] },
  values: {
    baseUrl: 'string',
    repository: 'string',
    // Sorted by name.
    customKinds: 'CustomKind[]',
    customPrefixes: 'CustomPrefixes?',
  },
  structs: {
    CustomKind: { name: 'string', url: 'string' },
    CustomPrefixes: {
      // Sorted by the UTF-8 of their text, and then with a number before a name.
      list: 'CustomPrefix[]',
      // The distinct sizes of those texts in bytes, from the least.
      sizes: 'int[]',
      // The ASCII characters that a search must stop at to find every reference.
      signs: 'string',
      // Whether some reference may have no ASCII at all, so that no byte can be skipped.
      lacksSign: 'boolean',
    },
    CustomPrefix: { text: 'string', takesName: 'boolean', kind: 'string' },
  },
  options: { references: referencesRow },
  inlines: {
    mention: {
      content: 'none',
      strings: ['name', 'team'],
      patterns: { name: anyName, team: anyTeam },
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
    customReference: {
      content: 'none',
      strings: ['kind', 'prefix', 'id'],
      patterns: { kind: kindName, prefix: prefixText, id: anyName },
      text: 'literal',
      derived: { literal: ({ prefix, id }) => prefix + id },
    },
  },
};
