#!/usr/bin/env node
// The command's entry point. It converts one file to HTML on standard output by itself, so that this
// common case starts fast. For anything else it loads command.ts.

import { renderHtmlBuffer } from '../../render/html/render.ts';
import { report, withFileName } from './errors.ts';
import { displayName, print, readInput, standardStream } from './io.ts';
import { settingsOf } from './option-flags.ts';
import { type Request, readRequest } from './request.ts';

function isPlain(request: Request): boolean {
  const { files, format, output, outDir, template, filters } = request;
  const { standalone, highlight, help, version, listExtensions } = request;
  const hasMode = standalone || highlight || help || version || listExtensions;
  const namesFile = (output ?? outDir ?? template ?? filters[0]) !== undefined;
  return format === 'html' && files.length <= 1 && !hasMode && !namesFile;
}

async function printHtml({ files: [file = standardStream], options }: Request): Promise<void> {
  const settings = settingsOf(options);
  const html = await withFileName(displayName(file), async () =>
    renderHtmlBuffer(await readInput(file, settings.maxInputBytes), settings),
  );
  await print(html);
}

async function run(args: string[]): Promise<void> {
  const [first, ...rest] = args;
  const isSubcommand = first === 'format' || first === 'merge' || first === 'serve';
  const job = isSubcommand ? first : readRequest(args);
  if (typeof job !== 'string' && isPlain(job)) return printHtml(job);
  return (await import('./command.ts')).runCommand(job, rest);
}

run(process.argv.slice(2)).catch(report);
