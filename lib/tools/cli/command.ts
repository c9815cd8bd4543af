// Runs everything but the plain conversion in main.ts. Each subcommand is loaded only when it is used.

import { versions } from '../../engine/native.ts';
import { gfmExtensions } from '../../options/presets.ts';
import { report } from './errors.ts';
import { mainHelp } from './help.ts';
import { print } from './io.ts';
import { settingsOf } from './option-flags.ts';
import type { Request } from './request.ts';

async function convert(request: Request): Promise<void> {
  if (request.help) return print(mainHelp());
  if (request.version) {
    return print(`cmarkly ${versions.cmarkly} (cmark-gfm ${versions.cmarkGfm})\n`);
  }
  if (request.listExtensions) return print(`Available extensions:\n${gfmExtensions.join('\n')}\n`);

  // A wrong option is a usage error, so the options are checked before any file is opened.
  settingsOf(request.options);
  if (request.outDir === undefined) return (await import('./convert.ts')).convertFiles(request);
  return (await import('./folder.ts')).convertFolders(request, request.outDir);
}

/**
 * Runs a conversion or a subcommand, and reports its errors.
 *
 * @param args A subcommand's arguments.
 */
export async function runCommand(
  job: Request | 'format' | 'merge' | 'serve',
  args: string[],
): Promise<void> {
  // If a filter returns a promise that never settles, the event loop runs empty, and Node would
  // exit with 0 and no output.
  const reportStall = (): void => report('A filter never finished.');
  process.once('beforeExit', reportStall);
  try {
    if (job === 'format') await (await import('./format.ts')).formatFiles(args);
    else if (job === 'merge') await (await import('./merge.ts')).mergeFiles(args);
    else if (job === 'serve') await (await import('./serve.ts')).serve(args);
    else await convert(job);
  } catch (error) {
    report(error);
  }
  process.off('beforeExit', reportStall);
}
