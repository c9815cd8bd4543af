import { MarkdownError } from '../errors/markdown-error.ts';

/** The error for a structure that no tree can have. */
export function invalidTree(message: string): MarkdownError {
  return new MarkdownError('INVALID_TREE', message);
}
