// The builders of the further syntax.

import type { Nested } from '../tree/members.ts';
import type {
  DescriptionDetails,
  DescriptionList,
  DescriptionTerm,
  EscapedCharacter,
  Fragment,
  MultilineBlockQuote,
  Spoiler,
  Subscript,
  Superscript,
  Underline,
  Wikilink,
} from '../tree/types.ts';
import { assemble, splitOptions } from './assemble.ts';
import type { BlockContent, InlineContent } from './content.ts';

/** Raised text. */
export function superscript(...content: InlineContent[]): Superscript {
  return assemble('superscript', {}, content);
}

/** Lowered text. */
export function subscript(...content: InlineContent[]): Subscript {
  return assemble('subscript', {}, content);
}

/** Underlined text. */
export function underline(...content: InlineContent[]): Underline {
  return assemble('underline', {}, content);
}

/** Text that a page hides until it is asked for. */
export function spoiler(...content: InlineContent[]): Spoiler {
  return assemble('spoiler', {}, content);
}

/** A link to a page of a wiki. Its title is the page's name unless one is given. */
export function wikilink(url: string, title: string = url): Wikilink {
  return assemble('wikilink', { url, literal: title });
}

/** One ASCII punctuation character, as if it had been written with a backslash. */
export function escapedCharacter(literal: string): EscapedCharacter {
  return assemble('escapedCharacter', { literal });
}

/** A quote that is written between `>>>` lines. */
export function multilineBlockQuote(...content: BlockContent[]): MultilineBlockQuote {
  return assemble('multilineBlockQuote', {}, content);
}

/** Terms and their details: `descriptionList(descriptionTerm('a'), descriptionDetails('b'))`. */
export function descriptionList(
  ...entries: Nested<DescriptionTerm | DescriptionDetails | Fragment>[]
): DescriptionList {
  return assemble('descriptionList', {}, entries);
}

/** What the details after it describe. */
export function descriptionTerm(...content: InlineContent[]): DescriptionTerm {
  return assemble('descriptionTerm', {}, content);
}

/** Details of the term before. With `{ tight: false }` first, its paragraphs get `<p>`. */
export function descriptionDetails(
  ...args: BlockContent[] | [{ tight?: boolean }, ...BlockContent[]]
): DescriptionDetails {
  return assemble('descriptionDetails', ...splitOptions(args));
}
