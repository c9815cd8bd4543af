// The options of a conversion to mdast. A tree is not written, so output options cannot take effect.

import { warnOnce } from '../../engine/warn.ts';
import { plainOptions, resolveOptions } from '../../options/resolve.ts';
import type { Effect, OptionRow } from '../../options/rows.ts';
import type { Settings } from '../../options/settings.ts';
import { allOptions, commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { isRecord } from '../../options/validators.ts';

const toSanitize =
  'Nothing is sanitized: use rehype-sanitize, or toHtml(fromMdast(tree), options).';

/** Advice for the options whose work a well-known plugin does. */
const remedies: Readonly<Record<string, string>> = {
  rawHtml: toSanitize,
  sanitize: toSanitize,
  headingIds: 'No ids are made: use rehype-slug, or toHtml(fromMdast(tree), options).',
  hardBreaks: 'Line ends stay text: use remark-breaks, or toHtml(fromMdast(tree), options).',
};
const usualRemedy =
  'Give it to the call that writes the tree, such as toHtml(fromMdast(tree), options), or use a plugin.';

/** `false`, 0, `''` and `rawHtml: 'omit'` ask for nothing, so nothing is lost by ignoring them. */
function isIgnored(effect: Effect | undefined, value: unknown): boolean {
  return effect?.affects === 'output' && !effect.reachesMdast && Boolean(value) && value !== 'omit';
}

/** The names to warn of for one option: its own, those of some members, or none. */
function ignoredNames(name: string, value: unknown, row: OptionRow | undefined): string[] {
  const members = row?.members ?? {};
  const given = row?.members && isRecord(value) ? Object.entries(value) : [];
  if (isIgnored(row, value)) {
    // `headingIds: { explicit: true }` asks for a syntax, which does reach the tree.
    const isOnlySyntax = given.every(([member]) => members[member]?.affects === 'parsing');
    return given.length > 0 && isOnlySyntax ? [] : [name];
  }
  const ignored = given.filter(([member, each]) => isIgnored(members[member], each));
  return ignored.map(([member]) => `${name}.${member}`);
}

/** Checks the options of a conversion to mdast, and warns of those that cannot take effect. */
export function resolveMdastOptions(options: Options | undefined): Readonly<Settings> {
  const settings = resolveOptions(options, commonOptions);
  for (const [option, value] of Object.entries(plainOptions(options) ?? {})) {
    for (const name of ignoredNames(option, value, allOptions.get(option))) {
      const message = `The option ${name} does nothing in cmarkly/mdast. ${remedies[name] ?? usualRemedy}`;
      warnOnce('CMARKLY_IGNORED_OPTION', message);
    }
  }
  return settings;
}
