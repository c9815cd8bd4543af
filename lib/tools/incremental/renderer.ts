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
import { commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { ChunkDecoder, checkInputSize } from '../../parse/chunks.ts';
import type { Input } from '../../parse/input.ts';
import { renderHtml } from '../../render/html/render.ts';
import { SentBlocks, type Update } from './blocks.ts';
import { HighlightCache, SegmentRenderer } from './segment-renderer.ts';
import { SegmentedText } from './segments.ts';

const partial = flagSet('partial');
const headingIds = flagSet('headingIds');

/** Whether a block's HTML may depend on anything in the text, so that it cannot have segments. */
function needsWholeText(settings: Readonly<Settings>): boolean {
  const { hooks, context } = settings;
  const hasIdHook = hasFlag(settings, headingIds) && (hooks?.slug ?? hooks?.slugger) !== undefined;
  return hasIdHook || hooks?.render?.document !== undefined || context !== undefined;
}

/** Renders all of a growing text each time, as one block. */
class WholeText {
  readonly #settings: Readonly<Settings>;
  readonly #sent = new SentBlocks();
  #text = '';

  constructor(settings: Readonly<Settings>) {
    this.#settings = settings;
  }

  append(text: string, isLast: boolean): Update {
    this.#text += text;
    const settings = copySettings(this.#settings);
    setFlags(settings, partial, !isLast);
    // Only the finished text takes ids from the caller's slugger.
    const slugger = settings.hooks?.slugger;
    if (slugger && !isLast) setHooks(settings, { slugger: copyOfSlugger(slugger) });
    const html = renderHtml(this.#text, settings);
    return this.#sent.replace(0, html === '' ? [] : [html]);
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

  constructor(given: Readonly<Settings>) {
    const settings = copySettings(given);
    setFlags(settings, partial, false);
    this.#highlights.install(settings);
    this.#settings = settings;
    this.#chunks = new ChunkDecoder(settings);
    this.#text = needsWholeText(settings)
      ? new WholeText(settings)
      : new SegmentedText(new SegmentRenderer(settings, this.#highlights));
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
  #state: IncrementalState;

  /** Takes the options of `toHtml`. */
  constructor(options?: Options) {
    this.#settings = resolveOptions(options, commonOptions);
    this.#state = new IncrementalState(this.#settings);
  }

  /**
   * Adds a chunk, which may end anywhere, also inside a character.
   *
   * @throws {MarkdownError} If `toHtml` would throw for the text so far.
   */
  feed(chunk: Input): Update {
    return this.#state.feed(chunk);
  }

  /** Ends the text. The renderer is then ready for another, also after an error. */
  finish(): Update {
    const state = this.#state;
    this.#state = new IncrementalState(this.#settings);
    return state.finish();
  }
}
