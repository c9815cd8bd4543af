// Converts one document: reads its files, runs the filters, writes it in the format asked for, and
// fills the template.

import { accessSync, readFileSync } from 'node:fs';
import { parse as parsePath, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { mayHaveFrontMatter } from '../../foreign/front-matter.ts';
import { resolveOptions } from '../../options/resolve.ts';
import type { Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import { decodeInput, type Input } from '../../parse/input.ts';
import { parseWith } from '../../parse/parse.ts';
import { renderHtmlAsync } from '../../render/html/render.ts';
import { frontMatterOf } from '../../syntax/front-matter/index.ts';
import type { Node } from '../../tree/model/types.ts';
import { isNode } from '../../tree/storage/stored.ts';
import type { Format } from '../page/format-names.ts';
import { impliedOptions, type Metadata, metadataOf, renderPage, writeAs } from '../page/page.ts';
import { portableRoff, standaloneTemplate } from '../page/standalone.ts';
import { parseTemplate, type Template } from '../page/template.ts';
import { report, withFileName } from './errors.ts';
import { UsageError } from './flags.ts';
import { loadHighlight } from './highlight.ts';
import { displayName, readInput, standardStream } from './io.ts';
import { isAmong, writeOutput } from './replace.ts';
import type { Request } from './request.ts';

type Filter = (document: Node, metadata: Metadata, format: Format) => unknown;

/** A request, with its template and filters loaded. */
export interface Converter {
  readonly settings: Readonly<Settings>;
  /** @param name The title of a page that has no other. */
  convert(input: Input, name: string, settings?: Readonly<Settings>): Promise<string>;
}

async function loadFilter(file: string): Promise<Filter> {
  const filter = await withFileName(file, async () => {
    accessSync(file);
    const { default: exported } = await import(pathToFileURL(resolve(file)).href);
    if (typeof exported === 'function') return exported as Filter;
    throw new Error('The default export of a filter must be a function.');
  });
  return (...args) => withFileName(file, () => filter(...args));
}

async function loadTemplate(request: Request): Promise<Template | undefined> {
  const { template: file, standalone, format, toc = false } = request;
  if (file === undefined) return standalone ? standaloneTemplate(format, toc) : undefined;
  return withFileName(file, () => parseTemplate(readFileSync(file)));
}

/** Loads what a request names. Its options must have been checked. */
export async function loadConverter(request: Request): Promise<Converter> {
  const { format, options } = request;
  const template = await loadTemplate(request);
  const filters: Filter[] = [];
  for (const file of request.filters) filters.push(await loadFilter(file));
  const needsTree = template !== undefined || filters.length > 0;
  // Markdown output needs front matter on too, or it would be rewritten as a rule and a heading.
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

/** The text of a file after the first, without its byte order mark and front matter. */
function asContinuation(text: string, settings: Readonly<Settings>): string {
  const frontMatter = mayHaveFrontMatter(text) ? frontMatterOf(parseWith(text, settings)) : null;
  const start = frontMatter?.position?.end.offset ?? 0;
  return text.slice(start).replace(/^\ufeff/, '');
}

/**
 * Reads several files as one text. Each is decoded on its own, since their encodings may differ. If
 * any fail, all of those are reported and the result is undefined.
 */
async function concatenate(
  files: string[],
  settings: Readonly<Settings>,
): Promise<string | undefined> {
  const texts: string[] = [];
  for (const [index, file] of files.entries()) {
    await withFileName(displayName(file), async () => {
      const text = decodeInput(await readInput(file, settings.maxInputBytes), settings);
      const part = index === 0 ? text : asContinuation(text, settings);
      texts.push(part.endsWith('\n') ? part : `${part}\n`);
    }).catch(report);
  }
  return texts.length === files.length ? texts.join('\n') : undefined;
}

/** What the file of `--output` holds now, if it is also an input. */
async function readIfReplaced({ files, output, format }: Request): Promise<Buffer | undefined> {
  if (output === undefined || !isAmong(output, files)) return undefined;
  if (format === 'markdown') return withFileName(output, () => readFileSync(output));
  throw new UsageError(`${output}: It is an input, which only --to markdown may replace.`);
}

/** Converts a request's files, and writes the result. */
export async function convertFiles(request: Request): Promise<void> {
  const original = await readIfReplaced(request);
  const { settings, convert } = await loadConverter(request);
  const files = request.files.length > 0 ? request.files : [standardStream];
  const first = files[0] as string;
  const input: Input | undefined =
    files.length > 1
      ? await concatenate(files, settings)
      : await withFileName(displayName(first), () => readInput(first, settings.maxInputBytes));
  if (input === undefined) return;
  const name = first === standardStream ? 'Untitled' : parsePath(first).name;
  const output = await withFileName(files.map(displayName).join(', '), () => convert(input, name));
  await writeOutput(output, request.output, original);
}
