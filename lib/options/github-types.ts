import type { Heading } from '../tree/model/types.ts';
import type { Slugger } from './slugger.ts';

/** How headings get their ids. */
export interface HeadingIdOptions {
  /**
   * Goes before each id, and into each link to a `#fragment`. The GitHub presets have
   * `user-content-`.
   */
  prefix?: string | undefined;
  /** Puts a link to the heading inside it, which GitHub's style sheet shows on hover. */
  permalink?: boolean | undefined;
  /** Wraps each top-level heading and what is under it in a `<section>`. */
  sections?: boolean | undefined;
  /** `{#id}` at the end of a heading sets its id. */
  explicit?: boolean | undefined;
  /** Leaves capitals as they are. */
  keepCase?: boolean | undefined;
  /** Takes the accents off Latin and Greek letters: `Café` gives `cafe`. */
  foldAccents?: boolean | undefined;
  /** What a repeated id is given: a number (the default), or the error `DUPLICATE_ID`. */
  duplicates?: 'number' | 'error' | undefined;
  /** The number of an id's first repeat: 2 gives `a`, `a-2`, `a-3`. Default: 1. */
  numberFrom?: 1 | 2 | undefined;
  /**
   * A hook that makes an id from a heading's text, or returns `undefined` for the default. Repeats
   * are still numbered. For a raw heading, `heading` is a detached one with its level and text.
   */
  slug?: ((text: string, heading: Heading) => string | undefined) | undefined;
  /** Keeps ids unique over all the documents that share it. It counts as a hook. */
  slugger?: Slugger | undefined;
}

/** What github.com adds to GFM. */
export interface GithubOptions {
  /** Gives headings the ids that GitHub gives them. On in `github-file`. */
  headingIds?: boolean | HeadingIdOptions | undefined;
  /** Task lists get GitHub's classes and labels. */
  githubTasks?: boolean | undefined;
  /** Footnotes get GitHub's ids and markup. */
  githubFootnotes?: boolean | undefined;
  /** Ends each footnote's id, so that two comments on a page have none in common. */
  idSuffix?: string | undefined;
  /**
   * Links to another site than `references.baseUrl` get `rel="nofollow"`. On in `github-comment`.
   */
  nofollow?: boolean | undefined;
}
