// The flags of each preset. A syntax adds its own when it is installed.

import type { FlagName } from '../schema/settings.ts';
import { type FlagSet, flagSet, union } from './flags.ts';
import type { Preset } from './types.ts';

/** cmark-gfm's extensions, in the order in which it lists them. Each is also an option. */
export const gfmExtensions: readonly FlagName[] = [
  'footnotes',
  'table',
  'strikethrough',
  'autolink',
  'tagfilter',
  'tasklist',
];
const github: FlagName[] = [
  ...gfmExtensions,
  'sanitizeHtml',
  'githubHtml',
  'githubTasks',
  'githubFootnotes',
  'prefixIds',
];

/** The flags that each preset turns on. */
export const presetFlags: Record<Preset, FlagSet> = {
  gfm: flagSet(...gfmExtensions),
  commonmark: flagSet('strictCommonmark'),
  'github-comment': flagSet(...github, 'hardBreaks', 'nofollow'),
  'github-file': flagSet(...github, 'headingIds'),
  chat: flagSet(
    ...gfmExtensions,
    'sanitizeHtml',
    'proseTags',
    'strikethroughDoubleTilde',
    'markIncomplete',
  ),
};

/** Has a preset turn on one more flag. */
export function addToPreset(preset: Preset, flag: FlagName): void {
  presetFlags[preset] = union(presetFlags[preset], flagSet(flag));
}
