// Takes a draft through the hooks to its page, at once or as their promises settle.

import { byteLength } from '../../engine/runtime.ts';
import { flagSet } from '../../options/flags.ts';
import { type Hooks, hasFlag, type Settings } from '../../options/settings.ts';
import { askHighlight, askResolver, askRewriteUrl, handled } from './ask.ts';
import { type Assembly, assemble, assembleParts, type Html, type Observers } from './assemble.ts';
import type { Draft } from './draft.ts';
import { refill } from './refill.ts';
import type { ShownItems } from './shown.ts';

const noHooks: Hooks = {};

const sourcePositions = flagSet('sourcePositions');
const noObservers: Observers = {};

/** Has the core write the holes that the answers so far have changed. */
function refilled(
  draft: Draft,
  settings: Readonly<Settings>,
  { tracker, shown }: Observers,
  checkSignal?: () => void,
): Assembly {
  const fillings = refill(draft, settings);
  shown?.fill(fillings);
  const hasPositions = hasFlag(settings, sourcePositions);
  const hooks = settings.hooks ?? noHooks;
  return { draft, fillings, hooks, hasPositions, checkSignal, tracker, shown };
}

/** Asks all hooks but `highlight` and `render`, which are called as the page is put together. */
function prepare(draft: Draft, settings: Readonly<Settings>, observers: Observers): Assembly {
  const hooks = settings.hooks ?? noHooks;
  if (hooks.linkResolver) askResolver([draft], hooks.linkResolver, null);
  for (let hole = 0; hole < draft.holes.length; hole++) askRewriteUrl(draft, hole, hooks, null);
  return refilled(draft, settings, observers);
}

/** The page of a draft, in a call that cannot wait. */
export function finish(
  draft: Draft | string,
  settings: Readonly<Settings>,
  observers: Observers = noObservers,
): string {
  if (typeof draft === 'string') return draft;
  return assemble(prepare(draft, settings, observers)) as string;
}

/** A page as a string for each part of its draft. */
export interface FinishedParts {
  readonly parts: readonly string[];
  /** By how many bytes the answers about links have changed what counts against `maxOutputBytes`. */
  readonly addedBytes: number;
}

/** Like `finish`, for a draft that is in parts. */
export function finishParts(draft: Draft | string, settings: Readonly<Settings>): FinishedParts {
  if (typeof draft === 'string') return { parts: [draft], addedBytes: 0 };
  const assembly = prepare(draft, settings, noObservers);
  // What `highlight` and `render` return does not count, so the page is measured without them.
  const plain = { ...assembly, hooks: noHooks };
  const addedBytes =
    assembly.fillings.length > 0 ? byteLength(assemble(plain) as string) - draft.bytes : 0;
  return { parts: assembleParts(assembly) as string[], addedBytes };
}

/**
 * Finishes the drafts of a call that can wait. Every hook is asked as soon as it can be, so that
 * their promises run together. Offered links wait for `close`, and are then resolved in one call.
 */
export class Finisher {
  readonly #settings: Readonly<Settings>;
  readonly #hooks: Hooks;
  readonly #draftsWithOffers: Draft[] = [];
  #verdicts: Promise<unknown> | undefined;
  #startVerdicts: (() => void) | undefined;

  constructor(settings: Readonly<Settings>) {
    this.#settings = settings;
    this.#hooks = settings.hooks ?? noHooks;
  }

  /** The page of a draft, or its promise if a hook has to be waited for. */
  add(draft: Draft | string, shown?: ShownItems): Html {
    if (typeof draft === 'string') return draft;
    this.#checkSignal();
    const pending: Promise<unknown>[] = [];
    let hasOffers = false;
    draft.holes.forEach(({ payload, offer }, hole) => {
      if (payload.kind === 'code') askHighlight(draft, hole, this.#hooks, pending);
      else if (offer === null) askRewriteUrl(draft, hole, this.#hooks, pending);
      else hasOffers = true;
    });
    if (hasOffers) pending.push(this.#askAboutOffers(draft));
    if (pending.length === 0) return this.#complete(draft, shown);
    return Promise.all(pending).then(() => this.#complete(draft, shown));
  }

  /** Says that no draft will follow. */
  close(): void {
    this.#startVerdicts?.();
  }

  /** `rewriteUrl` sees the URL that the resolver has given, so it has to wait for the verdicts. */
  async #askAboutOffers(draft: Draft): Promise<unknown> {
    this.#draftsWithOffers.push(draft);
    this.#verdicts ??= handled(this.#resolveOnClose());
    await this.#verdicts;
    this.#checkSignal();
    const pending: Promise<unknown>[] = [];
    draft.holes.forEach(({ offer }, hole) => {
      if (offer !== null) askRewriteUrl(draft, hole, this.#hooks, pending);
    });
    return pending.length > 0 ? Promise.all(pending) : undefined;
  }

  async #resolveOnClose(): Promise<void> {
    await new Promise<void>((start) => {
      this.#startVerdicts = start;
    });
    this.#checkSignal();
    const { linkResolver } = this.#hooks;
    const pending: Promise<unknown>[] = [];
    if (linkResolver) askResolver(this.#draftsWithOffers, linkResolver, pending);
    await pending[0];
  }

  #complete(draft: Draft, shown: ShownItems | undefined): Html {
    this.#checkSignal();
    return assemble(refilled(draft, this.#settings, { shown }, () => this.#checkSignal()));
  }

  /** An aborted call has been rejected already, and must run no more hooks. */
  #checkSignal(): void {
    const { signal } = this.#settings;
    if (signal?.aborted) throw signal.reason;
  }
}

/** The page of a draft, or its promise, in a call that can wait. */
export function finishAsync(
  draft: Draft | string,
  settings: Readonly<Settings>,
  shown?: ShownItems,
): Html {
  if (typeof draft === 'string') return draft;
  const finisher = new Finisher(settings);
  const page = finisher.add(draft, shown);
  finisher.close();
  return page;
}
