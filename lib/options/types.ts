// The options as users see them. Each also has a row in table.ts, which checks and applies it.

import type { MarkdownError } from '../errors/markdown-error.ts';
import type { Document, Heading } from '../tree/model/types.ts';
import type { HtmlAttributes } from './attributes.ts';
import type { HookOptions } from './hooks.ts';
import type { SanitizeOptions } from './sanitize.ts';
import type { Slugger } from './slugger.ts';

/**
 * A set of defaults.
 *
 * - `gfm`: GitHub Flavored Markdown, with tables, strikethrough, autolinks, task lists, the tag
 *   filter and footnotes.
 * - `commonmark`: CommonMark 0.31.2 exactly, with no extension.
 * - `github-comment`: a comment on github.com, with hard breaks, alerts, emoji, math, sanitized
 *   HTML and GitHub's markup.
 * - `github-file`: a README there. It has soft breaks, heading ids and front matter.
 * - `chat`: a language model's reply, with sanitized HTML, math as models write it, and the rules
 *   for Chinese, Japanese and Korean.
 */
export type Preset = 'gfm' | 'commonmark' | 'github-comment' | 'github-file' | 'chat';

/** A part of CommonMark that the option `disable` can turn off. */
export type Markup =
  | 'heading'
  | 'image'
  | 'link'
  | 'blockQuote'
  | 'list'
  | 'thematicBreak'
  | 'fencedCode'
  | 'indentedCode'
  | 'code'
  | 'emphasis'
  | 'strong';

/**
 * The key under which a `Markdown` keeps a copy of its options. It is registered, so that another
 * copy of this package finds it too.
 */
export const instanceOptions: unique symbol = Symbol.for('cmarkly.options');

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

/** A site's rules for links, in Markdown and in raw HTML alike. */
export interface LinkOptions {
  /**
   * Relative URLs are resolved against this, as a browser would: an http(s) URL, or a path from `/`.
   * A bare `#fragment` stays as it is.
   */
  base?: string | undefined;
  /**
   * The site's own hosts. `'*.a.example'` stands for every subdomain, but not for `a.example`. With
   * a port, as in `'localhost:3000'`, only that port counts. The host of `references.baseUrl` is
   * always among them.
   */
  internal?: readonly string[] | undefined;
  /** The attributes for a link to any other host, such as `{ target: '_blank', rel: 'noopener' }`. */
  external?: HtmlAttributes | undefined;
  /** The only schemes that a link may have, whatever `rawHtml` and `unsafe` say. Without colons. */
  schemes?: readonly string[] | undefined;
}

/** A site's rules for images, in Markdown and in raw HTML alike. */
export interface ImageOptions {
  /** Relative URLs are resolved against this: an http(s) URL, or a path from `/`. */
  base?: string | undefined;
  /**
   * The only hosts that images may come from, written as in `links.internal`. Any other image, a
   * `data:` one too, becomes its description. Relative URLs and the host of `base` are allowed.
   */
  hosts?: readonly string[] | undefined;
  /** The attributes for every image, such as `{ loading: 'lazy' }`. */
  attributes?: HtmlAttributes | undefined;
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
   * Links to another site than `references.baseUrl` and `links.internal` get `rel="nofollow"`. On in
   * `github-comment`.
   */
  nofollow?: boolean | undefined;
}

/** The options that turn on a syntax. Each syntax adds its own. */
// biome-ignore lint/suspicious/noEmptyInterface: filled by declaration merging.
export interface SyntaxOptions {}

/** How to read and render a document. An option that is `undefined` counts as not set. */
export interface Options extends GithubOptions, SyntaxOptions, HookOptions {
  /** Only a `Markdown` has this, which lets it be given wherever options are. */
  readonly [instanceOptions]?: object | undefined;

  /** Sets the defaults, which any other option overrides. Default: `'gfm'`. */
  preset?: Preset | undefined;

  /** Tables made of pipes and dashes. On in `gfm`. */
  table?: boolean | undefined;
  /** `~~text~~` and `~text~` become `<del>`. On in `gfm`. */
  strikethrough?: boolean | undefined;
  /** Bare URLs, `www.` names and e-mail addresses become links. On in `gfm`. */
  autolink?: boolean | undefined;
  /** `- [ ]` and `- [x]` become checkboxes. On in `gfm`. */
  tasklist?: boolean | undefined;
  /** With `unsafe`, escapes `<script>`, `<iframe>` and seven more tags. On in `gfm`. */
  tagfilter?: boolean | undefined;
  /** `[^label]` references and their definitions. On in `gfm`. */
  footnotes?: boolean | undefined;

  /**
   * The text is still arriving. In its last block, open spans are closed, and half a marker, tag or
   * URL is not shown.
   */
  partial?: boolean | undefined;
  /** With `partial`, a code block or formula that is still open has `data-incomplete`. On in `chat`. */
  markIncomplete?: boolean | undefined;

  /**
   * The whole text is inline content, as in a title. It has no blocks and no definitions, and its
   * HTML has no `<p>` and no final line end.
   */
  inline?: boolean | undefined;
  /** Markup to show as it was typed. The sanitizer drops the matching tags. */
  disable?: readonly Markup[] | undefined;

