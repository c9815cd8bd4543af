/** What went wrong with a document. */
export type MarkdownErrorCode =
  | 'LIMIT_EXCEEDED'
  | 'INVALID_ENCODING'
  | 'INVALID_TREE'
  | 'INVALID_FRONT_MATTER'
  | 'DUPLICATE_ID'
  | 'HOOK_FAILED';

type Details = Pick<MarkdownError, 'limit' | 'offset' | 'line' | 'id' | 'cause'>;

/** A document could not be processed. A wrong argument or option is a `TypeError` instead. */
export class MarkdownError extends Error {
  /** What went wrong. Unlike the message, it is safe to match on. */
  readonly code: MarkdownErrorCode;
  /** For `LIMIT_EXCEEDED`: the option to raise. Absent if the limit is the system's. */
  declare readonly limit?: 'maxInputBytes' | 'maxMemoryBytes' | 'maxDepth' | 'maxOutputBytes';
  /** For `INVALID_ENCODING`: where the first bad byte is, counted from 0. */
  declare readonly offset?: number;
  /** For `INVALID_FRONT_MATTER` and a merge's markers: the document's line, from 1. */
  declare readonly line?: number;
  /** For `DUPLICATE_ID`: the id, without its prefix. */
  declare readonly id?: string;
  /** In a batch: which of the inputs failed. */
  declare index?: number;

  constructor(code: MarkdownErrorCode, message: string, details?: Details) {
    super(message);
    this.code = code;
    Object.assign(this, details);
  }
}

// On the prototype, as for the built-in errors: the stack is captured before fields are set.
MarkdownError.prototype.name = 'MarkdownError';
