#!/usr/bin/env node
import { getSystemErrorMap, parseArgs } from 'node:util';
import { toHtmlBuffer, versions } from '../index.ts';
import { defaultLimits } from '../schema/settings.ts';
import { readInput, standardInput } from './read.ts';

const help = `Usage: cmarkly [FILE...]

Renders GitHub Flavored Markdown to HTML on standard output, each FILE as a document
of its own. With no FILE, or for -, it reads standard input. Files may be UTF-8, or
UTF-16 with a byte order mark. Raw HTML and dangerous URLs are left out.

  -h, --help     Show this help
  -v, --version  Show the version

Exit status: 0 if all went well, 1 if a file failed, 2 for a wrong command line.
`;

const flags = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const exitCodes = { failure: 1, usage: 2 } as const;

/** Prints an error on one line, whatever a file's name holds, and sets the exit code. */
function report(message: string, exitCode: number): void {
  process.stderr.write(`cmarkly: ${message.replace(/\p{Cc}/gu, '?')}\n`);
  process.exitCode = exitCode;
}

/** For a system error, the plain reason without the code, call and path that Node adds. */
function reasonFor(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

function exitOnOutputError(error: NodeJS.ErrnoException): void {
  // A reader such as `head` that has seen enough is no error.
  if (error.code !== 'EPIPE') report(`standard output: ${reasonFor(error)}`, exitCodes.failure);
  process.exit();
}

/** Waits until the output is taken, so that a slow reader does not make it pile up in memory. */
function print(output: string | Buffer): Promise<unknown> {
  return new Promise((resolve) => process.stdout.write(output, resolve));
}

async function renderFile(file: string): Promise<void> {
  try {
    await print(toHtmlBuffer(await readInput(file, defaultLimits.maxInputBytes)));
  } catch (error) {
    const name = file === standardInput ? 'standard input' : file;
    report(`${name}: ${reasonFor(error)}`, exitCodes.failure);
  }
}

async function run(): Promise<void> {
  const { values, positionals } = parseArgs({ options: flags, allowPositionals: true });
  if (values.help) {
    await print(help);
  } else if (values.version) {
    await print(`cmarkly ${versions.cmarkly} (cmark-gfm ${versions.cmarkGfm})\n`);
  } else {
    for (const file of positionals.length > 0 ? positionals : [standardInput])
      await renderFile(file);
  }
}

process.stdout.on('error', exitOnOutputError);
// renderFile reports its own errors, so only the command line can be at fault here.
run().catch((error: Error) => {
  const [problem] = error.message.split('. ');
  report(`${problem}. Try cmarkly --help.`, exitCodes.usage);
});
