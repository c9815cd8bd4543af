// Turns whatever goes wrong into one line on standard error and an exit code.

import { getSystemErrorMap, inspect } from 'node:util';
import { MarkdownError } from '../../errors/markdown-error.ts';
import { UsageError } from './flags.ts';
import { withFlagNames } from './option-flags.ts';

/** Something went wrong with a file. The message is the file's name, and `cause` is the error. */
export class FileError extends Error {
  constructor(file: string, cause: unknown) {
    super(file, { cause });
  }
}

/** Runs a task, and names the file in whatever it throws. */
export async function withFileName<Result>(
  file: string,
  task: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await task();
  } catch (error) {
    throw error instanceof UsageError ? error : new FileError(file, error);
  }
}

/** The exit codes, other than success. */
export const exitCodes = { failure: 1, usage: 2 } as const;

/** An error's message for a user of the command, which names flags rather than options. */
export function describe(error: unknown): string {
  if (error instanceof FileError) return `${error.message}: ${describe(error.cause)}`;
  if (error instanceof MarkdownError) return withFlagNames(error.message);
  if (!(error instanceof Error)) return typeof error === 'string' ? error : inspect(error);
  // Node's message is "ENOENT: no such file or directory, open 'a'". Only its middle is wanted.
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

/** Prints a message on one line of standard error. Control characters are shown as `?`. */
export function warn(message: string): void {
  console.error('cmarkly: %s', message.replace(/\p{Cc}/gu, '?'));
}

/** Prints an error, and sets the exit code. */
export function report(error: unknown): void {
  warn(describe(error));
  process.exitCode = error instanceof UsageError ? exitCodes.usage : exitCodes.failure;
}
