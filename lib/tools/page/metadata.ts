// Turns front matter into variables, and their strings into trees.

import '../../syntax/index.ts';
import { flagSet } from '../../options/flags.ts';
import { resolveOptions } from '../../options/resolve.ts';
import { hasFlag, type Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { parseWith } from '../../parse/parse.ts';
import { frontMatterOf } from '../../syntax/front-matter/index.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Node } from '../../tree/model/types.ts';

/** A document's front matter, as filters and templates get it. */
export type Metadata = Record<string, unknown>;

const unsafe = flagSet('unsafe');
/** Before a line, it keeps `1. ` or `# ` from opening a block. */
const inlineGuard = 'x ';
const valueOptions: Options = {
  frontMatter: false,
  footnotes: false,
  headingIds: false,
  sourcePositions: false,
  hardBreaks: false,
  preserve: false,
  width: 0,
};

/** The data of a document's front matter, or none. */
export function metadataOf(document: Node): Metadata {
  return { ...frontMatterOf(document)?.data };
}

/** A document's settings, without what makes no sense for a value. */
export function settingsForValues(settings: Readonly<Settings>): Readonly<Settings> {
  return resolveOptions(valueOptions, commonOptions, settings);
}

/** Text as a node. */
export function textNode(literal: string): Node {
  return assemble('text', { literal });
}

function parseLine(line: string, settings: Readonly<Settings>): Node {
  const document = parseWith(inlineGuard + line, settings);
  const first = document.find('text');
  if (first) first.literal = first.literal.slice(inlineGuard.length);
  if (first?.literal === '') first.remove();
  return document;
}

/**
 * A value's Markdown as a tree: inlines, unless it has several lines that are not one paragraph.
 */
export function parseValue(markdown: string, settings: Readonly<Settings>): Node {
  const text = markdown.trim();
  const tree = /[\r\n]/.test(text) ? parseWith(text, settings) : parseLine(text, settings);
  // A title such as `Vec<T>` must not lose its end.
  if (!hasFlag(settings, unsafe)) {
    for (const html of tree.findAll(['htmlInline', 'htmlBlock'])) {
      const shown = textNode(html.literal.trimEnd());
      if (html.type === 'htmlInline') html.replaceWith(shown);
      else html.replaceWith(assemble('paragraph', {}, [shown]));
    }
  }
  const only = tree.firstChild;
  return only?.type === 'paragraph' && only.next === null ? only.extractChildren() : tree;
}
