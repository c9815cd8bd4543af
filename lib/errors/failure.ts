// Words each `MarkdownError`, both for the failures that the core reports and for our own.

import type { Failure } from '../schema/settings.ts';
import { type FailureName, failureNames } from '../schema/settings.ts';
import { MarkdownError } from './markdown-error.ts';

function overLimit(limit: NonNullable<MarkdownError['limit']>, problem: string): MarkdownError {
  const message = `${problem}. Raise the ${limit} option to allow it.`;
  return new MarkdownError('LIMIT_EXCEEDED', message, { limit });
}

function overSystemLimit(problem: string): MarkdownError {
  return new MarkdownError('LIMIT_EXCEEDED', `${problem}.`);
}

/** The error for a document that the JavaScript heap has no room for. */
export function heapFull(): MarkdownError {
  return overSystemLimit(
    "The JavaScript heap has too little room for the document. Raise Node.js's " +
      "--max-old-space-size, or a worker's maxOldGenerationSizeMb",
  );
}

/** The error for bytes that are not valid in their encoding. */
export function malformedBytes(encoding: string, offset: number): MarkdownError {
  return new MarkdownError(
    'INVALID_ENCODING',
    `The input is not valid ${encoding.toUpperCase()} at byte offset ${offset}. ` +
      "Save it as UTF-8, or name its encoding (such as encoding: 'windows-1252'), " +
      "or set invalidUtf8: 'replace'.",
    { offset },
  );
}

/** The error for a heading whose id is taken. */
export function duplicateId(id: string): MarkdownError {
  const message = `More than one heading has the id ${JSON.stringify(id)}. Rename one of them.`;
  return new MarkdownError('DUPLICATE_ID', message, { id });
}

/** What `onError` is given for a document whose hook has thrown or rejected. */
export function hookFailed(cause: unknown): MarkdownError {
  const reason = cause instanceof Error ? cause.message : cause;
  const message = typeof reason === 'string' ? reason : 'A hook failed.';
  return new MarkdownError('HOOK_FAILED', message, { cause });
}

/**
 * Makes the error for each kind of failure. `detail` is the failure's number, such as the limit that
 * was passed, and `about` is its text, such as the id that was repeated.
 */
export const failureErrors: Readonly<
  Record<FailureName, (detail: number, about?: string) => MarkdownError>
> = {
  maxInputBytes: (most) => overLimit('maxInputBytes', `The input is over ${most} bytes`),
  maxMemoryBytes: (most) =>
    overLimit('maxMemoryBytes', `The document needs over ${most} bytes of memory`),
  maxDepth: (most) => overLimit('maxDepth', `The document nests deeper than ${most} levels`),
  maxOutputBytes: (most) => overLimit('maxOutputBytes', `The output is over ${most} bytes`),
  outOfMemory: (_, about) =>
    about === 'heap'
      ? heapFull()
      : overSystemLimit('The system has too little free memory for the document'),
  inputTooLong: (most) =>
    overSystemLimit(`The input is over ${most} bytes, the most that can be read as one document`),
  stringTooLong: (most) =>
    overSystemLimit(
      `The output is over ${most} characters, the most that a string holds. Use toHtmlBuffer`,
    ),
  invalidUtf8: (offset) => malformedBytes('utf-8', offset),
  malformedTree: (record) =>
    new MarkdownError('INVALID_TREE', `The tree is damaged at node ${record}, counted from 0.`),
  duplicateId: (_, id = '') => duplicateId(id),
};

/** The error for a failure that the engine returned. */
export function errorFromFailure({ failure, detail, about }: Failure): MarkdownError {
  return failureErrors[failureNames[failure] as FailureName](detail, about);
}

/** The error for a structure that no tree can have. */
export function invalidTree(message: string): MarkdownError {
  return new MarkdownError('INVALID_TREE', message);
}
