// A handler's site: its checked options, and how it renders a file as a page. The work that grows
// with a document is done on the thread pool.

import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { argumentError } from '../../errors/argument-error.ts';
import { mayHaveFrontMatter } from '../../foreign/front-matter.ts';
import type { WithAsyncHooks } from '../../options/hooks.ts';
import { plainOptions, resolveOptions } from '../../options/resolve.ts';
import type { Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { isRecord } from '../../options/validators.ts';
import { decode, detectEncoding } from '../../parse/decode.ts';
import { parseAsyncWith } from '../../parse/parse.ts';
import { renderHtmlAsync } from '../../render/html/render.ts';
import { frontMatterOf } from '../../syntax/front-matter/index.ts';
import type { Document } from '../../tree/model/types.ts';
import { impliedOptions, metadataOf, renderPage } from '../page/page.ts';
import { standaloneTemplate } from '../page/standalone.ts';
import { parseTemplate, type Template } from '../page/template.ts';

/** What to serve, and how to render it. Here the default preset is `github-file`. */
export interface HandlerOptions extends Options {
  /** The folder to serve. */
  root: string | URL;
  /**
   * The page around each document, in pandoc's syntax: its text, if the string has a `$`, or else
   * its file, which is read once. Default: a page with GitHub's styling.
   */
  template?: string | URL | undefined;
}

/** A handler's checked options. */
export interface Site {
  readonly root: string;
  readonly template: Template;
  readonly settings: Readonly<Settings>;
}

/** Without a prefix on ids, links such as `other.md#usage` work. */
const defaults: Options = { preset: 'github-file', headingIds: { prefix: '' } };

function toPath(name: string, valid: string, given: unknown): string {
  if (given instanceof URL) return fileURLToPath(given);
  if (typeof given === 'string' && given !== '') return resolve(given);
  throw argumentError(`option ${name}`, valid, given);
}

function checkRoot(given: unknown): string {
  const valid = 'the path of a folder that exists';
  const root = toPath('root', valid, given);
  if (statSync(root, { throwIfNoEntry: false })?.isDirectory()) return root;
  throw argumentError('option root', valid, String(given));
}

function readTemplate(given: unknown): Template {
  if (given === undefined) return standaloneTemplate('html', false);
  if (typeof given === 'string' && given.includes('$')) return parseTemplate(given);
  const file = toPath('template', "a template's text or path", given);
  return parseTemplate(readFileSync(file));
}

/** Checks the options, and reads the template. */
export function openSite(given: WithAsyncHooks<HandlerOptions>): Site {
  if (!isRecord(given as unknown)) throw argumentError('options', 'an object with a root', given);
  const { root, template: templateOption, ...options } = plainOptions(given);
  const template = readTemplate(templateOption);
  const implied = { ...impliedOptions(template), ...(options.preset === undefined && defaults) };
  const base = resolveOptions(implied, commonOptions);
  return {
    root: checkRoot(root),
    template,
    settings: resolveOptions(options, commonOptions, base),
  };
}

/** How much of a document is parsed at first, to find its front matter and title. */
const startBytes = 32 * 1024;

/** Whether a document's start has all of its front matter, and a title that the rest cannot change. */
function hasWholeTitle(start: Document, text: string): boolean {
  if (frontMatterOf(start) === null && mayHaveFrontMatter(text)) return false;
  // A bracket may open a link, a badge or a footnote that is defined further down.
  return !start.find('heading')?.find({ type: 'text', literal: /\[/ });
}

/** Nodes are made on the event loop, so only as much is parsed as a template needs. */
async function parseForTemplate(bytes: Buffer, { template, settings }: Site): Promise<Document> {
  if (bytes.length > startBytes && !template.names.has('toc')) {
    const text = decode(bytes.subarray(0, startBytes), detectEncoding(bytes, settings), 'replace');
    const start = await parseAsyncWith(text.slice(0, text.lastIndexOf('\n') + 1), settings);
    if (hasWholeTitle(start, text)) return start;
  }
  return parseAsyncWith(bytes, settings);
}

/** A whole page from a file's bytes. */
export async function renderFile(site: Site, bytes: Buffer, name: string): Promise<string> {
  const { template, settings } = site;
  const body = await renderHtmlAsync(bytes, settings);
  const document = await parseForTemplate(bytes, site);
  const metadata = metadataOf(document);
  return renderPage(template, { format: 'html', settings, document, body, metadata, name });
}
