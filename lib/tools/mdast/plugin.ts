// `remarkCmarkly`. It takes the place of remark-parse, so it also has to read the syntax that a
// pipeline's other plugins add. remark-stringify would escape or rewrite any that was read as text.

import type { Root } from 'mdast';
import { flagSet, intersects } from '../../options/flags.ts';
import { copySettings, hasFlag, type Settings, setFlags } from '../../options/settings.ts';
import type { Options } from '../../options/types.ts';
import {
  type Counterpart,
  type Extension,
  extensionsIn,
  type PluginData,
} from '../../render/mdast/form.ts';
import { mdastSyntax } from '../../syntax/generated/mdast.ts';
import { resolveMdastOptions } from './options.ts';
import { stringifyExtension } from './stringify.ts';
import { toMdastWith } from './to-mdast.ts';

const addressStarts = '+-._0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** The plugins that we can stand in for: the parts of remark-gfm, and those that a syntax names. */
const counterparts: readonly Counterpart[] = [
  { option: 'autolink', tokens: /^literalAutolink/, starts: addressStarts },
  { option: 'footnotes', tokens: /^gfmFootnote/, starts: '[]' },
  { option: 'strikethrough', tokens: /^strikethrough$/, starts: '~' },
  { option: 'table', tokens: /^(?:table(?:Data|Header|Row)?|codeText)$/, starts: '' },
  { option: 'tasklist', tokens: /^(?:taskListCheck|paragraph$)/, starts: '[' },
  ...mdastSyntax.flatMap(({ counterpart }) => counterpart ?? []),
];

/** The characters at which a micromark extension acts, and `'disable'` if it turns constructs off. */
function startsOf({ disable, ...hooks }: Extension): string[] {
  const codes = Object.values(hooks).flatMap((hook) => Object.keys(hook ?? {}));
  const starts = codes.filter((code) => code !== 'null').map((code) => String.fromCharCode(+code));
  return disable ? [...starts, 'disable'] : starts;
}

/** The settings that read a pipeline's syntax, and what they leave unread. */
interface PipelineSyntax {
  readonly settings: Readonly<Settings>;
  /** A warning for each syntax that cannot be read. */
  readonly unread: readonly string[];
  /** The functions with which extensions edit the tree straight after parsing. */
  readonly transforms: readonly Transform[];
}

type Transform = (tree: Root) => Root | null | undefined;

const advice = 'so writing this file may change it. Use remark-parse in place of remarkCmarkly.';

function describeUnknown(tokenOrCharacter: string): string {
  const name = tokenOrCharacter.startsWith('mdx')
    ? 'MDX'
    : `another plugin (${JSON.stringify(tokenOrCharacter)})`;
  return `The syntax of ${name} was not read, ${advice}`;
}

const isForeign = (token: string): boolean =>
  !counterparts.some(({ tokens }) => tokens.test(token));

/** Turns on the counterpart of each syntax plugin, unless the options say otherwise. */
function detectSyntax(given: Readonly<Settings>, data: PluginData, text: string): PipelineSyntax {
  const settings = copySettings(given);
  const unread = new Set<string>();
  const transforms: Transform[] = [];
  let starts = '';
  for (const { enter, exit, transforms: own = [] } of extensionsIn(data.fromMarkdownExtensions)) {
    const tokens = Object.keys({ ...enter, ...exit });
    if (tokens.length === 0) {
      // An extension that only transforms the tree needs nothing of micromark, so it can run here.
      transforms.push(...(own as Transform[]));
      continue;
    }
    const found = counterparts.find((each) => tokens.every((token) => each.tokens.test(token)));
    if (found === undefined) {
      unread.add(describeUnknown(tokens.find(isForeign) ?? (tokens[0] as string)));
      continue;
    }
    starts += found.starts;
    const setting = found.unsupportedSetting?.(data);
    if (setting !== undefined) unread.add(`The parser could not follow ${setting}, ${advice}`);
    const flag = flagSet(found.option);
    if (intersects(given.pinned, flag) && !hasFlag(given, flag)) {
      unread.add(
        `The syntax of a plugin was not read, since the option ${found.option} is false. Leave out the option or the plugin.`,
      );
    } else {
      setFlags(
        settings,
        flagSet(...(found.flags?.(given, data, tokens, text) ?? [found.option])),
        true,
      );
    }
  }
  // An extension may change how CommonMark is read, and make no nodes of its own.
  const foreign = extensionsIn(data.micromarkExtensions)
    .flatMap(startsOf)
    .find((start) => start.length > 1 || !starts.includes(start));
  if (foreign !== undefined && unread.size === 0) unread.add(describeUnknown(foreign));
  return { settings, unread: [...unread], transforms };
}

/** As much of a vfile as the plugin uses. */
interface File {
  message(reason: string, origin: string): unknown;
}

/** As much of unified's processor as the plugin uses, so that its types need not be installed. */
interface Processor {
  parser?: (document: string, file?: File) => Root;
  data(): PluginData;
}

/**
 * A unified plugin that takes the place of remark-parse and remark-gfm. It also reads the syntax of
 * remark-frontmatter, remark-math and remark-directive if they are used. For any other syntax
 * plugin, it puts a warning on the file.
 *
 * @example
 * unified().use(remarkCmarkly, { math: true }).use(remarkRehype).use(rehypeStringify);
 */
export function remarkCmarkly(this: unknown, options?: Options | null): undefined {
  const settings = resolveMdastOptions(options ?? undefined);
  const processor = this as Processor | undefined;
  if (typeof processor?.data !== 'function') {
    throw new TypeError('remarkCmarkly is a plugin: pass it to use(), and do not call it');
  }
  processor.parser = (document, file) => {
    // Only now have the plugins after this one been attached.
    const syntax = detectSyntax(settings, processor.data(), document);
    for (const reason of syntax.unread) file?.message(reason, 'cmarkly:unread-syntax');
    let tree = toMdastWith(document, syntax.settings) as Root;
    for (const transform of syntax.transforms) tree = transform(tree) || tree;
    return tree;
  };
  const data = processor.data();
  // Ours goes first, so that the handlers of remark-gfm and its like win if they are used too.
  data.toMarkdownExtensions = [stringifyExtension(settings), ...(data.toMarkdownExtensions ?? [])];
}
