import { warnOnce } from '../../engine/warn.ts';
import { resolveOptions } from '../../options/resolve.ts';
import type { Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';

const toSanitize =
  'Nothing is sanitized: use rehype-sanitize, or toHtml(fromMdast(tree), options).';
const toRender = 'Give it to toHtml(fromMdast(tree), options), or use a rehype plugin.';

/** The options that only the HTML writer reads, and that a page would miss. */
const remedies: Readonly<Record<string, string>> = {
  rawHtml: toSanitize,
  sanitize: toSanitize,
  rewriteUrl: toRender,
  render: toRender,
  highlight: toRender,
  nofollow: toRender,
  headingIds: 'No ids are made: use rehype-slug, or toHtml(fromMdast(tree), options).',
};

function asksForSomething(name: string, value: unknown): boolean {
  if (!value || value === 'omit') return false;
  // `{#id}` is syntax, so it does reach the tree.
  return name !== 'headingIds' || Object.keys(value).join() !== 'explicit';
}

/** Checks the options of a conversion to mdast, and warns of those that cannot take effect. */
export function resolveMdastOptions(options: Options | undefined): Readonly<Settings> {
  const settings = resolveOptions(options, commonOptions);
  for (const [name, value] of Object.entries(options ?? {})) {
    if (!Object.hasOwn(remedies, name) || !asksForSomething(name, value)) continue;
    const message = `The option ${name} does nothing in cmarkly/mdast. ${remedies[name]}`;
    warnOnce('CMARKLY_IGNORED_OPTION', message);
  }
  if (settings.hooks?.linkResolver) {
    warnOnce(
      'CMARKLY_IGNORED_OPTION',
      `The option references.resolve does nothing in cmarkly/mdast. ${toRender}`,
    );
  }
  return settings;
}
