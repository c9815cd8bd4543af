import { MarkdownError } from '../../errors/markdown-error.ts';
import { util } from './builtins.ts';
import { FileError, UsageError } from './errors.ts';
import { inFlagTerms } from './option-flags.ts';

/** The exit codes, other than success. */
export const exitCodes = { failure: 1, usage: 2 } as const;

/** What went wrong, in the command's terms. */
export function describe(error: unknown): string {
  if (error instanceof FileError) return `${error.message}: ${describe(error.cause)}`;
  if (error instanceof MarkdownError) return inFlagTerms(error.message);
  if (!(error instanceof Error)) return typeof error === 'string' ? error : util.inspect(error);
  // For a system error, the plain reason without the code, call and path that Node adds.
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return util.getSystemErrorMap().get(errno)?.[1] ?? message;
}

/** Prints a message on one line of standard error, whatever a file's name holds. */
export function warn(message: string): void {
  console.error('cmarkly: %s', message.replace(/\p{Cc}/gu, '?'));
}

/** Prints an error, and sets the exit code. */
export function report(error: unknown): void {
  warn(describe(error));
  process.exitCode = error instanceof UsageError ? exitCodes.usage : exitCodes.failure;
}
