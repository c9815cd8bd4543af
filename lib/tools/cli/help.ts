// The help texts. Their lists come from the tables of flags.

import type { Flag } from './flags.ts';
import { memberFlags, plainFlags } from './option-flags.ts';
import { cmarkFlags, conversionFlags } from './request.ts';

type Flags = readonly Flag<never>[];

const helpColumn = 31;
const lineWidth = 88;

function spell({ name, value, word }: Flag<never>): string {
  if (word !== undefined) return `--${name}[=${word}]`;
  return value === undefined ? `--${name}` : `--${name} ${value}`;
}

/** A line for each flag, with what it does. */
function table(flags: Flags): string {
  const lines = flags.map((flag) => {
    const usage = `  ${flag.short ? `-${flag.short}, ` : ''}${spell(flag)}`;
    return `${usage.padEnd(helpColumn)}  ${flag.help}`;
  });
  return lines.join('\n');
}

/** Flags whose names say enough, as many on a line as fit. */
function paragraph(flags: Flags): string {
  const lines = [''];
  for (const word of flags.map((flag) => `  ${spell(flag)}`)) {
    if ((lines.at(-1) + word).length > lineWidth) lines.push('');
    lines[lines.length - 1] += word;
  }
  return lines.join('\n');
}

/** The help of a subcommand. */
export function subcommandHelp(introduction: string, flags: Flags): string {
  return `${introduction}\n\n${table(flags)}\n\nIt also takes the options in cmarkly --help.\n`;
}

/** The help of the command. */
export function mainHelp(): string {
  return `Usage: cmarkly [OPTION...] [FILE...]
       cmarkly [OPTION...] --out-dir DIR FOLDER...
       cmarkly format [--check | --write] PATH...
       cmarkly merge TEMPLATE FILE [--write | --check]
       cmarkly serve [DIR] [--port N]

Converts GitHub Flavored Markdown, by default to HTML on standard output. The files make
one document. With no FILE, or for -, it reads standard input. Raw HTML and dangerous
URLs are left out unless you give --unsafe. Each subcommand has a --help of its own.

${table(conversionFlags)}

Options to turn on, or off with --no- (--smart, --no-table), whatever the preset says:
${paragraph(plainFlags.filter((flag) => flag.negatable))}

Options with a value:
${paragraph(plainFlags.filter((flag) => !flag.negatable))}

Heading ids, references, sanitizing and emoji:
${table(memberFlags)}

As in cmark-gfm, along with the formats commonmark and plaintext:
${table(cmarkFlags)}

Exit status: 0 if all went well, 1 if a file failed, 2 for a wrong command line.
`;
}
