// Renders a page, with the work that grows with the document on the thread pool.

import { decode } from '../../parse/decode.ts';
import { detectEncoding } from '../../parse/detect.ts';
import { mayHaveFrontMatter } from '../../parse/front-matter.ts';
import { parseAsyncWith } from '../../parse/parse.ts';
import { renderHtmlAsync } from '../../render/html/render.ts';
import { frontMatterOf } from '../../syntax/front-matter/index.ts';
import type { Document } from '../../tree/model/types.ts';
import { metadataOf } from '../page/metadata.ts';
import { renderPage } from '../page/page.ts';
import type { Site } from './site.ts';

const startBytes = 32 * 1024;

/** Whether a document's start has all of its front matter, and a title that the rest cannot change. */
function isEnough(start: Document, text: string): boolean {
  if (frontMatterOf(start) === null && mayHaveFrontMatter(text)) return false;
  // A bracket may open a link, a badge or a footnote that is defined further down.
  return !start.find('heading')?.find({ type: 'text', literal: /\[/ });
}

/** Nodes are made on the event loop, so only as much is parsed as a template needs. */
async function parseForTemplate(bytes: Buffer, { template, settings }: Site): Promise<Document> {
  if (bytes.length > startBytes && !template.names.has('toc')) {
    const text = decode(bytes.subarray(0, startBytes), detectEncoding(bytes, settings), 'replace');
    const start = await parseAsyncWith(text.slice(0, text.lastIndexOf('\n') + 1), settings);
    if (isEnough(start, text)) return start;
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
