// Values that the TypeScript and the C++ must agree on. The build writes them to
// generated/shared_constants.h, where `longestLabel` is `kLongestLabel`.

/** What the sanitizer and `prefixIds` put before an id, so that it cannot clash with the page's. */
export const userContentPrefix = 'user-content-';

/** The most characters in a link's or a footnote's label, as CommonMark sets it. */
export const longestLabel = 999;

/** How deeply cmark-gfm lets parentheses nest in a link's destination, as in `[a](b(c(d)))`. */
export const deepestParentheses = 32;

/** How deeply brackets may nest in an inline note or a directive's label. */
export const deepestBrackets = 32;

/** The largest value of a node's integer field, such as a list's `start`: nine digits. */
export const largestInteger = 999_999_999;

/**
 * Any number of links can repeat one definition's URL and title. A string of at least this length
 * crosses between the languages only once, and counts once towards a tree's size.
 */
export const shortestSharedString = 128;

/** The longest string that V8 can make on a 64-bit machine, in UTF-16 units. */
export const longestString: number = 2 ** 29 - 24;
