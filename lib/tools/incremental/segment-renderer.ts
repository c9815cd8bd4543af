// Has the core render one segment of a text, and takes the result through the hooks.

import type { Reply } from '../../engine/reply.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import { flagSet } from '../../options/flags.ts';
import { noRequest } from '../../options/pack.ts';
import {
  copySettings,
  type Hooks,
  numberOf,
  type Settings,
  setFlags,
  setHooks,
  setValue,
} from '../../options/settings.ts';
import { type Draft, draftIn, draftOf, draftRequestFor } from '../../render/hooks/draft.ts';
import { finishParts } from '../../render/hooks/finish.ts';
import { writeWithReport } from '../../render/native/formats.ts';
import type {
  DraftRequest,
  Report,
  Request,
  SegmentReport,
  SegmentRequest,
} from '../../schema/generated/messages.ts';
import { defaultOutputLimit } from '../../schema/settings.ts';

type Highlight = NonNullable<Hooks['highlight']>;
type Highlighted = Map<string, ReturnType<Highlight>>;

/** A segment that the core has rendered, before any hook has run. */
export interface Rendering {
  readonly text: string;
  readonly request: SegmentRequest;
  /** Whether more text may follow it, so that it is rendered with `partial`. */
  readonly isOpen: boolean;
  readonly report: SegmentReport;
  readonly draft: Draft | string;
}

const partial = flagSet('partial');

/**
 * Remembers what `highlight` has answered. A finished code block is kept for good. A block that is
 * still growing is kept for one update only, or each of its states would stay in memory.
 */
export class HighlightCache {
  /** Whether the code that is being asked about will stay as it is. */
  isFinal = false;
  readonly #final: Highlighted = new Map();
  #current: Highlighted = new Map();
  #previous: Highlighted = new Map();

  /** Makes the settings' `highlight` hook be asked only about code that is new. */
  install(settings: Settings): void {
    const highlight = settings.hooks?.highlight;
    if (highlight === undefined) return;
    const cached: Highlight = (code, language, details) => {
      const key = `${details.info}\n${code}`;
      const known = [this.#final, this.#current, this.#previous].find((each) => each.has(key));
      const answer = known ? known.get(key) : highlight(code, language, details);
      (this.isFinal ? this.#final : this.#current).set(key, answer);
      return answer;
    };
    setHooks(settings, { highlight: cached });
  }

  /** Forgets the unfinished code that the last update did not ask about. */
  endUpdate(): void {
    if (this.#current.size === 0) return;
    this.#previous = this.#current;
    this.#current = new Map();
  }
}

/** Renders the segments of one text. */
export class SegmentRenderer {
  /** The size of the whole text so far, in UTF-8. The default of `maxOutputBytes` grows with it. */
  inputBytes = 0;
  readonly #closedSettings: Settings;
  readonly #openSettings: Settings;
  readonly #highlights: HighlightCache;
  readonly #givenLimit: number | undefined;
  /** What the hooks need of a draft. */
  readonly #hookedDraft: DraftRequest;
  /** The same without what needs a tree, since only a call that parses text can find cuts. */
  readonly #textDraft: DraftRequest;

  /** @param settings They must not have `partial`. */
  constructor(settings: Readonly<Settings>, highlights: HighlightCache) {
    this.#closedSettings = copySettings(settings);
    this.#openSettings = copySettings(settings);
    setFlags(this.#openSettings, partial, true);
    this.#highlights = highlights;
    this.#givenLimit = numberOf(settings, 'maxOutputBytes');
    this.#hookedDraft = draftRequestFor(settings.hooks ?? {}, false);
    this.#textDraft = { ...this.#hookedDraft, hookedTypes: [], hooksHeadings: false };
    this.#updateLimit();
  }

  /** The most bytes that the whole output may have. */
  get maxOutputBytes(): number {
    return this.#givenLimit ?? defaultOutputLimit(this.inputBytes);
  }

  /** Whether `finish` may call one of the user's functions. */
  get hasHooks(): boolean {
    return this.#closedSettings.hooks !== null;
  }

  /** Renders a segment. No hook is called. */
  render(text: string, request: SegmentRequest, isOpen: boolean): Rendering {
    // A draft takes the limit with it, so with hooks it must be up to date.
    if (this.hasHooks) this.#updateLimit();
    const reply = this.#call(
      text,
      { ...noRequest, draft: this.#textDraft, segment: request },
      isOpen,
    );
    const report = reply.message?.segment as SegmentReport;
    return { text, request, isOpen, report, draft: draftIn(reply) };
  }

  /**
   * Runs the hooks. The result has the segment's own HTML. If the segment has footnotes, then the
   * opening of their section follows, each footnote, and the section's closing.
   */
  finish({ text, request, isOpen, draft }: Rendering): readonly string[] {
    const settings = isOpen ? this.#openSettings : this.#closedSettings;
    this.#highlights.isFinal = !isOpen;
    if (this.#hookedDraft.hookedTypes.length === 0) return finishParts(draft, settings);
    const hooked = { ...noRequest, draft: this.#hookedDraft, segment: request };
    return finishParts(draftOf(text, settings, hooked), settings);
  }

  #call(text: string, request: Request, isOpen: boolean): Reply<Report> {
    const settings = isOpen ? this.#openSettings : this.#closedSettings;
    try {
      return writeWithReport('html', text, settings, request);
    } catch (error) {
      // New settings cost a feed much of its time, so the limit is raised only when it may matter.
      if (!(error instanceof MarkdownError && this.#updateLimit())) throw error;
      return writeWithReport('html', text, settings, request);
    }
  }

  /** Returns whether the limit in the settings was out of date. */
  #updateLimit(): boolean {
    const limit = this.maxOutputBytes;
    if (numberOf(this.#closedSettings, 'maxOutputBytes') === limit) return false;
    setValue(this.#closedSettings, 'maxOutputBytes', limit);
    this.#openSettings.values = this.#closedSettings.values;
    return true;
  }
}
