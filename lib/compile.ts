// `compile`: a page, with the lists that a site needs beside it. It makes no tree.

import { abortable } from './engine/abort.ts';
import { unshare } from './engine/unshare.ts';
import type { UrlKind, WithAsyncHooks } from './options/hooks.ts';
import { noRequest } from './options/pack.ts';
import { resolveOptions } from './options/resolve.ts';
import { defaultSettings, type Settings } from './options/settings.ts';
import { asyncOptions, commonOptions } from './options/table.ts';
import type { AsyncOptions, Options } from './options/types.ts';
import type { Input } from './parse/input.ts';
import { type Renderable, treeOf } from './parse/parse.ts';
import { type Draft, draftOf, draftRequestFor } from './render/hooks/draft.ts';
import { finish, finishAsync } from './render/hooks/finish.ts';
import { ShownItems } from './render/hooks/shown.ts';
import { draftSoon } from './render/html/job.ts';
import { writeWithReport } from './render/native/formats.ts';
import { isWrittenFromTree } from './render/native/tree-input.ts';
import type { PageContents, Request } from './schema/generated/messages.ts';
import { type FoundReference, referenceOf } from './syntax/references/resolve.ts';
import type { HeadingLevel } from './tree/model/types.ts';

/** A reference as `references.resolve` gets it, and whether it stands in a block quote. */
export type CompiledReference = FoundReference & { inQuote: boolean };

/** A task's checkbox. */
export interface CompiledTask {
  checked: boolean;
  /**
   * The index of the character between the task's brackets. It counts UTF-16 units, even if the
   * input was bytes. It is -1 for a task with no source text, such as one that was built or
   * restored from JSON.
   */
  offset: number;
}

/** The URL of a link or an image, as the page has it. */
export interface CompiledLink {
  url: string;
  kind: UrlKind;
}

/** A heading, in Markdown or in raw HTML. */
export interface CompiledHeading {
  level: HeadingLevel;
  /** Without the descriptions of images and the numbers of footnotes. */
  text: string;
  /** Its `id` attribute, or `''` if it has none. */
  id: string;
}

/** A page and what it shows. Each list is in the page's order, and none keeps the input alive. */
export interface Compiled {
  /** What `toHtml` gives. */
  html: string;
  /** Each reference that is a link, as often as it occurs. A pasted URL that is shortened counts. */
  references: CompiledReference[];
  tasks: CompiledTask[];
  /**
   * Each `href`, `src` and `srcset` candidate that is not empty. That includes the links of
   * references, and those to a `#fragment` that footnotes and permalinks have.
   */
  links: CompiledLink[];
  headings: CompiledHeading[];
}

const withoutHooks: Request = {
  ...noRequest,
  draft: { ...draftRequestFor({}, false), contents: true },
};

function requestFor({ hooks }: Readonly<Settings>): Request {
  if (hooks === null) return withoutHooks;
  return { ...noRequest, draft: { ...draftRequestFor(hooks, false), contents: true } };
}

/** The page has passed its own limits by now, and reading it needs none. */
const unlimited: Readonly<Settings> = {
  ...defaultSettings,
  values: {
    ...defaultSettings.values,
    maxInputBytes: Number.MAX_SAFE_INTEGER,
    maxMemoryBytes: Number.MAX_SAFE_INTEGER,
  },
};

/**
 * The links and headings of a page. The draft has them if no hook could change the page. Otherwise
 * the core reads them from the finished HTML.
 */
function contentsOf(draft: Draft, html: string): PageContents {
  if (draft.contents !== null) return draft.contents;
  return writeWithReport('contents', html, unlimited).message?.contents as PageContents;
}

function compiled(draft: Draft, shown: ShownItems, html: string): Compiled {
  const { links, headings } = contentsOf(draft, html);
  return {
    html,
    references: shown.references.map(({ subject, inQuote }) =>
      Object.assign(referenceOf(subject.map(unshare)), { inQuote }),
    ),
    tasks: shown.tasks.map(({ checked, sourceOffset }) => ({ checked, offset: sourceOffset })),
    links: links.map(({ url, kind }) => ({ url: unshare(url), kind })),
    headings: headings.map(({ level, text, id }) => ({
      level: level as HeadingLevel,
      text: unshare(text),
      id: unshare(id),
    })),
  };
}

/** `compile`, with options that are already checked. */
export function compileWith(input: Renderable, settings: Readonly<Settings>): Compiled {
  const given = isWrittenFromTree(input, settings) ? treeOf(input, settings) : (input as Input);
  // A request for the contents always gets a draft.
  const draft = draftOf(given, settings, requestFor(settings)) as Draft;
  const shown = new ShownItems(draft);
  return compiled(draft, shown, finish(draft, settings, { shown }));
}

/** `compileAsync`, with options that are already checked. */
export function compileAsyncWith(
  input: Renderable,
  settings: Readonly<Settings>,
): Promise<Compiled> {
  return abortable(settings.signal, async () => {
    const draft = (await draftSoon(input, settings, requestFor(settings))) as Draft;
    const shown = new ShownItems(draft);
    return compiled(draft, shown, await finishAsync(draft, settings, shown));
  });
}

/**
 * Renders Markdown or a node to HTML, and lists the references, tasks, links and headings that the
 * page shows.
 *
 * @throws {MarkdownError} If the input is past a limit, or its bytes cannot be decoded.
 * @example
 * compile('- [x] Read [this](/a)').tasks; // [{ checked: true, offset: 3 }]
 */
export function compile(input: Renderable, options?: Options): Compiled {
  return compileWith(input, resolveOptions(options, commonOptions));
}

/** Like {@link compile}, but hooks may return promises, and long text goes to the thread pool. */
export async function compileAsync(
  input: Renderable,
  options?: WithAsyncHooks<AsyncOptions>,
): Promise<Compiled> {
  return compileAsyncWith(input, resolveOptions(options, asyncOptions));
}
