// Reads the command line of a conversion, which is any run without a subcommand.

import { gfmExtensions } from '../../options/presets.ts';
import { type Format, fileEndings } from '../page/format-names.ts';
import {
  type Flag,
  helpFlag,
  type Invocation,
  readFlags,
  splitPair,
  UsageError,
  wrongValue,
} from './flags.ts';
import { flagNameOf, optionFlags, type WithOptions } from './option-flags.ts';

/** A command line that takes cmark-gfm's flags. */
interface WithExtensions extends WithOptions {
  hasExtensions?: boolean;
  listExtensions?: boolean;
}

/** A flag of cmark-gfm that sets one of our options: to `value`, or else to true. */
function alias(name: string, option: string, value?: string): Flag<WithOptions> {
  return {
    name,
    help: `--${flagNameOf(option)} ${value ?? ''}`.trimEnd(),
    apply: ({ options }) => Object.assign(options, { [option]: value ?? true }),
  };
}

/** The flags of the cmark-gfm program that are not also the name of one of our options. */
export const cmarkFlags: readonly Flag<WithExtensions>[] = [
  {
    name: 'extension',
    short: 'e',
    value: 'NAME',
    help: 'Use this extension, and no others but those of --preset',
    apply(state, name) {
      if (!gfmExtensions.some((known) => known === name)) {
        throw wrongValue('extension', gfmExtensions, name);
      }
      state.options[name] = true;
      state.hasExtensions = true;
    },
  },
  {
    name: 'list-extensions',
    help: 'List the names that -e takes',
    apply: (state) => Object.assign(state, { listExtensions: true }),
  },
  alias('sourcepos', 'sourcePositions'),
  alias('hardbreaks', 'hardBreaks'),
  alias('nobreaks', 'noBreaks'),
  alias('table-prefer-style-attributes', 'tableStyleAttributes'),
  alias('validate-utf8', 'invalidUtf8', 'replace'),
];

/** As in cmark-gfm, `-e table` turns on tables and no other extension, unless there is a preset. */
function dropUnlistedExtensions({ options, hasExtensions }: WithExtensions): void {
  if (!hasExtensions || options.preset !== undefined) return;
  for (const name of gfmExtensions) options[name] ??= false;
}

/** What a conversion was asked for. It is plain data, so that a worker can be given it. */
export interface Request extends Invocation, WithExtensions {
  format: Format;
  readonly filters: string[];
  readonly metadata: [name: string, value: string][];
  output?: string;
  outDir?: string;
  template?: string;
  standalone?: boolean;
  toc?: boolean;
  highlight?: boolean;
  version?: boolean;
}

const formats = Object.keys(fileEndings);
const formatAliases = new Map([
  ['commonmark', 'markdown'],
  ['plaintext', 'text'],
]);

function setFormat(request: Request, name: string): void {
  const format = formatAliases.get(name) ?? name;
  if (!formats.includes(format)) throw wrongValue('to', formats, name);
  request.format = format as Format;
}

/** `--output`. */
export const outputFlag: Flag<{ output?: string }> = {
  name: 'output',
  short: 'o',
  value: 'FILE',
  help: 'Write to this file, once the result is known',
  apply: (state, output) => Object.assign(state, { output }),
};

/** `--template`. */
export const templateFlag: Flag<{ template?: string }> = {
  name: 'template',
  value: 'FILE',
  help: "Fill this template, in pandoc's syntax",
  apply: (state, template) => Object.assign(state, { template }),
};

/** `--highlight`. */
export const highlightFlag: Flag<{ highlight?: boolean }> = {
  name: 'highlight',
  help: 'Colour code blocks, light and dark; needs the package shiki',
  apply: (state) => Object.assign(state, { highlight: true }),
};

/** The flags that are a conversion's own. */
export const conversionFlags: readonly Flag<Request>[] = [
  { name: 'to', short: 't', value: 'FORMAT', help: formats.join(', '), apply: setFormat },
  outputFlag,
  {
    name: 'out-dir',
    value: 'DIR',
    help: 'Convert each file and folder into DIR, on all cores',
    apply: (request, outDir) => Object.assign(request, { outDir }),
  },
  {
    name: 'standalone',
    short: 's',
    help: 'Make a whole page, LaTeX document or man page',
    apply: (request) => Object.assign(request, { standalone: true }),
  },
  {
    name: 'toc',
    help: '--standalone, with a table of contents',
    apply: (request) => Object.assign(request, { standalone: true, toc: true }),
  },
  templateFlag,
  highlightFlag,
  {
    name: 'metadata',
    short: 'M',
    value: 'NAME=VALUE',
    help: 'Set a value over the front matter; repeatable',
    apply: (request, pair) => request.metadata.push(splitPair('metadata', pair)),
  },
  {
    name: 'filter',
    value: 'FILE',
    help: 'Let this JavaScript module edit the tree; repeatable',
    apply: (request, file) => request.filters.push(file),
  },
  helpFlag,
  {
    name: 'version',
    short: 'v',
    help: 'Show the version',
    apply: (request) => Object.assign(request, { version: true }),
  },
];

/** Reads the command line of a conversion. */
export function readRequest(args: string[]): Request {
  const request = readFlags<Request>(args, [...conversionFlags, ...optionFlags, ...cmarkFlags], {
    files: [],
    options: {},
    format: 'html',
    filters: [],
    metadata: [],
  });
  if (request.output !== undefined && request.outDir !== undefined) {
    throw new UsageError('Use either --output or --out-dir.');
  }
  if (request.highlight && request.format !== 'html') {
    throw new UsageError('--highlight works only with --to html.');
  }
  dropUnlistedExtensions(request);
  return request;
}
