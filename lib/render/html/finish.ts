// Takes a draft through the hooks to its page, at once or as their promises settle.

import type { Hooks, Settings } from '../../options/settings.ts';
import { assemble } from './assemble.ts';
import { codeForm, type Draft } from './draft.ts';
import type { PlaceTracker } from './places.ts';
import { askCode, askOffers, askUrls, handled } from './questions.ts';
import { refill } from './refill.ts';

/** The page of a draft, in a call that cannot wait. */
export function finish(
  draft: Draft | string,
  settings: Readonly<Settings>,
  tracker?: PlaceTracker,
): string {
  if (typeof draft === 'string') return draft;
  const hooks = settings.hooks as Hooks;
  if (draft.hasOffers && hooks.linkResolver) askOffers([draft], hooks.linkResolver, null);
  for (const hole of draft.holes) askUrls(hole, hooks, null);
  refill(draft, settings);
  return assemble(draft, hooks, true, tracker);
}

/**
 * Finishes the drafts of a call that can wait. Every hook is asked as soon as it can be, so that
 * their promises run together. Offered links wait for `close`, and are then resolved in one call.
 */
export class Finisher {
  readonly #settings: Readonly<Settings>;
  readonly #hooks: Hooks;
  readonly #offering: Draft[] = [];
  #verdicts: Promise<unknown> | undefined;
  #startVerdicts: (() => void) | undefined;

  constructor(settings: Readonly<Settings>) {
    this.#settings = settings;
    this.#hooks = settings.hooks ?? {};
  }

  /** The page of a draft, or its promise if a hook has to be waited for. */
  add(draft: Draft | string): string | Promise<string> {
    if (typeof draft === 'string') return draft;
    this.#checkSignal();
    const pending: Promise<unknown>[] = [];
    for (const hole of draft.holes) {
      if (hole.form === codeForm) askCode(hole, this.#hooks, pending);
      else if (hole.offer === null) askUrls(hole, this.#hooks, pending);
    }
    if (draft.hasOffers) pending.push(this.#askOffered(draft));
    if (pending.length === 0) return this.#complete(draft);
    return Promise.all(pending).then(() => this.#complete(draft));
  }

  /** Says that no draft will follow. */
  close(): void {
    this.#startVerdicts?.();
  }

  async #askOffered(draft: Draft): Promise<unknown> {
    this.#offering.push(draft);
    this.#verdicts ??= handled(this.#resolveOnClose());
    await this.#verdicts;
    this.#checkSignal();
    const pending: Promise<unknown>[] = [];
    for (const hole of draft.holes) if (hole.offer !== null) askUrls(hole, this.#hooks, pending);
    return pending.length > 0 ? Promise.all(pending) : undefined;
  }

  async #resolveOnClose(): Promise<void> {
    await new Promise<void>((start) => {
      this.#startVerdicts = start;
    });
    this.#checkSignal();
    const { linkResolver } = this.#hooks;
    const pending: Promise<unknown>[] = [];
    if (linkResolver) askOffers(this.#offering, linkResolver, pending);
    await pending[0];
  }

  #complete(draft: Draft): string {
    this.#checkSignal();
    refill(draft, this.#settings);
    return assemble(draft, this.#hooks, false);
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
): string | Promise<string> {
  if (typeof draft === 'string') return draft;
  const finisher = new Finisher(settings);
  const page = finisher.add(draft);
  finisher.close();
  return page;
}
