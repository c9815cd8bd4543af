// `cmarkly serve`: previews a folder of Markdown on this machine.

import { once } from 'node:events';
import { opendirSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import { type MarkdownHandler, markdownHandler } from '../serve/index.ts';
import { refuse, sendStatus } from '../serve/respond.ts';
import { describe, FileError, warn, withFileName } from './errors.ts';
import {
  type Flag,
  helpFlag,
  type Invocation,
  readFlags,
  UsageError,
  wrongValue,
} from './flags.ts';
import { subcommandHelp } from './help.ts';
import { loadHighlight } from './highlight.ts';
import { print } from './io.ts';
import { optionFlags, settingsOf, type WithOptions } from './option-flags.ts';
import { highlightFlag, templateFlag } from './request.ts';

interface ServeRequest extends Invocation, WithOptions {
  port: number;
  template?: string;
  highlight?: boolean;
}

const loopback = '127.0.0.1';
const defaultPort = 8080;
const localHost = /^(127\.0\.0\.1|\[::1\]|([a-z\d-]+\.)*localhost)(:\d+)?$/i;

const introduction = `Usage: cmarkly serve [DIR] [OPTION...]

Serves a folder's Markdown as pages, to this machine only. The preset is github-file.`;

const serveFlags: readonly Flag<ServeRequest>[] = [
  {
    name: 'port',
    short: 'p',
    value: 'N',
    help: `The port (default: ${defaultPort}); 0 takes a free one`,
    apply(request, text) {
      request.port = Number(text);
      if (/^\d+$/.test(text) && request.port < 2 ** 16) return;
      throw wrongValue('port', 'a number from 0 to 65535', text);
    },
  },
  templateFlag,
  highlightFlag,
  helpFlag,
];

function listenerFor(handler: MarkdownHandler): RequestListener {
  return (request, response) => {
    // DNS rebinding: another site can point its own name at this machine, and then read the pages.
    if (!localHost.test(request.headers.host ?? '')) {
      sendStatus(response, 403, 'Only localhost is served.');
      return;
    }
    handler(request, response, (error) => {
      if (error) warn(describe(new FileError(request.url ?? '', error.cause)));
      refuse(response, error);
    });
  };
}

/** Runs the command line after `serve`. */
export async function serve(args: string[]): Promise<void> {
  const flags = [...serveFlags, ...optionFlags];
  const request = readFlags<ServeRequest>(args, flags, {
    files: [],
    options: {},
    port: defaultPort,
  });
  const { files, options, template, port } = request;
  if (request.help) return print(subcommandHelp(introduction, serveFlags));
  if (files.length > 1) throw new UsageError('serve takes one folder.');
  settingsOf(options);
  const [root = '.'] = files;
  await withFileName(root, () => opendirSync(root).closeSync());
  const highlight = request.highlight ? await loadHighlight() : undefined;
  const handler = await withFileName(template ?? root, () =>
    markdownHandler({ ...options, highlight, root, template: template && pathToFileURL(template) }),
  );

  const server = createServer(listenerFor(handler)).listen(port, loopback);
  await withFileName(`--port ${port}`, () => once(server, 'listening'));
  await print(`Serving ${root} at http://${loopback}:${(server.address() as AddressInfo).port}/\n`);
}
