import { type ValueName, valueNames } from '../schema/settings.ts';
import { flagSet, isSameSet, overlay } from './flags.ts';
import { getValue, type Settings } from './settings.ts';

// Settings that change how a tree is written, or whether it is refused, and not what it holds.
const outputFlags = flagSet(
  'tagfilter',
  'hardBreaks',
  'noBreaks',
  'sourcePositions',
  'githubPreLang',
  'fullInfoString',
  'tableStyleAttributes',
  'unsafe',
  'escapeHtml',
  'sanitizeHtml',
  'nofollow',
  'headingIds',
  'prefixIds',
  'headingPermalinks',
  'headingSections',
);
const outputValues: readonly ValueName[] = [
  'maxInputBytes',
  'maxMemoryBytes',
  'maxDepth',
  'maxOutputBytes',
  'width',
  'idPrefix',
  'idSuffix',
  'sanitize',
  'markedTypes',
];

/** Whether a text is sure to give the same tree under both settings. */
export function parseAlike(a: Readonly<Settings>, b: Readonly<Settings>): boolean {
  if (a === b) return true;
  const agreeOn = (name: ValueName): boolean =>
    outputValues.includes(name) || (getValue(a, name) ?? '') === (getValue(b, name) ?? '');
  return isSameSet(overlay(a.flags, outputFlags, b.flags), b.flags) && valueNames.every(agreeOn);
}
