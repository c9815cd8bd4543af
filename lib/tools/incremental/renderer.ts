// `IncrementalRenderer`: decodes a text's chunks, and renders it by segments or else as a whole.

import { byteLength } from '../../engine/runtime.ts';
import { flagSet } from '../../options/flags.ts';
import { resolveOptions } from '../../options/resolve.ts';
import {
  copySettings,
  hasFlag,
  type Settings,
  setFlags,
  setHooks,
} from '../../options/settings.ts';
import { copyOfSlugger } from '../../options/slugger.ts';
import { commonOptions, type OptionTable } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { booleanValidator } from '../../options/validators.ts';
import { ChunkDecoder, checkInputSize } from '../../parse/chunks.ts';
import type { Input } from '../../parse/input.ts';
import { renderHtml } from '../../render/html/render.ts';
import { Page } from './page.ts';
import { HighlightCache, SegmentRenderer } from './segment-renderer.ts';
import { SegmentedText } from './segments.ts';
import type { Update } from './update.ts';

/** The options of `toHtml`, and one for the updates. */
export interface IncrementalOptions extends Options {
  /**
   * Send only the part of a block that has changed. Each update then has `keep`. Use it wherever
   * updates cross a network, since a long table is otherwise sent whole on every feed. Default `false`.
   */
  patches?: boolean | undefined;
}

const incrementalOptions: OptionTable = new Map([
  ...commonOptions,
  // It changes no setting. The constructor reads it.
  ['patches', { validator: booleanValidator, apply: () => undefined }],
]);

const partial = flagSet('partial');
const headingIds = flagSet('headingIds');
const inline = flagSet('inline');

/** Whether a block's HTML may depend on anything in the text, so that it cannot have segments. */
function needsWholeText(settings: Readonly<Settings>): boolean {
  const { hooks, context } = settings;
  const hasIdHook = hasFlag(settings, headingIds) && (hooks?.slug ?? hooks?.slugger) !== undefined;
  if (hasIdHook || hooks?.render?.document !== undefined) return true;
  return context !== undefined || hasFlag(settings, inline);
}

/** Renders all of a growing text each time, as one block. */
class WholeText {
  readonly #settings: Readonly<Settings>;
  readonly #page: Page;
  #text = '';

  constructor(settings: Readonly<Settings>, page: Page) {
    this.#settings = settings;
    this.#page = page;
  }

  append(text: string, isLast: boolean): Update {
    this.#text += text;
    const settings = copySettings(this.#settings);
    setFlags(settings, partial, !isLast);
    // Only the finished text takes ids from the caller's slugger.
    const slugger = settings.hooks?.slugger;
    if (slugger && !isLast) setHooks(settings, { slugger: copyOfSlugger(slugger) });
    const html = renderHtml(this.#text, settings);
    this.#page.noteChange(0);
    return this.#page.update([{ html, blockStart: 0 }], true);
  }
}

/** All that is kept about one text, from its first chunk to its end. */
class IncrementalState {
  readonly #settings: Settings;
  readonly #chunks: ChunkDecoder;
  readonly #highlights = new HighlightCache();
  readonly #text: SegmentedText | WholeText;
  /** The size of the text so far, in UTF-8. */
  #inputBytes = 0;

  constructor(given: Readonly<Settings>, sendsPatches: boolean) {
    const settings = copySettings(given);
    setFlags(settings, partial, false);
    this.#highlights.install(settings);
    this.#settings = settings;
    this.#chunks = new ChunkDecoder(settings);
    const page = new Page(sendsPatches);
    this.#text = needsWholeText(settings)
      ? new WholeText(settings, page)
      : new SegmentedText(
          new SegmentRenderer(settings, this.#highlights),
          page,
          settings.maxMemoryBytes,
        );
  }

  feed(chunk: Input): Update {
    this.#chunks.add(chunk);
    const update = this.#append(this.#chunks.take(), false);
    this.#highlights.endUpdate();
    return update;
  }

  finish(): Update {
    return this.#append(this.#chunks.end(), true);
  }

  #append(text: string, isLast: boolean): Update {
    this.#inputBytes += byteLength(text);
    checkInputSize(this.#inputBytes, this.#settings);
    return this.#text.append(text, isLast, this.#inputBytes);
  }
}

/**
 * Renders a text as it arrives, and says which blocks of HTML have changed. Joined, the blocks are
 * `toHtml` of the text so far with `partial`, and after `finish` they are `toHtml` of the whole.
 *
 * @example
 * const renderer = new IncrementalRenderer();
 * renderer.feed('# Hi\n\n**bo'); // { from: 0, blocks: ['<h1>Hi</h1>\n', '<p><strong>bo</strong></p>\n'] }
 * renderer.feed('ld'); // { from: 1, blocks: ['<p><strong>bold</strong></p>\n'] }
 */
export class IncrementalRenderer {
  readonly #settings: Readonly<Settings>;
  readonly #sendsPatches: boolean;
  #state: IncrementalState;

  /** Takes the options of `toHtml`, and `patches`. */
  constructor(options?: IncrementalOptions) {
    this.#settings = resolveOptions(options, incrementalOptions);
    this.#sendsPatches = options?.patches === true && Object.hasOwn(options, 'patches');
    this.#state = new IncrementalState(this.#settings, this.#sendsPatches);
  }

  /**
   * Adds a chunk, which may end anywhere, also inside a character.
   *
   * @throws {MarkdownError} If `toHtml` would throw for the text so far, or if what the stream
   * keeps is past `maxMemoryBytes`.
   */
  feed(chunk: Input): Update {
    return this.#state.feed(chunk);
  }

  /** Ends the text. The renderer is then ready for another, also after an error. */
  finish(): Update {
    const state = this.#state;
    this.#state = new IncrementalState(this.#settings, this.#sendsPatches);
    return state.finish();
  }
}
