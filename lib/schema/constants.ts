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

/** The fewest `:` or `>` in the fence of a container. */
export const shortestFence = 3;

/**
 * The longest run of backticks that a syntax takes for a code span while it looks ahead. A search
 * for the closing run may read to the end of the block, and can fail once for each length.
 */
export const mostBackticks = 8;

/** The width and height of an emoji that is an image, in pixels. */
export const emojiSize = 20;

/** The fewest digits in a commit's hash. */
export const shortestHash = 7;

/** The most digits in a commit's hash. */
export const longestHash = 40;

/** The most characters in the name of a person or an organization. */
export const longestOwner = 39;

/** The most characters in the name of a project or a team. */
export const longestProject = 100;

/** The most subgroups between a repository's owner and its project. It is GitLab's limit. */
export const mostSubgroups = 20;

/** The most characters in a name under `names: 'unicode'`, and digits in a custom reference. */
export const longestId = 100;

/** Follows a custom reference's kind in the `class` of its link, as in `ticket-link`. */
export const customClassSuffix = '-link';

/** The `class` of the link that a mention becomes. */
export const mentionClass = 'user-mention';

/** The `class` of a link to an issue. */
export const issueClass = 'issue-link';

/** The `class` of a link to a commit. */
export const commitClass = 'commit-link';

/** The length of the slices in which the addon hands over a long draft. See engine/long-text.ts. */
export const sliceLength: number = 2 ** 15;
