// The request listener. It answers what it can, and passes the rest to `next`.

import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import { MarkdownError } from '../../errors/markdown-error.ts';
import type { WithAsyncHooks } from '../../options/hooks.ts';
import { find, targetOf } from './find.ts';
import { methods, refuse, sendFile, sendStatus } from './respond.ts';
import { type HandlerOptions, openSite, type Site } from './site.ts';

/** A request listener for `node:http` and `node:http2`, and middleware for Express and its like. */
export type MarkdownHandler = (
  request: IncomingMessage | Http2ServerRequest,
  response: ServerResponse | Http2ServerResponse,
  next?: (error?: Error) => void,
) => void;

/** Express keeps the whole URL here when it takes a mount path off. */
type Request = Pick<IncomingMessage, 'method' | 'url'> & { originalUrl?: string };

/** Answers a request, or returns false if there is no file for it. */
async function answer(site: Site, request: Request, response: ServerResponse): Promise<boolean> {
  const { method = '', url = '', originalUrl = url } = request;
  const target = methods.includes(method) ? targetOf(url, originalUrl) : undefined;
  const found = target && (await find(site.root, target));
  if (!target || !found) return false;
  if (found !== 'folder') return sendFile(response, site, found);
  response.setHeader('Location', target.asFolder);
  sendStatus(response, 301);
  return true;
}

/**
 * Wraps an error in one that is safe to show. Express may send an error's stack to the client, and
 * both stacks and system errors hold the server's paths.
 */
function withoutPaths(cause: unknown): Error {
  const reason = cause instanceof MarkdownError ? ` ${cause.message}` : '';
  const error = new Error(`The page could not be served.${reason}`, { cause });
  error.stack = String(error);
  return error;
}

/**
 * Serves a folder of Markdown files as pages, with the images beside them. Nothing outside `root`
 * is served, and no dotfile. What it has no answer for goes to `next`, or else is a 404.
 *
 * @example
 * createServer(markdownHandler({ root: 'docs' })).listen(8080);
 * app.use('/docs', markdownHandler({ root: 'docs', template: 'page.html' }));
 */
export function markdownHandler(options: WithAsyncHooks<HandlerOptions>): MarkdownHandler {
  const site = openSite(options);
  return (request, givenResponse, givenNext) => {
    // HTTP/2's response has all the members that are used, but its `setHeader` returns nothing.
    const response = givenResponse as ServerResponse;
    const next = givenNext ?? ((error?: Error): void => refuse(response, error));
    answer(site, request, response).then(
      (isAnswered) => isAnswered || next(),
      (cause: unknown) => next(withoutPaths(cause)),
    );
  };
}
