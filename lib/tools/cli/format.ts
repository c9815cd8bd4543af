// `cmarkly format`: rewrites Markdown files in one style.

import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import ignore from 'ignore';
import { mayHaveFrontMatter } from '../../foreign/front-matter.ts';
import { copySettings, type Settings, setValue } from '../../options/settings.ts';
import { detectEncoding } from '../../parse/decode.ts';
import { decodeInput } from '../../parse/input.ts';
import { anyLineEnd } from '../../parse/lines.ts';
import { parseWith } from '../../parse/parse.ts';
import { renderMarkdown } from '../../render/markdown/index.ts';
import { frontMatterOf } from '../../syntax/front-matter/index.ts';
import { endOf } from '../../tree/storage/original.ts';
import { encodeLike } from './encode.ts';
import { exitCodes, report, withFileName } from './errors.ts';
import { type Exclusion, filesAt, reportingFor } from './find-files.ts';
import { type Flag, helpFlag, type Invocation, readFlags, UsageError } from './flags.ts';
import { subcommandHelp } from './help.ts';
import { displayName, print, readInput, standardStream } from './io.ts';
import { optionFlags, settingsOf, type WithOptions } from './option-flags.ts';
import { replaceFile } from './replace.ts';
import { takeSignals } from './signals.ts';

interface FormatRequest extends Invocation, WithOptions {
  write?: boolean;
  check?: boolean;
  readonly exclude: string[];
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
  {
    name: 'exclude',
    value: 'PATTERN',
    help: 'Leave alone what matches, as in .gitignore; repeatable',
    apply: (request, pattern) => request.exclude.push(pattern),
  },
  helpFlag,
];

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function checkRequest({ files, write, check }: FormatRequest): void {
  if (write && check) throw new UsageError('Use only one of --write and --check.');
  if (files.length === 0) {
    throw new UsageError('format takes files or folders, or - for standard input.');
  }
  if (write && files.includes(standardStream)) {
    throw new UsageError('Standard input cannot be written.');
  }
  if (!write && !check && (files.length > 1 || files.some(isFolder))) {
    throw new UsageError('A folder or several files need --check or --write.');
  }
}

/** A path from a folder, with forward slashes, or undefined if it is not inside that folder. */
function pathInside(folder: string, path: string): string | undefined {
  const steps = relative(folder, path);
  const isOutside = steps === '' || steps.split(sep)[0] === '..' || isAbsolute(steps);
  return isOutside ? undefined : steps.split(sep).join('/');
}

/**
 * What `--exclude` leaves out under a path of the command line. With `format docs`, the file
 * `docs/api/a.md` is tried under that name and as `api/a.md`, so patterns may be written for either.
 */
function exclusionUnder(given: string, patterns: readonly string[]): Exclusion {
  // A shell completes a name to `./a` or to a whole path. In .gitignore, that is `/a`.
  const anchored = patterns.map((pattern) => {
    const inside = isAbsolute(pattern) ? pathInside('.', pattern) : undefined;
    return inside === undefined ? pattern.replace(/^(!?)\.\//, '$1/') : `/${inside}`;
  });
  const rules = ignore({ ignorecase: false }).add(anchored);
  return (path, isFolder) =>
    ['.', given].some((folder) => {
      const name = pathInside(folder, path);
      return name !== undefined && rules.ignores(isFolder ? `${name}/` : name);
    });
}

/** Whether a path of the command line is itself excluded, as when a commit hook names each file. */
function isExcluded(path: string, patterns: readonly string[]): boolean {
  if (path === standardStream || patterns.length === 0) return false;
  const base = pathInside('.', path) === undefined && !isFolder(path) ? dirname(path) : '.';
  return exclusionUnder(base, patterns)(path, isFolder(path));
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
  { write, check, exclude }: FormatRequest,
  settings: Readonly<Settings>,
): Promise<void> {
  const bytes = await readInput(file, settings.maxInputBytes);
  // An editor puts what is printed in place of the file, so an excluded one is printed as it is.
  if (!write && !check && isExcluded(file, exclude)) return print(bytes);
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
function listFiles(paths: readonly string[], exclude: readonly string[]): string[] {
  const files = new Map<string, string>();
  const add = (file: string): void => {
    if (!statSync(file).isFile()) throw new Error('It is not a regular file.');
    files.set(resolve(file), file);
  };
  for (const path of paths) {
    reportingFor(path, () => {
      if (path === standardStream) files.set(path, path);
      else if (!isExcluded(path, exclude)) {
        const found = filesAt(path, exclusionUnder(path, exclude)).map(([file]) => file);
        for (const file of found.sort()) reportingFor(file, () => add(file));
      }
    });
  }
  return [...files.values()];
}

/** Runs the command line after `format`. A file that fails does not stop the others. */
export async function formatFiles(args: string[]): Promise<void> {
  const flags = [...formatFlags, ...optionFlags];
  const request = readFlags<FormatRequest>(args, flags, { files: [], options: {}, exclude: [] });
  if (request.help) return print(subcommandHelp(introduction, formatFlags));
  checkRequest(request);
  const settings = settingsOf({ frontMatter: true, ...request.options });
  const { files, write, check, exclude } = request;
  for (const file of write || check ? listFiles(files, exclude) : files) {
    await withFileName(displayName(file), () => formatFile(file, request, settings)).catch(report);
    await takeSignals();
  }
}
