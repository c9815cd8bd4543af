import { flagSet } from '../../options/flags.ts';
import { resolveOptions } from '../../options/resolve.ts';
import { copySettings, type Settings, setFlags, setHooks } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import type { Input } from '../../parse/input.ts';
import { Arrivals } from './arrivals.ts';
import { Highlights } from './highlights.ts';
import { PiecedText } from './pieces.ts';
import type { Update } from './update.ts';
import { needsWholeText, WholeText } from './whole.ts';

/** What is kept about one text. */
interface Stream {
  readonly arrivals: Arrivals;
  readonly highlights: Highlights;
  readonly text: PiecedText | WholeText;
}

function startStream(base: Readonly<Settings>): Stream {
  const settings = copySettings(base);
  setFlags(settings, flagSet('partial'), false);
  const highlights = new Highlights();
  const highlight = settings.hooks?.highlight;
  if (highlight) setHooks(settings, { highlight: highlights.wrap(highlight) });
  return {
    arrivals: new Arrivals(settings),
    highlights,
    text: needsWholeText(settings) ? new WholeText(settings) : new PiecedText(settings, highlights),
  };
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
  #stream: Stream;

  /** Takes the options of `toHtml`. */
  constructor(options?: Options) {
    this.#settings = resolveOptions(options, commonOptions);
    this.#stream = startStream(this.#settings);
  }

  /**
   * Adds a chunk, which may end anywhere, also inside a character.
   *
   * @throws {MarkdownError} If `toHtml` would throw for the text so far.
   */
  feed(chunk: Input): Update {
    const { arrivals, highlights, text } = this.#stream;
    const added = arrivals.add(chunk);
    const update = text.append(added, arrivals.bytes, false);
    highlights.age();
    return update;
  }

  /** Ends the text. The renderer is then ready for another, also after an error. */
  finish(): Update {
    const { arrivals, text } = this.#stream;
    this.#stream = startStream(this.#settings);
    const added = arrivals.end();
    return text.append(added, arrivals.bytes, true);
  }
}
