// Finds out which syntax the other plugins of a pipeline have added to remark-parse. What is not
// read as they would read it, remark-stringify escapes or rewrites.

import { flagSet, intersects } from '../../options/flags.ts';
import { copySettings, hasFlag, type Settings, setFlags } from '../../options/settings.ts';
import type { Counterpart, PluginData } from '../../render/mdast/form.ts';
import { mdastSyntax } from '../../syntax/generated/mdast.ts';

const addressStarts = '+-._0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

const counterparts: readonly Counterpart[] = [
  { option: 'autolink', tokens: /^literalAutolink/, starts: addressStarts },
  { option: 'footnotes', tokens: /^gfmFootnote/, starts: '[]' },
  { option: 'strikethrough', tokens: /^strikethrough$/, starts: '~' },
  { option: 'table', tokens: /^(?:table(?:Data|Header|Row)?|codeText)$/, starts: '' },
  { option: 'tasklist', tokens: /^(?:taskListCheck|paragraph$)/, starts: '[' },
  ...mdastSyntax.flatMap(({ counterpart }) => counterpart ?? []),
];

type Table = Readonly<Record<string, object | undefined>>;

const listOf = (extensions: readonly unknown[] = []): Table[] =>
  extensions.flat(Number.POSITIVE_INFINITY).filter(Boolean) as Table[];

/** The characters at which a micromark extension acts, and whether it turns constructs off. */
function startsOf({ disable, ...hooks }: Table): string[] {
  const codes = Object.values(hooks).flatMap((hook) => Object.keys(hook ?? {}));
  const starts = codes.filter((code) => code !== 'null').map((code) => String.fromCharCode(+code));
  return disable ? [...starts, 'disable'] : starts;
}

/** The settings that read a pipeline's syntax, and what they leave unread. */
export interface Reading {
  readonly settings: Readonly<Settings>;
  /** A sentence for each syntax. */
  readonly unread: readonly string[];
}

function describeUnknown(clue: string): string {
  const name = clue.startsWith('mdx') ? 'MDX' : `another plugin (${JSON.stringify(clue)})`;
  return `The syntax of ${name} was not read, so writing this file may change it. Use remark-parse in place of remarkCmarkly.`;
}

const isForeign = (token: string): boolean =>
  !counterparts.some(({ tokens }) => tokens.test(token));

/** Turns on the counterpart of each syntax plugin, unless the options say otherwise. */
export function readingOf(given: Readonly<Settings>, data: PluginData): Reading {
  const settings = copySettings(given);
  const unread = new Set<string>();
  let starts = '';
  for (const { enter, exit } of listOf(data.fromMarkdownExtensions)) {
    const tokens = Object.keys({ ...enter, ...exit });
    if (tokens.length === 0) continue;
    const found = counterparts.find((each) => tokens.every((token) => each.tokens.test(token)));
    if (found === undefined) {
      unread.add(describeUnknown(tokens.find(isForeign) ?? (tokens[0] as string)));
      continue;
    }
    starts += found.starts;
    const flag = flagSet(found.option);
    if (intersects(given.pinned, flag) && !hasFlag(given, flag)) {
      unread.add(
        `The syntax of a plugin was not read, since the option ${found.option} is false. Leave out the option or the plugin.`,
      );
    } else {
      setFlags(settings, flagSet(...(found.flags?.(given, data, tokens) ?? [found.option])), true);
    }
  }
  // An extension may change how CommonMark is read, and make no nodes of its own.
  const foreign = listOf(data.micromarkExtensions)
    .flatMap(startsOf)
    .find((start) => start.length > 1 || !starts.includes(start));
  if (foreign !== undefined && unread.size === 0) unread.add(describeUnknown(foreign));
  return { settings, unread: [...unread] };
}