  /** The site's rules for links: a base, its own hosts, attributes for the others, and schemes. */
  links?: LinkOptions | undefined;
  /** The site's rules for images: a base, the hosts that they may come from, and attributes. */
  images?: ImageOptions | undefined;
  /** A task's checkbox is enabled, and has the offset of its mark in the text as `data-offset`. */
  interactiveTasks?: boolean | undefined;

  /** Curly quotes, dashes from `--` and `---`, and an ellipsis from `...`. */
  smart?: boolean | undefined;
  /** A line end inside a paragraph becomes `<br />`. Wins over `noBreaks`. */
  hardBreaks?: boolean | undefined;
  /** A line end inside a paragraph becomes a space. */
  noBreaks?: boolean | undefined;
  /** Block elements get a `data-sourcepos` attribute. */
  sourcePositions?: boolean | undefined;
  /** Writes `<pre lang="js">` rather than `<code class="language-js">`. */
  githubPreLang?: boolean | undefined;
  /** Writes what follows a code fence's language into `data-meta`. */
  fullInfoString?: boolean | undefined;
  /** Takes more kinds of `<…>` for inline HTML than CommonMark does. */
  liberalHtmlTag?: boolean | undefined;
  /** Only `~~text~~` is struck, not `~text~`. */
  strikethroughDoubleTilde?: boolean | undefined;
  /** Aligns table cells with `style` rather than `align`. */
  tableStyleAttributes?: boolean | undefined;
  /** The column to wrap text at, or 0 (the default) for none. HTML and XML are never wrapped. */
  width?: number | undefined;

  /**
   * With `'email'`, `toText` puts a link's URL after it in parentheses, and `> ` before quoted
   * lines. Default: `'plain'`.
   */
  textStyle?: 'plain' | 'email' | undefined;

  /** `toMarkdown` keeps the text of all that was parsed and not edited, byte for byte. */
  preserve?: boolean | undefined;
  /** The marker that `toMarkdown` gives bullet lists. Default: `'-'`. */
  bullet?: '-' | '*' | '+' | undefined;
  /** The marker that `toMarkdown` prefers for emphasis and strong text. Default: `'*'`. */
  emphasisMarker?: '*' | '_' | undefined;
  /** The character that `toMarkdown` prefers for code fences. Default: a backtick. */
  fence?: '`' | '~' | undefined;
  /** `toMarkdown` fences every code block, also one that was indented. */
  alwaysFence?: boolean | undefined;
  /** `toMarkdown` pads table cells so that the pipes line up. */
  alignTables?: boolean | undefined;
  /** How `toMarkdown` ends every line. Default: `'lf'`, or with `preserve` as the source does. */
  lineEnding?: 'lf' | 'crlf' | undefined;
  /** Whether `toMarkdown` counts a list's items up, the default, or repeats the first number. */
  numbering?: 'increment' | 'same' | undefined;

  /** Lets raw HTML and every URL through, whatever `rawHtml` says. Only for text you trust. */
  unsafe?: boolean | undefined;
  /**
   * Raw HTML is replaced by a comment (`'omit'`), shown as text (`'escape'`), or reduced to safe
   * tags and attributes (`'sanitize'`). Default: `'omit'`, or `'sanitize'` in the GitHub presets.
   */
  rawHtml?: 'omit' | 'escape' | 'sanitize' | undefined;
  /** What `rawHtml: 'sanitize'` allows beyond its own lists. */
  sanitize?: SanitizeOptions | undefined;

  /**
   * The encoding of bytes that have no byte order mark, as a `TextDecoder` label such as
   * `'windows-1252'`. Default: `'utf-8'`.
   */
  encoding?: string | undefined;
  /** Malformed bytes are `INVALID_ENCODING` (`'error'`, the default) or U+FFFD (`'replace'`). */
  invalidUtf8?: 'error' | 'replace' | undefined;

  /** The largest input. A string counts as its UTF-8 length. Default: 64 MiB. */
  maxInputBytes?: number | undefined;
  /** A document whose definitions the text can refer to. Its footnotes show once the text is in it. */
  context?: Document | undefined;
  /** The most native memory that one document may take. Default: 2 GiB. */
  maxMemoryBytes?: number | undefined;
  /** The deepest nesting of blocks and inlines. Default: 1000. */
  maxDepth?: number | undefined;
  /** The largest output, in UTF-8. Default: 1 MiB plus 100 times the input. */
  maxOutputBytes?: number | undefined;
}

/** The options of a call that returns a promise. */
export interface AsyncOptions extends Options {
  /** Aborting it rejects the call at once, with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** The options of a batch. */
export interface BatchOptions extends AsyncOptions {
  /**
   * Called for each document that fails, in order. Return the HTML to use in its place (it is not
   * escaped), or `undefined` to reject the batch with the error.
   */
  onError?: ((error: MarkdownError, index: number) => string | undefined) | undefined;
  /** The `idSuffix` of each input, in order. */
  idSuffixes?: readonly string[] | undefined;
}
