import { byteLength } from '../../engine/runtime.ts';
import { flagSet } from '../../options/flags.ts';
import { resolveOptions } from '../../options/resolve.ts';
import { copySettings, type Settings, setFlags, setHooks } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { ChunkDecoder, checkInputSize } from '../../parse/chunks.ts';
import type { Input } from '../../parse/input.ts';
import { Highlights } from './highlights.ts';
import { PiecedText } from './pieces.ts';
import type { Update } from './update.ts';
import { needsWholeText, WholeText } from './whole.ts';

/** What is kept about one text. */
interface Stream {
  readonly chunks: ChunkDecoder;
  /** The size of the text so far, in UTF-8. */
  inputBytes: number;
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
    chunks: new ChunkDecoder(settings),
    inputBytes: 0,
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
    const stream = this.#stream;
    stream.chunks.add(chunk);
    const update = this.#append(stream, stream.chunks.take(), false);
    stream.highlights.age();
    return update;
  }

  /** Ends the text. The renderer is then ready for another, also after an error. */
  finish(): Update {
    const stream = this.#stream;
    this.#stream = startStream(this.#settings);
    return this.#append(stream, stream.chunks.end(), true);
  }

  #append(stream: Stream, text: string, isLast: boolean): Update {
    stream.inputBytes += byteLength(text);
    checkInputSize(stream.inputBytes, this.#settings);
    return stream.text.append(text, stream.inputBytes, isLast);
  }
}
