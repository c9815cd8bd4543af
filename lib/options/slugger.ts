// Heading ids that are made in JavaScript, for the hooks `slug` and `slugger`.

import { native } from '../engine/native.ts';
import { argumentError } from '../errors/argument-error.ts';
import { duplicateId, errorFromFailure } from '../errors/failure.ts';
import { noValues } from '../schema/generated/values.ts';
import { type FlagSet, flagSet } from './flags.ts';
import { packCall } from './pack.ts';

/** github-slugger's slug, as the flags `keepIdCase` and `foldIdAccents` vary it. */
export function slugOf(text: string, flags: FlagSet): string {
  const { words, pool } = packCall({ flags, values: noValues });
  const slug = native.slug(text, words, pool);
  if (typeof slug === 'string') return slug;
  throw errorFromFailure(slug);
}

/** What happens when an id is already taken: the number of its first repeat, or an error. */
export type Repeats = 1 | 2 | 'error';

/** The ids that are taken. binding/render/html/ids/heading_ids.cc counts the same way. */
export class IdRegister {
  /** How often each id has been asked for again. */
  readonly #repeats = new Map<string, number>();
  /** What each heading asked for and got, so that listing it and rendering it agree. */
  readonly #claims = new WeakMap<object, readonly [wanted: string, id: string]>();

  /** Takes `wanted` if it is free, and otherwise the first free one of `wanted-1`, `wanted-2`… */
  take(wanted: string, repeats: Repeats): string {
    let id = wanted;
    while (this.#repeats.has(id)) {
      if (repeats === 'error') throw duplicateId(id);
      const count = this.#repeats.get(wanted) as number;
      this.#repeats.set(wanted, count + 1);
      id = `${wanted}-${count + repeats}`;
    }
    this.#repeats.set(id, 0);
    return id;
  }

  /** Takes each id that another register has taken. */
  copyFrom(other: IdRegister): void {
    for (const [id, count] of other.#repeats) this.#repeats.set(id, count);
  }

  /** Marks an id as taken without numbering it, since the HTML will have it in any case. */
  reserve(id: string): void {
    if (!this.#repeats.has(id)) this.#repeats.set(id, 0);
  }

  /** Like `take`, but a heading that asks for the same id again gets the same answer. */
  takeFor(heading: object, wanted: string, repeats: Repeats): string {
    const claim = this.#claims.get(heading);
    const id = claim?.[0] === wanted ? claim[1] : this.take(wanted, repeats);
    this.#claims.set(heading, [wanted, id]);
    return id;
  }
}

const registers = new WeakMap<Slugger, IdRegister>();

/** The ids that a slugger has given out. */
export function registerOf(slugger: Slugger): IdRegister {
  const register = registers.get(slugger) ?? new IdRegister();
  registers.set(slugger, register);
  return register;
}

/** A new slugger with the same ids taken. Using it does not change the original. */
export function copyOfSlugger(slugger: Slugger): Slugger {
  const copy = new Slugger();
  registerOf(copy).copyFrom(registerOf(slugger));
  return copy;
}

/**
 * Keeps heading ids unique over several documents on one page. It remembers each heading node, so
 * listing a tree's headings and then rendering that tree give the same ids.
 *
 * @example
 * const headingIds = { slugger: new Slugger() };
 * const page = chapters.map((chapter) => toHtml(chapter, { headingIds })).join('');
 */
export class Slugger {
  /** Takes the id that GitHub would give a heading with this text: `hello`, then `hello-1`. */
  slug(text: string, keepCase = false): string {
    if (typeof text !== 'string') throw argumentError('text', 'a string', text);
    if (typeof keepCase !== 'boolean') throw argumentError('keepCase', 'true or false', keepCase);
    return registerOf(this).take(slugOf(text, keepCase ? flagSet('keepIdCase') : flagSet()), 1);
  }

  /** Forgets every id. */
  reset(): void {
    registers.delete(this);
  }
}
