// Front matter in mdast: the `yaml` and `toml` nodes of remark-frontmatter.

import type { Literal } from 'mdast';
import { frontMatterFences, openingFormat } from '../../foreign/front-matter.ts';
import { extensionsIn, type MdastSyntax, type PluginData } from '../../render/mdast/form.ts';
import type { Handler } from '../../render/mdast/handler.ts';
import { linesFrom, withoutLastLineEnd, withSourceLineEnds } from '../../render/mdast/values.ts';

function fenced(fence: string): Handler<Literal> {
  return ({ value }) => [fence, value, fence].filter(Boolean).join('\n');
}

/** As much of a micromark construct as `opensBelowTop` uses. */
interface Construct {
  tokenize(
    this: { now(): { line: number; column: number } },
    effects: { enter(token: string): void; consume(): void },
    ok: () => void,
    nok: () => void,
  ): (code: number) => unknown;
}

/** Whether a construct opens front matter when it is shown the start of a fence on line 2. */
function opensBelowTop(construct: Construct, code: number): boolean {
  const tokens: string[] = [];
  const ignore = (): void => {};
  const effects = { enter: (token: string) => tokens.push(token), consume: ignore };
  try {
    construct.tokenize.call({ now: () => ({ line: 2, column: 1 }) }, effects, ignore, ignore)(code);
  } catch {
    // It is another plugin's construct, and needs more of micromark than this.
  }
  return tokens.some((token) => Object.hasOwn(frontMatterFences, token));
}

/**
 * The setting of remark-frontmatter that we cannot follow, if any. The plugin keeps its settings to
 * itself, so they are found by running its extensions.
 */
function unsupportedSetting(data: PluginData): string | undefined {
  for (const { handlers } of extensionsIn(data.toMarkdownExtensions)) {
    for (const [format, fence] of Object.entries(frontMatterFences)) {
      const write = (handlers as Record<string, (node: object) => string> | undefined)?.[format];
      if (write && write({ type: format, value: '' }) !== `${fence}\n${fence}`) {
        return `remark-frontmatter's own fences for ${format}`;
      }
    }
  }
  for (const { flow = {} } of extensionsIn(data.micromarkExtensions)) {
    for (const [code, constructs] of Object.entries(flow)) {
      if ([constructs].flat().some((construct) => opensBelowTop(construct, Number(code)))) {
        return "remark-frontmatter's setting anywhere";
      }
    }
  }
  return undefined;
}

export default {
  counterpart: {
    option: 'frontMatter',
    tokens: /^(?:yaml|toml)(?:Value)?$/,
    starts: '-+',
    // By default the plugin reads only YAML. Then `+++` lines are Markdown.
    flags(_given, _data, tokens, text) {
      const format = openingFormat(text);
      if (format === undefined || !tokens.includes(format)) return [];
      return ['frontMatter', format === 'yaml' ? 'anyYaml' : 'anyToml'];
    },
    unsupportedSetting,
  },
  forms: {
    frontMatter: {
      reads: ['yaml', 'toml'],
      to: (node, position) => ({
        type: node.format,
        value: withSourceLineEnds(withoutLastLineEnd(node.literal), node, 1),
        position,
      }),
      from: (input) => ({ format: input.type, literal: linesFrom(input) }),
    },
  },
  handlers: () => ({ yaml: fenced(frontMatterFences.yaml), toml: fenced(frontMatterFences.toml) }),
} satisfies MdastSyntax;
