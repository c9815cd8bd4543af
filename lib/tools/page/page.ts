// Fills a template with a rendered document and its metadata. Metadata strings are Markdown, so
// each is parsed and then written in the page's format.

import '../../syntax/markdown.ts';
import { flagSet } from '../../options/flags.ts';
import { resolveOptions } from '../../options/resolve.ts';
import { hasFlag, type Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { isRecord } from '../../options/validators.ts';
import type { Input } from '../../parse/input.ts';
import { parseWith, treeOf } from '../../parse/parse.ts';
import { contentsOf, listHeadings } from '../../render/headings/outline.ts';
import { renderHtml } from '../../render/html/render.ts';
import { renderMarkdown } from '../../render/markdown/index.ts';
import { renderAs } from '../../render/native/formats.ts';
import { frontMatterOf } from '../../syntax/front-matter/index.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Node } from '../../tree/model/types.ts';
import { trackerFor, type ValueContext } from './escaping.ts';
import type { Format } from './format-names.ts';
import { fill, leavesOf, type Template } from './template.ts';

/** Writes Markdown or a node in any format. */
export function writeAs(format: Format, input: Input | Node, settings: Readonly<Settings>): string {
  switch (format) {
    case 'html':
      return renderHtml(input, settings);
    case 'markdown':
      return renderMarkdown(input, settings);
    case 'json':
      return `${JSON.stringify(treeOf(input, settings))}\n`;
    default:
      return renderAs(format, input, settings);
  }
}

/** A document's front matter, as filters and templates get it. */
export type Metadata = Record<string, unknown>;

const unsafe = flagSet('unsafe');
/** Put before a one-line value while it is parsed, so that `1. ` or `# ` cannot open a block. */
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

/** The settings for metadata values: the document's, without the options for whole documents. */
function settingsForValues(settings: Readonly<Settings>): Readonly<Settings> {
  return resolveOptions(valueOptions, commonOptions, settings);
}

function textNode(literal: string): Node {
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
 * Parses a metadata value. One line or one paragraph gives a fragment of inlines, and anything longer
 * gives a document.
 */
function parseValue(markdown: string, settings: Readonly<Settings>): Node {
  const text = markdown.trim();
  const tree = /[\r\n]/.test(text) ? parseWith(text, settings) : parseLine(text, settings);
  // Raw HTML would be left out, and the title `Vec<T>` would lose its end. So it becomes text.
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

/** What a template is filled from. */
interface Page {
  readonly format: Format;
  readonly settings: Readonly<Settings>;
  /** The tree, for the title and `$toc$`. Without `$toc$`, it may be only the document's start. */
  readonly document: Node;
  /** The whole document, in the format. */
  readonly body: string;
  readonly metadata: Metadata;
  /** The title of a page that has no other. */
  readonly name: string;
}

/** A value that is already a tree, such as `$body$` or `$toc$`, and is not to be parsed. */
class Content {
  readonly tree: Node;
  /** If given, this is written rather than the tree. */
  readonly output: string | undefined;

  constructor(tree: Node, output?: string) {
    this.tree = tree;
    this.output = output;
  }
}

/** The options that a template needs. The caller's own options override them. */
export function impliedOptions(template: Template | undefined): Options {
  return { frontMatter: true, ...(template?.names.has('toc') && { headingIds: true }) };
}

function plainText(tree: Node, settings: Readonly<Settings>): string {
  return renderAs('text', tree, settings).replace(/\s+/g, ' ').trim();
}

/** A metadata value as a string. As in pandoc, a mapping is `true`. */
function stringify(value: unknown): string {
  if (Array.isArray(value)) return leavesOf(value).map(stringify).join(',');
  if (value instanceof Date) return value.toISOString();
  return isRecord(value) ? 'true' : String(value);
}

function pageTitle({ document, metadata, name }: Page, settings: Readonly<Settings>): Content {
  const given = metadata.pagetitle ?? metadata.title;
  const isText = given !== undefined && given !== null && !isRecord(given);
  const title = isText ? parseValue(stringify(given), settings) : document.find('heading')?.clone();
  for (const image of title?.findAll(['image', 'footnoteReference']) ?? []) image.remove();
  return new Content(textNode((title && plainText(title, settings)) || name));
}

function contentsFor({ document, format, settings }: Page): Content | undefined {
  const entries = listHeadings(document, undefined, settings, true);
  if (entries.length === 0) return undefined;
  const list = contentsOf(entries);
  if (format === 'man') for (const link of list.findAll('link')) link.unwrap();
  return new Content(list, format === 'latex' ? '\\tableofcontents' : undefined);
}

function writeValue(
  value: unknown,
  context: ValueContext,
  format: Format,
  settings: Settings,
): string {
  if (!(value instanceof Content)) {
    const source = stringify(value);
    if (context.takes === 'source') return context.escape(source);
    return writeValue(new Content(parseValue(source, settings)), context, format, settings);
  }
  // In XML and JSON every value is escaped text, except `$body$`, which is the document as written.
  const isData = format === 'xml' || format === 'json';
  if (context.takes !== 'markup' && !(isData && value.output !== undefined)) {
    return context.escape(plainText(value.tree, settings));
  }
  return (value.output ?? writeAs(format, value.tree, settings)).replace(/\n$/, '');
}

/** Fills a template. Each value is escaped for the context in which it stands. */
export function renderPage(template: Template, page: Page): string {
  const settings = settingsForValues(page.settings);
  const variables = {
    ...page.metadata,
    body: page.body === '' ? undefined : new Content(page.document, page.body),
    pagetitle: template.names.has('pagetitle') && pageTitle(page, settings),
    toc: template.names.has('toc') ? contentsFor(page) : undefined,
  };
  const tracker = trackerFor(page.format);
  let output = '';
  fill(template, variables, {
    literal(text) {
      output += tracker.addLiteral(text);
    },
    value(value) {
      const written = writeValue(value, tracker.context(), page.format, settings);
      output += tracker.addValue?.(written) ?? written;
    },
  });
  return output + (tracker.finish?.() ?? '');
}
