import type { FlagName } from '../schema/settings.ts';
import { type FlagSet, flagSet } from './flags.ts';
import type { Preset } from './types.ts';

const gfm: FlagName[] = [
  'table',
  'strikethrough',
  'autolink',
  'tasklist',
  'tagfilter',
  'footnotes',
];
const github: FlagName[] = [
  ...gfm,
  'alerts',
  'emoji',
  'math',
  'sanitizeHtml',
  'githubTasks',
  'githubFootnotes',
  'prefixIds',
];

/** The flags that each preset turns on. */
export const presetFlags: Readonly<Record<Preset, FlagSet>> = {
  gfm: flagSet(...gfm),
  commonmark: flagSet('strictCommonmark'),
  'github-comment': flagSet(...github, 'hardBreaks', 'nofollow'),
  'github-file': flagSet(...github, 'frontMatter', 'headingIds'),
};
