// Puts a rendered document into a template.

import type { Settings } from '../../options/settings.ts';
import type { Options } from '../../options/types.ts';
import { isRecord } from '../../options/validators.ts';
import { contentsOf, listHeadings } from '../../render/headings/outline.ts';
import { renderAs } from '../../render/native/formats.ts';
import type { Node } from '../../tree/model/types.ts';
import { fill } from './fill.ts';
import type { Format } from './format-names.ts';
import { writeAs } from './formats.ts';
import { type Metadata, parseValue, settingsForValues, textNode } from './metadata.ts';
import type { Slot } from './slot.ts';
import { slotsOf } from './slots.ts';
import type { Template } from './template.ts';

/** What a template is filled from. */
interface Page {
  readonly format: Format;
  readonly settings: Readonly<Settings>;
  /** For its headings. Unless the template has `$toc$`, its start is enough. */
  readonly document: Node;
  /** The whole document, in the format. */
  readonly body: string;
  readonly metadata: Metadata;
  /** The title of a page that has no other. */
  readonly name: string;
}

/** A value that is not Markdown. */
class Content {
  readonly tree: Node;
  /** If given, this is written rather than the tree. */
  readonly output: string | undefined;

  constructor(tree: Node, output?: string) {
    this.tree = tree;
    this.output = output;
  }
}

/** The options that a template needs, for the caller's own to be laid over. */
export function impliedOptions(template: Template | undefined): Options {
  return { frontMatter: true, ...(template?.names.has('toc') && { headingIds: true }) };
}

function plainText(tree: Node, settings: Readonly<Settings>): string {
  return renderAs('text', tree, settings).replace(/\s+/g, ' ').trim();
}

function spell(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return isRecord(value) ? 'true' : String(value);
}

function pageTitle({ document, metadata, name }: Page, settings: Readonly<Settings>): Content {
  const given = metadata.pagetitle ?? metadata.title;
  const isText = given !== undefined && given !== null && !isRecord(given);
  const title = isText ? parseValue(spell(given), settings) : document.find('heading')?.clone();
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

function writeValue(value: unknown, slot: Slot, format: Format, settings: Settings): string {
  if (!(value instanceof Content)) {
    const source = spell(value);
    if (slot.takes === 'source') return slot.escape(source);
    return writeValue(new Content(parseValue(source, settings)), slot, format, settings);
  }
  // XML and JSON have no markup for values, but their body is still the document.
  const isData = format === 'xml' || format === 'json';
  if (slot.takes !== 'markup' && !(isData && value.output !== undefined)) {
    return slot.escape(plainText(value.tree, settings));
  }
  return (value.output ?? writeAs(format, value.tree, settings)).replace(/\n$/, '');
}

/** Fills a template. Each value is escaped for the place where it stands. */
export function renderPage(template: Template, page: Page): string {
  const settings = settingsForValues(page.settings);
  const variables = {
    ...page.metadata,
    body: page.body === '' ? undefined : new Content(page.document, page.body),
    pagetitle: template.names.has('pagetitle') && pageTitle(page, settings),
    toc: template.names.has('toc') ? contentsFor(page) : undefined,
  };
  const slots = slotsOf(page.format);
  let output = '';
  fill(template, variables, {
    literal(text) {
      output += slots.pass(text);
    },
    value(value) {
      const written = writeValue(value, slots.next(), page.format, settings);
      output += slots.fill?.(written) ?? written;
    },
  });
  return output + (slots.finish?.() ?? '');
}
