// What the parts of a reference may be. binding/syntax/references.cc reads them by the same rules.

import { lazyPattern } from '../../engine/lazy-pattern.ts';
import {
  longestHash,
  longestId,
  longestOwner,
  longestProject,
  mostSubgroups,
  shortestHash,
} from '../../schema/constants.ts';

/** A person or an organization on GitHub. An underscore may only stand between letters or digits. */
const owner = String.raw`[a-zA-Z\d](?:[a-zA-Z\d-]|(?<!-)_(?=[a-zA-Z\d])){0,${longestOwner - 1}}`;
const team = String.raw`[a-zA-Z\d][\w-]{0,${longestProject - 1}}`;
/** Letters of any script. A dot, an underscore, a joiner or some hyphens may stand between two. */
const unicodeName = String.raw`(?=.{1,${longestId}}$)[\p{L}\p{Nd}](?:\p{M}|(?:[._\u200c\u200d]|-*)[\p{L}\p{Nd}])*`;

/** The source of a pattern for the name of a project or a subgroup. */
export const project: string = String.raw`[\w.-]{1,${longestProject}}`;
/** The source of a pattern for a commit's hash. */
export const wholeHash: string = String.raw`[a-f\d]{${shortestHash},${longestHash}}`;

/** `owner/project`, or `group/subgroup/project`. */
export const repositoryName: RegExp = new RegExp(
  `^${owner}(?:/${project}){1,${mostSubgroups + 1}}$`,
);

/** A person's name or a custom reference's id, by either choice of `names`. */
export const anyName: () => RegExp = lazyPattern(`^(?:${owner}|${unicodeName})$`, 'u');
/** A team's name, by either choice of `names`. */
export const anyTeam: () => RegExp = lazyPattern(`^(?:${team}|${unicodeName})$`, 'u');

/** The kind of a custom reference, which becomes a part of its link's class. */
export const kindName: RegExp = /^[a-z][\w-]*$/i;
/** A custom reference's prefix: up to 64 characters on one line, the first of which is no space. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: it refuses them.
export const prefixText: RegExp = /^(?!\s)[^\0-\x1f\x7f\ud800-\udfff]{1,64}$/u;
