// `cmarkly merge`: brings a file in step with a template.

import type { Settings } from '../../options/settings.ts';
import { detectEncoding } from '../../parse/decode.ts';
import { decodeInput } from '../../parse/input.ts';
import { type MergeChange, type MergeOptions, type MergeResult, merge } from '../merge/index.ts';
import { resolveMergeOptions } from '../merge/options.ts';
import { encodeLike } from './encode.ts';
import { exitCodes, FileError, warn, withFileName } from './errors.ts';
import {
  type Flag,
  helpFlag,
  type Invocation,
  readFlags,
  splitPair,
  toNumber,
  UsageError,
} from './flags.ts';
import { subcommandHelp } from './help.ts';
import { displayName, print, readInput, standardStream } from './io.ts';
import { checkOptions, optionFlags, type WithOptions } from './option-flags.ts';
import { isAmong, writeOutput } from './replace.ts';
import { outputFlag } from './request.ts';

interface MergeRequest extends Invocation, WithOptions {
  write?: boolean;
  check?: boolean;
  output?: string;
}

const introduction = `Usage: cmarkly merge TEMPLATE FILE [--write | --check] [OPTION...]

Brings FILE in step with TEMPLATE, keeps FILE's own changes, and prints the result.`;

const mergeFlags: readonly Flag<MergeRequest>[] = [
  {
    name: 'write',
    short: 'w',
    help: 'Rewrite FILE, in its own encoding',
    apply: (request) => Object.assign(request, { write: true }),
  },
  {
    name: 'check',
    help: 'List what would change, and exit with 1 if anything would',
    apply: (request) => Object.assign(request, { check: true }),
  },
  outputFlag,
  {
    name: 'prefer',
    value: '[TYPE=]SIDE',
    help: 'Who wins: destination (default) or template; repeatable',
    apply({ options }, text) {
      const [type, side] = text.includes('=') ? splitPair('prefer', text) : ['default', text];
      options.prefer = { ...(options.prefer as object), [type]: side };
    },
  },
  {
    name: 'add-template-only',
    negatable: true,
    help: 'Add what only TEMPLATE has (default); --no- skips it',
    apply: ({ options }, on) => Object.assign(options, { addTemplateOnly: on === 'true' }),
  },
  {
    name: 'threshold',
    value: 'N',
    help: 'The share of words that makes two blocks match (0.6)',
    apply: ({ options }, text) => Object.assign(options, { threshold: toNumber(text) }),
  },
  {
    name: 'freeze-token',
    value: 'WORD',
    help: 'The word in <!-- cmarkly:freeze -->',
    apply: ({ options }, freezeToken) => Object.assign(options, { freezeToken }),
  },
  helpFlag,
];

function checkRequest({ files, write, check, output }: MergeRequest): [string, string] {
  const [template, file] = files;
  if (template === undefined || file === undefined || files.length > 2) {
    throw new UsageError('merge takes a template and a file. Try cmarkly merge --help.');
  }
  if ([write, check, output].filter((mode) => mode !== undefined).length > 1) {
    throw new UsageError('Use only one of --write, --check and --output.');
  }
  if (file === standardStream && (write || template === standardStream)) {
    throw new UsageError('Standard input can be read only once, and cannot be written.');
  }
  return [template, file];
}

/** One template serves many files, so `--encoding` applies to it only if it is not UTF-8. */
async function readTemplate(file: string, settings: Readonly<Settings>): Promise<string> {
  const bytes = await readInput(file, settings.maxInputBytes);
  try {
    return decodeInput(bytes, { ...settings, encoding: undefined, invalidUtf8: 'error' });
  } catch {
    return decodeInput(bytes, settings);
  }
}

function describeChange({ action, type, path }: MergeChange): string[] {
  if (action !== 'added' && action !== 'replaced') return [];
  const section = path.length > 0 ? ` in ${path.join(' > ')}` : '';
  return [`would ${action === 'added' ? 'add' : 'replace'} ${type}${section}`];
}

/** Runs the command line after `merge`. */
export async function mergeFiles(args: string[]): Promise<void> {
  const flags = [...mergeFlags, ...optionFlags];
  const request = readFlags<MergeRequest>(args, flags, { files: [], options: {} });
  if (request.help) return print(subcommandHelp(introduction, mergeFlags));
  const [templateFile, file] = checkRequest(request);
  const options: MergeOptions = request.options;
  const [settings] = checkOptions(request.options, resolveMergeOptions);
  const name = displayName(file);
  const template = await withFileName(displayName(templateFile), () =>
    readTemplate(templateFile, settings),
  );
  const bytes = await withFileName(name, () => readInput(file, settings.maxInputBytes));
  const original = await withFileName(name, () => decodeInput(bytes, settings));

  let result: MergeResult;
  try {
    result = merge(template, original, options);
  } catch (error) {
    // To name the right file, merge the template into an empty text. If that throws, it is at fault.
    await withFileName(displayName(templateFile), () => merge(template, '', options));
    throw new FileError(name, error);
  }

  const isChanged = result.text !== original;
  if (request.check) {
    for (const line of result.changes.flatMap(describeChange)) warn(`${name}: ${line}`);
    if (isChanged) process.exitCode = exitCodes.failure;
  } else if (isChanged || !request.write) {
    const merged = await withFileName(name, () => {
      const replaced = request.write ? { bytes, text: original } : undefined;
      return encodeLike(result.text, detectEncoding(bytes, settings), replaced);
    });
    const target = request.write ? file : request.output;
    const replacesFile = request.write || (target !== undefined && isAmong(target, [file]));
    await writeOutput(merged, target, replacesFile ? bytes : undefined);
  }
}
