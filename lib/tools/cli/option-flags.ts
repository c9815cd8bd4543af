// Derives a flag from each of the library's options, and words the library's errors in those flags.

import '../../syntax/markdown.ts';
import { resolveOptions } from '../../options/resolve.ts';
import type { Row } from '../../options/rows.ts';
import type { Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import { isRecord } from '../../options/validators.ts';
import { type Flag, splitPair, toNumber, UsageError } from './flags.ts';

type RawOptions = Record<string, unknown>;

/** A command line that takes options. They are not checked until it has been read. */
export interface WithOptions {
  readonly options: RawOptions;
}

/** A flag that sets one member of an object option, such as the `path` `headingIds.prefix`. */
interface MemberFlag extends Flag<WithOptions> {
  readonly path: string;
}

const defaultSite = 'https://github.com';

/** An option's name as a flag without its dashes: `hardBreaks` gives `hard-breaks`. */
export function flagNameOf(option: string): string {
  return option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** The object under a key, which is made if it is not there. */
function objectAt(parent: RawOptions, key: string): RawOptions {
  if (!isRecord(parent[key])) parent[key] = Object.create(null);
  return parent[key] as RawOptions;
}

function addTo(parent: RawOptions, key: string, names: string): void {
  parent[key] = [
    ...((parent[key] as string[] | undefined) ?? []),
    ...(names === '' ? [] : names.split(',')),
  ];
}

function plainFlag(option: string, { validator: { type, valid }, word }: Row): Flag<WithOptions>[] {
  const name = flagNameOf(option);
  const flag = (value: string, read: (text: string) => unknown): Flag<WithOptions>[] => [
    { name, value, apply: ({ options }, text) => Object.assign(options, { [option]: read(text) }) },
  ];
  if (type === 'number') return flag('N', toNumber);
  if (type === 'string') return flag(typeof valid === 'string' ? 'TEXT' : valid.join('|'), String);
  if (type !== 'boolean') return [];
  const apply = ({ options }: WithOptions, on: string): void => {
    // `--heading-ids` after `--id-prefix a` must not replace `{ prefix: 'a' }` with `true`.
    if (on === word) options[option] = word;
    else if (on === 'false' || !isRecord(options[option])) options[option] = on === 'true';
  };
  return [{ name, negatable: true, apply, ...(word && { word }) }];
}

/** A flag for each option that is a boolean, a number or a string. */
export const plainFlags: readonly Flag<WithOptions>[] = [...commonOptions].flatMap(
  ([option, row]) => plainFlag(option, row),
);

function memberFlag(path: string, name: string, help: string, value?: string): MemberFlag {
  const [option, member] = path.split('.') as [string, string];
  const apply = ({ options }: WithOptions, text: string): void => {
    const members = objectAt(options, option);
    if (option === 'references') members.baseUrl ??= defaultSite;
    if (value === undefined) members[member] = text === 'true';
    else if (value === 'LIST') addTo(members, member, text);
    else members[member] = value === 'N' ? toNumber(text) : text;
  };
  return { path, name, help, apply, ...(value ? { value } : { negatable: true }) };
}

/** A flag that adds one attribute to a member, and can be repeated. */
function attributeFlag(path: string, name: string, help: string): MemberFlag {
  const [option, member] = path.split('.') as [string, string];
  const apply = ({ options }: WithOptions, pair: string): void => {
    const [attribute, value] = splitPair(name, pair);
    objectAt(objectAt(options, option), member)[attribute] = value;
  };
  return { path, name, help, value: 'NAME=TEXT', apply };
}

/** The flags for the options that are objects. */
export const memberFlags: readonly MemberFlag[] = [
  memberFlag('headingIds.prefix', 'id-prefix', 'Put this before each heading id', 'TEXT'),
  memberFlag('headingIds.permalink', 'permalinks', 'Give each heading a link to itself'),
  memberFlag('headingIds.sections', 'sections', 'Wrap each section in <section>'),
  memberFlag('headingIds.explicit', 'explicit-ids', 'Read {#id} at the end of a heading'),
  memberFlag('headingIds.keepCase', 'keep-id-case', 'Leave the capitals in ids'),
  memberFlag('headingIds.foldAccents', 'fold-id-accents', 'Take the accents off ids'),
  memberFlag('headingIds.duplicates', 'duplicate-ids', 'What a repeated id gets', 'number|error'),
  memberFlag('headingIds.numberFrom', 'number-ids-from', 'The first repeat is 1 or 2', 'N'),
  memberFlag('references.repository', 'repository', 'Link @name, #1 and hashes', 'OWNER/NAME'),
  memberFlag('references.baseUrl', 'base-url', `Their site (default: ${defaultSite})`, 'URL'),
  memberFlag('references.names', 'names', 'What a name in a reference holds', 'github|unicode'),
  {
    path: 'references.custom',
    name: 'reference',
    value: 'KIND=TEXT=URL',
    help: "Link your own: 'bug=B-{number}=/bugs/{id}', or with {name}",
    apply({ options }, given) {
      const [, kind, prefix, id, url] = /^([^=]*)=(.*?)\{(number|name)\}=(.*)$/.exec(given) ?? [];
      if (kind === undefined) {
        throw new UsageError(
          `--${this.name} takes KIND=PREFIX{number}=URL or KIND=PREFIX{name}=URL, not "${given}".`,
        );
      }
      const references = objectAt(options, 'references');
      references.baseUrl ??= defaultSite;
      const custom = objectAt(objectAt(references, 'custom'), kind);
      if ((custom.id ?? id) !== id || (custom.url ?? url) !== url) {
        throw new UsageError(`--${this.name} can repeat the kind "${kind}" only to add a prefix.`);
      }
      const prefixes = (custom.prefix as string[] | undefined) ?? [];
      Object.assign(custom, { prefix: [...prefixes, prefix], id, url });
    },
  },
  {
    path: 'disable',
    name: 'disable',
    value: 'LIST',
    help: 'Show this markup as typed: image,heading…',
    apply: ({ options }, names) => addTo(options, 'disable', names),
  },
  memberFlag('links.base', 'link-base', 'Resolve relative links against this', 'URL'),
  memberFlag('links.internal', 'internal-hosts', "The site's own hosts", 'LIST'),
  attributeFlag('links.external', 'external-attribute', 'An attribute for links to other hosts'),
  memberFlag('links.schemes', 'link-schemes', 'The only schemes that links may have', 'LIST'),
  memberFlag('images.base', 'image-base', 'Resolve relative images against this', 'URL'),
  memberFlag('images.hosts', 'image-hosts', 'The only hosts that images may come from', 'LIST'),
  attributeFlag('images.attributes', 'image-attribute', 'An attribute for every image'),
  memberFlag('sanitize.tags', 'allow-tags', 'More tags for --raw-html sanitize', 'LIST'),
  memberFlag('sanitize.schemes', 'allow-schemes', 'More URL schemes for it', 'LIST'),
  {
    path: 'sanitize.attributes',
    name: 'allow-attributes',
    value: 'TAG=LIST',
    help: 'More attributes for it; * is any tag',
    apply({ options }, pair) {
      const attributes = objectAt(objectAt(options, 'sanitize'), 'attributes');
      addTo(attributes, ...splitPair(this.name, pair));
    },
  },
  {
    path: 'emoji',
    name: 'custom-emoji',
    value: 'NAME=TEXT',
    help: "Add a shortcode: a text, or an image's URL",
    apply({ options }, pair) {
      const [name, text] = splitPair(this.name, pair);
      objectAt(options, 'emoji')[name] = text;
    },
  },
];

/** The flags of all the options. */
export const optionFlags: readonly Flag<WithOptions>[] = [...plainFlags, ...memberFlags];

function flagOfPath(path: string): string {
  const member = memberFlags.find((flag) => `${path}.`.startsWith(`${flag.path}.`));
  return `--${member?.name ?? flagNameOf(path.split('.')[0] as string)}`;
}

/** Rewords a message of the library, so that it names flags rather than options. */
export function withFlagNames(message: string): string {
  return message
    .replace(/^(Invalid (?:[\w ]+ in )?)option ([\w.]*\w)[^\s:]*/, (_, start, path) => {
      return start + flagOfPath(path);
    })
    .replace(/\bthe (\w+) option\b/g, (_, option) => flagOfPath(option))
    .replace(/\b(?:set )?(\w+): '([\w-]+)'/g, (whole, option, value) => {
      if (!commonOptions.has(option)) return whole;
      return `${whole.startsWith('set ') ? 'use ' : ''}${flagOfPath(option)} ${value}`;
    })
    .replace(' Use toHtmlBuffer.', '');
}

/** Checks the options that the flags gave, and turns the library's `TypeError` into a `UsageError`. */
export function checkOptions<Checked>(
  options: RawOptions,
  check: (options: RawOptions) => Checked,
): Checked {
  try {
    return check(options);
  } catch (error) {
    throw error instanceof TypeError ? new UsageError(withFlagNames(error.message)) : error;
  }
}

/** The settings of a conversion. */
export function settingsOf(options: RawOptions): Readonly<Settings> {
  return checkOptions(options, (given) => resolveOptions(given, commonOptions));
}
