// The command without a subcommand. What plain HTML does not need is loaded when it is asked for.

import { renderHtmlBuffer } from '../html/render.ts';
import type { Settings } from '../options/settings.ts';
import { versions } from '../versions.ts';
import { extensions } from './cmark-flags.ts';
import { about } from './errors.ts';
import { settingsOf } from './option-flags.ts';
import { deliver, print } from './print.ts';
import { nameOf, readInput, standardStream } from './read.ts';
import { type Request, readRequest } from './request.ts';

function isPlain({ files, format, output, standalone, template, filters }: Request): boolean {
  const hasExtras = standalone || (output ?? template ?? filters[0]) !== undefined;
  return format === 'html' && files.length <= 1 && !hasExtras;
}

async function printHtml(file: string, settings: Readonly<Settings>): Promise<void> {
  const html = await about(nameOf(file), async () =>
    renderHtmlBuffer(await readInput(file, settings.maxInputBytes), settings),
  );
  await print(html);
}

/** Runs a conversion's command line. */
export async function convert(args: string[]): Promise<void> {
  const request = readRequest(args);
  if (request.help) return print((await import('./help.ts')).mainHelp());
  if (request.version) {
    return print(`cmarkly ${versions.cmarkly} (cmark-gfm ${versions.cmarkGfm})\n`);
  }
  if (request.listExtensions) return print(`Available extensions:\n${extensions.join('\n')}\n`);

  const settings = settingsOf(request.options);
  if (request.outDir !== undefined) {
    return (await import('./folder.ts')).convertFolders(request, request.outDir);
  }
  if (isPlain(request)) return printHtml(request.files[0] ?? standardStream, settings);
  const output = await (await import('./document.ts')).convertFiles(request);
  if (output !== undefined) await deliver(output, request.output);
}
