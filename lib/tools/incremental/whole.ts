// For the options under which a block's HTML may depend on anything in the text.

import { flagSet } from '../../options/flags.ts';
import {
  copySettings,
  hasFlag,
  type Settings,
  setFlags,
  setHooks,
} from '../../options/settings.ts';
import { copyOfSlugger } from '../../options/slugger.ts';
import { renderHtml } from '../../render/html/render.ts';
import { SentBlocks, type Update } from './update.ts';

const partial = flagSet('partial');
const headingIds = flagSet('headingIds');

/** Whether the text has to be one block. */
export function needsWholeText(settings: Readonly<Settings>): boolean {
  const { hooks, context } = settings;
  const hasIdHook = hasFlag(settings, headingIds) && (hooks?.slug ?? hooks?.slugger) !== undefined;
  return hasIdHook || hooks?.render?.document !== undefined || context !== undefined;
}

/** Renders all of a growing text each time. */
export class WholeText {
  readonly #settings: Readonly<Settings>;
  readonly #sent = new SentBlocks();
  #text = '';

  constructor(settings: Readonly<Settings>) {
    this.#settings = settings;
  }

  append(text: string, _inputBytes: number, isLast: boolean): Update {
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
