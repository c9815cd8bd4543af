// Has the core render one piece of a text.

import { native } from '../../engine/native.ts';
import { errorFromFailure } from '../../errors/failure.ts';
import { type FlagSet, flagSet, union } from '../../options/flags.ts';
import { packCall } from '../../options/pack.ts';
import { copySettings, numberOf, type Settings, setValue } from '../../options/settings.ts';
import { renderHtml } from '../../render/html/render.ts';
import { defaultOutputLimit, formatNames } from '../../schema/settings.ts';
import { type Report, readResult } from './report.ts';

const html = formatNames.indexOf('html');
const partial = flagSet('partial');
const reportsCarry = flagSet('reportsCarry');

/** Renders pieces with one set of options, which does not have `partial`. */
export class PieceWriter {
  readonly #settings: Readonly<Settings>;
  readonly #ownLimit: number | undefined;
  readonly #openFlags: FlagSet;
  /** With the limit that is in force. */
  #limited: Readonly<Settings>;
  #limit = 0;
  #inputBytes = 0;

  constructor(settings: Readonly<Settings>) {
    this.#settings = this.#limited = settings;
    this.#ownLimit = numberOf(settings, 'maxOutputBytes');
    this.#openFlags = union(settings.flags, partial);
    this.#raiseLimit();
  }

  /** The most bytes that the whole output may have. */
  get maxOutputBytes(): number {
    return this.#ownLimit ?? defaultOutputLimit(this.#inputBytes);
  }

  /** Says how long the whole text is. */
  grow(inputBytes: number): void {
    this.#inputBytes = inputBytes;
  }

  /** A piece's HTML without hooks, and its report. */
  write(text: string, given: string, isOpen: boolean): [html: string, report: Report] {
    const flags = union(isOpen ? this.#openFlags : this.#settings.flags, reportsCarry);
    const { words, pool } = packCall({
      flags,
      values: { ...this.#limited.values, carried: given },
    });
    const result = native.render(text, words, pool, html);
    if (typeof result === 'string') return readResult(result);
    if (this.#limit === this.maxOutputBytes) throw errorFromFailure(result);
    // The limit grows with every feed, and is packed again only when it may matter.
    this.#raiseLimit();
    return this.write(text, given, isOpen);
  }

  /** A piece's HTML, for options that have hooks. */
  writeWithHooks(text: string, given: string, isOpen: boolean): string {
    if (this.#limit !== this.maxOutputBytes) this.#raiseLimit();
    const settings = copySettings(this.#limited);
    setValue(settings, 'carried', given);
    if (isOpen) settings.flags = this.#openFlags;
    return renderHtml(text, settings);
  }

  #raiseLimit(): void {
    this.#limit = this.maxOutputBytes;
    const settings = copySettings(this.#settings);
    setValue(settings, 'maxOutputBytes', this.#limit);
    this.#limited = settings;
  }
}
