// Has the core render one segment of a text, and takes the result through the hooks.

import type { Reply } from '../../engine/reply.ts';
import { MarkdownError } from '../../errors/markdown-error.ts';
import { flagSet } from '../../options/flags.ts';
import { noRequest } from '../../options/pack.ts';
import {
  copySettings,
  type Hooks,
  hasFlag,
  numberOf,
  type Settings,
  setFlags,
  setHooks,
  setValue,
} from '../../options/settings.ts';
import { type Draft, draftIn, draftOf, draftRequestFor } from '../../render/hooks/draft.ts';
import { type FinishedParts, finishParts } from '../../render/hooks/finish.ts';
import { writeWithReport } from '../../render/native/formats.ts';
import type {
  DraftRequest,
  InnerCuts,
  Report,
  Request,
  SegmentReport,
  SegmentRequest,
} from '../../schema/generated/messages.ts';
import { defaultOutputLimit } from '../../schema/settings.ts';

type Highlight = NonNullable<Hooks['highlight']>;
type Highlighted = Map<string, Answer>;

/** What `highlight` has returned for some code. */
interface Answer {
  readonly html: ReturnType<Highlight>;
  /**
   * The value of `incomplete` that the hook read, or undefined if it never read it. In that case
   * the answer still holds once the fence is closed.
   */
  readonly incomplete: boolean | undefined;
}

function ask(highlight: Highlight, ...[code, language, details]: Parameters<Highlight>): Answer {
  let incomplete: boolean | undefined;
  const html = highlight(code, language, {
    info: details.info,
    get incomplete(): boolean {
      incomplete = details.incomplete;
      return incomplete;
    },
  });
  return { html, incomplete };
}

/** A segment that the core has rendered, before any hook has run. */
export interface Rendering {
  readonly text: string;
  readonly request: Request;
  /** Whether more text may follow it, so that it is rendered with `partial`. */
  readonly isOpen: boolean;
  readonly report: SegmentReport;
  readonly draft: Draft | string;
}

const partial = flagSet('partial');
const sourcePositions = flagSet('sourcePositions');

/**
 * The least bytes between two cuts inside a block. A feed renders up to this much besides its own
 * line, and each cut costs two more renders and a segment. Tests lower it, to cut short texts too.
 */
export const innerCutSpacing = { bytes: 256 };

/** Where blocks may be cut, or null if each must be rendered whole. */
function innerCutsFor(settings: Readonly<Settings>): InnerCuts | null {
  // A `render` hook is given a whole node, and a block's position says where the block ends.
  if (settings.hooks?.render !== undefined || hasFlag(settings, sourcePositions)) return null;
  return { spacing: innerCutSpacing.bytes, inFences: settings.hooks?.highlight === undefined };
}

/** Whether a footnote may be rendered in parts. It may not if a hook needs its whole HTML. */
function canSplitFootnotes({ hooks }: Readonly<Settings>): boolean {
  return hooks?.render?.paragraph === undefined && hooks?.render?.footnoteDefinition === undefined;
}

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
    const cached: Highlight = (code, language, { info, incomplete }) => {
      const key = `${info}\n${code}`;
      const known = [this.#final, this.#current, this.#previous]
        .map((each) => each.get(key))
        .find((each) => each !== undefined && (each.incomplete ?? incomplete) === incomplete);
      const answer = known ?? ask(highlight, code, language, { info, incomplete });
      (this.isFinal ? this.#final : this.#current).set(key, answer);
      return answer.html;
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
  /** These two are the same in the request for each segment. */
  readonly innerCuts: InnerCuts | null;
  readonly splitsFootnotes: boolean;
  readonly #closedSettings: Settings;
  readonly #openSettings: Settings;
  readonly #highlights: HighlightCache;
  readonly #givenLimit: number | undefined;
  /** What the hooks need of a draft. */
  readonly #hookedDraft: DraftRequest;
  /** `#hookedDraft` without the hooks that need a tree. Only a call on text can find cuts. */
  readonly #textDraft: DraftRequest;

  /** @param settings They must not have `partial`. */
  constructor(settings: Readonly<Settings>, highlights: HighlightCache) {
    this.#closedSettings = copySettings(settings);
    this.#openSettings = copySettings(settings);
    setFlags(this.#openSettings, partial, true);
    this.#highlights = highlights;
    this.innerCuts = innerCutsFor(settings);
    this.splitsFootnotes = canSplitFootnotes(settings);
    this.#givenLimit = numberOf(settings, 'maxOutputBytes');
    this.#hookedDraft = draftRequestFor(settings.hooks ?? {}, false);
    this.#textDraft = { ...this.#hookedDraft, hookedTypes: [], hooksHeadings: false };
    this.#updateLimit();
  }

  /** The most bytes that the whole output may have. */
  get maxOutputBytes(): number {
    return this.#givenLimit ?? defaultOutputLimit(this.inputBytes);
  }

  /**
   * The size at which to give up before an update is complete, to spare memory. Until then a segment
   * may shrink when it is rendered again, or when a hook shortens its URLs.
   */
  get mostUnsettledBytes(): number {
    const limit = this.maxOutputBytes;
    return 2 * limit + (this.#hasHooks ? defaultOutputLimit(this.inputBytes) : 0);
  }

  /** Whether `finish` may call one of the user's functions. */
  needsHooks({ draft }: Rendering): boolean {
    if (this.#hookedDraft.hookedTypes.length > 0) return true;
    return typeof draft !== 'string' && draft.holes.length > 0;
  }

  get #hasHooks(): boolean {
    return this.#closedSettings.hooks !== null;
  }

  /**
   * Renders a segment. No hook is called.
   *
   * @param sourceOffset How many UTF-16 units of the text come before it.
   */
  render(text: string, sourceOffset: number, segment: SegmentRequest, isOpen: boolean): Rendering {
    // A draft takes the limit with it, so with hooks it must be up to date.
    if (this.#hasHooks) this.#updateLimit();
    const request = { ...noRequest, draft: this.#textDraft, segment, sourceOffset };
    const reply = this.#call(text, request, isOpen);
    const report = reply.message?.segment as SegmentReport;
    return { text, request, isOpen, report, draft: draftIn(reply) };
  }

  /**
   * Runs the hooks. The first part is the segment's own HTML. If it adds to the footnotes, then the
   * opening of their section follows, each of its `footnoteParts`, and the section's closing.
   */
  finish({ text, request, isOpen, draft }: Rendering): FinishedParts {
    const settings = isOpen ? this.#openSettings : this.#closedSettings;
    this.#highlights.isFinal = !isOpen;
    if (this.#hookedDraft.hookedTypes.length === 0) return finishParts(draft, settings);
    const hooked = { ...request, draft: this.#hookedDraft };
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
