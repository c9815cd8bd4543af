// Writes the responses: pages, files and statuses, with their conditional and security headers.

import { subtle } from 'node:crypto';
import { constants, type FileHandle, open } from 'node:fs/promises';
import { type ServerResponse, STATUS_CODES } from 'node:http';
import { extname, parse } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { failureErrors } from '../../errors/failure.ts';
import { markdownEnding } from '../page/format-names.ts';
import type { Found } from './find.ts';
import { renderFile, type Site } from './site.ts';

/** The methods that are answered. */
export const methods: readonly string[] = ['GET', 'HEAD'];

const plainText = 'text/plain; charset=utf-8';

/** What is served beside pages. Source code, data and HTML are left out on purpose. */
const contentTypes = new Map([
  ['.apng', 'image/apng'],
  ['.avif', 'image/avif'],
  ['.bmp', 'image/bmp'],
  ['.gif', 'image/gif'],
  ['.ico', 'image/x-icon'],
  ['.jpeg', 'image/jpeg'],
  ['.jpg', 'image/jpeg'],
  ['.png', 'image/png'],
  ['.svg', 'image/svg+xml'],
  ['.webp', 'image/webp'],
  ['.css', 'text/css; charset=utf-8'],
  ['.woff2', 'font/woff2'],
  ['.pdf', 'application/pdf'],
  ['.txt', plainText],
]);

/** An SVG that is opened as a page could run scripts. This policy forbids them, and isolates it. */
const svgPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox";

/** Answers with a status and a line of text. */
export function sendStatus(response: ServerResponse, status: number, detail?: string): void {
  const text = `${detail ?? STATUS_CODES[status]}\n`;
  response.writeHead(status, {
    'Content-Type': plainText,
    'Content-Length': Buffer.byteLength(text),
    'X-Content-Type-Options': 'nosniff',
  });
  // A server with `rejectNonStandardBodyWrites` throws if the answer to HEAD has a body.
  if (response.req.method === 'HEAD') response.end();
  else response.end(text);
}

/** Answers a request that nothing was served for, or that failed. It never throws. */
export function refuse(response: ServerResponse, error: Error | undefined): void {
  if (response.headersSent) return;
  try {
    if (error) sendStatus(response, 500, error.message);
    else if (methods.includes(response.req.method ?? '')) sendStatus(response, 404);
    else {
      response.setHeader('Allow', methods.join(', '));
      sendStatus(response, 405);
    }
  } catch {
    // For example, an HTTP/2 client has cancelled its stream. Nothing would catch an error from here,
    // so it would end the process.
    response.destroy();
  }
}

/** Whether the client has this version already. `If-None-Match` ignores the `W/` of a weak tag. */
function isCurrent(ifNoneMatch: string | undefined, etag: string): boolean {
  const opaque = (tag: string): string => tag.trim().replace(/^W\//, '');
  const known = ifNoneMatch?.split(',').map(opaque) ?? [];
  return known.includes('*') || known.includes(opaque(etag));
}

/** `If-Match` compares strongly, so a weak tag matches only `*`. */
function meetsIfMatch(ifMatch: string | undefined, etag: string): boolean {
  const wanted = ifMatch?.split(',').map((tag) => tag.trim()) ?? ['*'];
  return wanted.includes('*') || (!etag.startsWith('W/') && wanted.includes(etag));
}

/** Writes the headers, and tells whether a body is to follow. */
function sendHead(response: ServerResponse, type: string, length: number, etag: string): boolean {
  const { headers, method } = response.req;
  if (!meetsIfMatch(headers['if-match'], etag)) {
    sendStatus(response, 412);
    return false;
  }
  const isCached = isCurrent(headers['if-none-match'], etag);
  response.setHeader('ETag', etag);
  response.setHeader('X-Content-Type-Options', 'nosniff');
  if (!response.hasHeader('Cache-Control')) response.setHeader('Cache-Control', 'no-cache');
  if (type === 'image/svg+xml') response.appendHeader('Content-Security-Policy', svgPolicy);
  if (isCached) response.writeHead(304);
  else response.writeHead(200, { 'Content-Type': type, 'Content-Length': length });
  const hasBody = !isCached && method !== 'HEAD' && length > 0;
  if (!hasBody) response.end();
  return hasBody;
}

async function sendPage(response: ServerResponse, html: string): Promise<void> {
  const body = Buffer.from(html);
  // The ETag is a hash of the output, so it also changes with the template, options and version.
  const digest = Buffer.from(await subtle.digest('SHA-256', body)).toString('base64url', 0, 18);
  if (sendHead(response, 'text/html; charset=utf-8', body.length, `"${digest}"`)) {
    response.end(body);
  }
}

async function sendAsset(response: ServerResponse, file: FileHandle, type: string): Promise<void> {
  const { size, ctimeNs } = await file.stat({ bigint: true });
  const etag = `W/"${size.toString(36)}-${ctimeNs.toString(36)}"`;
  if (!sendHead(response, type, Number(size), etag)) return;
  const content = file.createReadStream({ autoClose: false, end: Number(size) - 1 });
  // The headers are out, so all that a failure can do is close the connection, as pipeline does.
  await pipeline(content, response).catch(() => {});
}

/** Answers with a file, and tells whether it is of a type that is served. */
export async function sendFile(
  response: ServerResponse,
  site: Site,
  { path, stats }: Found,
): Promise<boolean> {
  const type = contentTypes.get(extname(path).toLowerCase());
  if (type === undefined && !markdownEnding.test(path)) return false;
  const { maxInputBytes } = site.settings;
  if (!type && stats.size > maxInputBytes) throw failureErrors.maxInputBytes(maxInputBytes);
  // The file may have become a link or a pipe since it was found.
  const file = await open(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
  try {
    if (type) await sendAsset(response, file, type);
    else await sendPage(response, await renderFile(site, await file.readFile(), parse(path).name));
  } finally {
    await file.close();
  }
  return true;
}
