// Takes a document through the filters, a writer and the template.

import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { resolveOptions } from '../../options/resolve.ts';
import type { Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import type { Input } from '../../parse/input.ts';
import { parseWith } from '../../parse/parse.ts';
import { renderHtmlAsync } from '../../render/html/render.ts';
import type { Node } from '../../tree/model/types.ts';
import { isNode } from '../../tree/storage/stored.ts';
import type { Format } from '../page/format-names.ts';
import { writeAs } from '../page/formats.ts';
import { type Metadata, metadataOf } from '../page/metadata.ts';
import { impliedOptions, renderPage } from '../page/page.ts';
import { portableRoff, standaloneTemplate } from '../page/standalone.ts';
import { parseTemplate, type Template } from '../page/template.ts';
import { fs } from './builtins.ts';
import { about } from './errors.ts';
import { loadHighlight } from './highlight.ts';
import type { Request } from './request.ts';

type Filter = (document: Node, metadata: Metadata, format: Format) => unknown;

/** A request, with its template and filters loaded. */
export interface Converter {
  readonly settings: Readonly<Settings>;
  /** @param name The title of a page that has no other. */
  convert(input: Input, name: string, settings?: Readonly<Settings>): Promise<string>;
}

async function loadFilter(file: string): Promise<Filter> {
  const filter = await about(file, async () => {
    fs.accessSync(file);
    const { default: exported } = await import(pathToFileURL(resolve(file)).href);
    if (typeof exported === 'function') return exported as Filter;
    throw new Error('The default export of a filter must be a function.');
  });
  return (...args) => about(file, () => filter(...args));
}

async function loadTemplate(request: Request): Promise<Template | undefined> {
  const { template: file, standalone, format, toc = false } = request;
  if (file === undefined) return standalone ? standaloneTemplate(format, toc) : undefined;
  return about(file, () => parseTemplate(fs.readFileSync(file)));
}

/** Loads what a request names. Its options must have been checked. */
export async function loadConverter(request: Request): Promise<Converter> {
  const { format, options } = request;
  const template = await loadTemplate(request);
  const filters: Filter[] = [];
  for (const file of request.filters) filters.push(await loadFilter(file));
  const needsTree = template !== undefined || filters.length > 0;
  // Written back as Markdown, front matter would become a rule and a heading.
  const implied = needsTree || format === 'markdown' ? impliedOptions(template) : {};
  const highlight = request.highlight ? await loadHighlight() : undefined;
  const common = resolveOptions({ ...implied, ...options, highlight }, commonOptions);
  const write = (input: Input | Node, settings: Readonly<Settings>): string | Promise<string> =>
    highlight ? renderHtmlAsync(input, settings) : writeAs(format, input, settings);

  async function convert(input: Input, name: string, settings = common): Promise<string> {
    if (!needsTree) return write(input, settings);
    let document: Node = parseWith(input, settings);
    const metadata = { ...metadataOf(document), ...Object.fromEntries(request.metadata) };
    for (const filter of filters) {
      const result = await filter(document, metadata, format);
      if (isNode(result) && result.type === 'document') document = result;
    }
    const body = await write(filters.length > 0 ? document : input, settings);
    if (template === undefined) return body;
    const page = renderPage(template, { format, settings, document, body, metadata, name });
    return format === 'man' && request.template === undefined ? portableRoff(page) : page;
  }
  return { settings: common, convert };
}
