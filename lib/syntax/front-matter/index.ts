// YAML or TOML at the top of a document.

import { invalidTree } from '../../errors/failure.ts';
import { findClosingFence, frontMatterFences } from '../../foreign/front-matter.ts';
import { setHtmlForms } from '../../options/hooks-table.ts';
import { flagOrWord } from '../../options/rows.ts';
import type { Handlers } from '../../render/markdown/types.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Node } from '../../tree/model/types.ts';
import type { Syntax } from '../shared/syntax.ts';
import { readFrontMatter } from './data.ts';
import { deleteValue, setValue } from './edit.ts';
import { frontMatterHtml } from './table.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /**
     * YAML or TOML at the top of the document. It is not rendered, unless `'table'` has the HTML show
     * its data as GitHub does. On in `github-file`.
     *
     * Text between two `---` lines stays Markdown unless it looks like YAML. It must start with a
     * key, after any comments. Once it has had a blank line, every line must look like YAML.
     * Comments alone are front matter too, unless a blank line comes before them.
     */
    frontMatter?: boolean | 'table' | undefined;
  }
}

/** Data at the top of a document. */
export interface FrontMatter extends Members<Node, never> {
  readonly type: 'frontMatter';
  /** YAML between `---` lines, or TOML between `+++` lines. */
  format: 'yaml' | 'toml';
  /** The lines between the fences. */
  literal: string;
  /**
   * What `literal` says, parsed on first use. To change it, use `set` and `delete`.
   *
   * An integer that is too large for a `number` to hold exactly is a string in YAML, and an error
   * in TOML.
   *
   * @throws {MarkdownError} `INVALID_FRONT_MATTER`, with the `line`. In YAML, it is also thrown for
   * two keys that would be the same property, such as `1` and `"1"`, and for an alias that contains
   * itself or expands too far.
   */
  readonly data: Record<string, unknown>;
  /**
   * Gives a key a value, and makes the keys that lead to it. All other text stays as it is.
   *
   * A string is quoted if YAML 1.1 would read it as something else, such as `no` or `1_000`. A
   * string that looks like a date is quoted too, unless it replaces an unquoted date. To write a
   * new date, give a `Date`.
   *
   * @param path A key, or an array of keys and indexes.
   * @throws {MarkdownError} `INVALID_FRONT_MATTER` for a YAML value that an alias shares, and in
   * TOML for a whole table, a part of an inline value and anything under `[[name]]`. For those, set
   * `literal`.
   */
  set(path: string | readonly (string | number)[], value: unknown): this;
  /** Removes a key or a list's entry, if it is there. It throws as `set` does. */
  delete(path: string | readonly (string | number)[]): this;
}

/** Front matter, from the text between its fences. The format is YAML by default. */
export function frontMatter(literal: string, format?: FrontMatter['format']): FrontMatter {
  return assemble('frontMatter', { literal, format });
}

// These cases throw because the result would not parse back as front matter, and data that was
// hidden would become part of the page.
const handlers: Handlers = {
  frontMatter({ format, literal }, { lines }) {
    if (lines.text !== '' || lines.indent > 0) {
      throw invalidTree('Front matter can only be written at the top of a document.');
    }
    const line = findClosingFence(literal, format)?.fence;
    if (line) throw invalidTree(`Front matter cannot hold the line "${line}", which would end it.`);
    lines.line(frontMatterFences[format]);
    lines.write(literal);
    lines.line(frontMatterFences[format]);
  },
};

/** @internal A document's front matter, if it has any. */
export function frontMatterOf({ firstChild }: Node): FrontMatter | null {
  return firstChild?.type === 'frontMatter' ? firstChild : null;
}

/** @internal */
export const frontMatterSyntax: Syntax = {
  flag: 'frontMatter',
  // cmarkly/mdast sets these to read as remark-frontmatter does, which takes anything between the
  // fences for data.
  otherFlags: ['anyYaml', 'anyToml'],
  presets: ['github-file'],
  options: {
    frontMatter: flagOrWord('frontMatter', 'table', (settings, on) =>
      setHtmlForms(settings, { frontMatter: on ? frontMatterHtml : undefined }),
    ),
  },
  blocks: {
    frontMatter: {
      content: 'none',
      strings: ['literal'],
      choices: { format: ['yaml', 'toml'] },
      defaults: { format: 'yaml' },
      derived: {
        data: readFrontMatter,
        set: (node) => setValue.bind(null, node),
        delete: (node) => deleteValue.bind(null, node),
      },
      isPreamble: true,
    },
  },
  markdown: {
    handlers,
    fallbacks: handlers,
    unsafe: [{ characters: '+', startsLine: true, pattern: /^\+\+\+[ \t]*(?:\n|$)/ }],
  },
};
