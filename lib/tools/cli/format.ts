// `cmarkly format`: rewrites Markdown files in one style.

import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { copySettings, type Settings, setValue } from '../../options/settings.ts';
import { detectEncoding } from '../../parse/decode.ts';
import { mayHaveFrontMatter } from '../../parse/front-matter.ts';
import { decodeInput } from '../../parse/input.ts';
import { anyLineEnd } from '../../parse/lines.ts';
import { parseWith } from '../../parse/parse.ts';
import { renderMarkdown } from '../../render/markdown/index.ts';
import { frontMatterOf } from '../../syntax/front-matter/index.ts';
import { endOf } from '../../tree/storage/original.ts';
import { encodeLike } from './encode.ts';
import { exitCodes, report, withFileName } from './errors.ts';
import { filesAt, reportingFor } from './find-files.ts';
import { type Flag, helpFlag, type Invocation, readFlags, UsageError } from './flags.ts';
import { subcommandHelp } from './help.ts';
import { displayName, print, readInput, standardStream } from './io.ts';
import { optionFlags, settingsOf, type WithOptions } from './option-flags.ts';
import { replaceFile } from './replace.ts';
import { takeSignals } from './signals.ts';

interface FormatRequest extends Invocation, WithOptions {
  write?: boolean;
  check?: boolean;
}

const introduction = `Usage: cmarkly format [--check | --write] [OPTION...] PATH...

Writes Markdown files, and those in folders, in one style. Each keeps its encoding, byte
order mark, line ends and front matter. Without --check or --write it prints one file.`;

const formatFlags: readonly Flag<FormatRequest>[] = [
  {
    name: 'write',
    short: 'w',
    help: 'Rewrite each file that changes',
    apply: (request) => Object.assign(request, { write: true }),
  },
  {
    name: 'check',
    help: 'List the files that would change, and exit with 1 if any would',
    apply: (request) => Object.assign(request, { check: true }),
  },
  helpFlag,
];

function checkRequest({ files, write, check }: FormatRequest): void {
  if (write && check) throw new UsageError('Use only one of --write and --check.');
  if (files.length === 0) {
    throw new UsageError('format takes files or folders, or - for standard input.');
  }
  if (write && files.includes(standardStream)) {
    throw new UsageError('Standard input cannot be written.');
  }
  const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();
  if (!write && !check && (files.length > 1 || files.some(isFolder))) {
    throw new UsageError('A folder or several files need --check or --write.');
  }
}

/** The line end that most lines have. */
function prevailingLineEnd(text: string): string {
  const counts = new Map([['\n', 0]]);
  for (const [end] of text.matchAll(/\r\n?|\n/g)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return [...counts].reduce((most, each) => (each[1] > most[1] ? each : most))[0];
}

/** How much of a text is its byte order mark and front matter. */
function headLength(text: string, settings: Readonly<Settings>): number {
  const frontMatter = mayHaveFrontMatter(text) ? frontMatterOf(parseWith(text, settings)) : null;
  return frontMatter ? endOf(frontMatter) : Number(text[0] === '\ufeff');
}

/** Formats a text. Its byte order mark and front matter are copied, and its line ends are kept. */
function format(text: string, settings: Readonly<Settings>): string {
  const written = renderMarkdown(text, settings);
  // The result may be longer than `maxInputBytes`, which is meant only for the input.
  const unlimited = copySettings(settings);
  setValue(unlimited, 'maxInputBytes', Number.MAX_SAFE_INTEGER);
  const head = text.slice(0, headLength(text, settings));
  const body = written.slice(headLength(written, unlimited));
  const { lineEnding } = settings.style;
  if (lineEnding === undefined) return head + body.split(anyLineEnd).join(prevailingLineEnd(text));
  return head.split(anyLineEnd).join(lineEnding === 'crlf' ? '\r\n' : '\n') + body;
}

async function formatFile(
  file: string,
  { write, check }: FormatRequest,
  settings: Readonly<Settings>,
): Promise<void> {
  const bytes = await readInput(file, settings.maxInputBytes);
  const original = decodeInput(bytes, settings);
  const text = format(original, settings);
  if ((write || check) && text === original) return;
  if (check) {
    process.exitCode = exitCodes.failure;
    return print(`${displayName(file).replace(/\p{Cc}/gu, '?')}\n`);
  }
  const encoding = detectEncoding(bytes, settings);
  const formatted = encodeLike(text, encoding, write ? { bytes, text: original } : undefined);
  return write ? replaceFile(file, formatted, bytes) : print(formatted);
}

/** The files that paths name, each once. A path that fails is reported. */
function listFiles(paths: readonly string[]): string[] {
  const files = new Map<string, string>();
  for (const path of paths) {
    if (path === standardStream) files.set(path, path);
    else {
      reportingFor(path, () => {
        for (const file of filesAt(path)
          .map(([source]) => source)
          .sort()) {
          reportingFor(file, () => {
            if (!statSync(file).isFile()) throw new Error('It is not a regular file.');
            files.set(resolve(file), file);
          });
        }
      });
    }
  }
  return [...files.values()];
}

/** Runs the command line after `format`. A file that fails does not stop the others. */
export async function formatFiles(args: string[]): Promise<void> {
  const flags = [...formatFlags, ...optionFlags];
  const request = readFlags<FormatRequest>(args, flags, { files: [], options: {} });
  if (request.help) return print(subcommandHelp(introduction, formatFlags));
  checkRequest(request);
  const settings = settingsOf({ frontMatter: true, ...request.options });
  const { files, write, check } = request;
  for (const file of write || check ? listFiles(files) : files) {
    await withFileName(displayName(file), () => formatFile(file, request, settings)).catch(report);
    await takeSignals();
  }
}
