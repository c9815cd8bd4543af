/**
 * What a place in a template takes: a value's Markdown rendered (`markup`), its plain `text`, or its
 * `source`, for URLs and code, where `_` and `*` are not emphasis.
 */
export type Slot =
  | { readonly takes: 'markup' }
  | { readonly takes: 'text' | 'source'; readonly escape: (text: string) => string };

/** Tells from a template's text so far what its next variable stands in. */
export interface Slots {
  /** Takes the template's own text, and gives what is to be written now. */
  pass(literal: string): string;
  next(): Slot;
  /** Takes what a value has become, and gives what is to be written now. */
  fill?(output: string): string;
  /** Gives what has been held back. */
  finish?(): string;
}
