// Keeps the facts that the segments of a text tell each other, and finds the segments that a change
// affects. Only the core knows what a fact means. For example, the segment `[a]: /url` writes the
// fact `linkDefinition` named `a`, and the segment `See [a].` reads it.

import type { Fact, FactRead, FactSource, GivenFact } from '../../schema/generated/messages.ts';
import { firstIndex } from '../../tree/model/ranges.ts';

/** The fields of a segment that `Facts` uses. Only `Facts` changes `reads` and `writes`. */
export interface FactUser {
  /** Its index among the segments. */
  readonly index: number;
  reads: readonly Read[];
  writes: readonly Write[];
}

interface Entry {
  readonly user: FactUser;
  /** The fact's kind and name as one string. */
  readonly key: string;
}

/** A record that a segment asked for a fact when it was last rendered. */
export interface Read extends Entry, FactRead {}

/** A fact that a segment has written when it was last rendered. */
export interface Write extends Entry {
  fact: Fact;
}

const none: readonly never[] = [];
const sources: readonly FactSource[] = ['first', 'previous', 'last'];

function keyOf({ kind, name }: Fact | FactRead): string {
  return `${kind} ${name}`;
}

function isSameFact(a: Fact, b: Fact): boolean {
  if (a === b) return true;
  for (const field in a) if (a[field as keyof Fact] !== b[field as keyof Fact]) return false;
  return true;
}

/** Whether two lists hold the same facts, from the same sources and in the same order. */
export function isSameGiven(a: readonly GivenFact[], b: readonly GivenFact[]): boolean {
  return isSameList(a, b, (x, y) => x.from === y.from && isSameFact(x.fact, y.fact));
}

function isSameRead(a: FactRead, b: FactRead): boolean {
  return a.from === b.from && a.kind === b.kind && a.name === b.name;
}

function isSameList<A, B>(
  a: readonly A[],
  b: readonly B[],
  same: (a: A, b: B) => boolean,
): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (!same(a[at] as A, b[at] as B)) return false;
  return true;
}

/** How many of the entries, which are in the order of their segments, come before a segment. */
function countBefore(entries: readonly Entry[], index: number): number {
  return firstIndex(entries, ({ user }) => user.index >= index);
}

/** Lists of entries by key, each in the order of the segments. A segment is in a list only once. */
class EntryLists<Item extends Entry> {
  readonly byKey: Map<string, Item[]> = new Map();

  get(key: string): readonly Item[] {
    return this.byKey.get(key) ?? none;
  }

  add(entry: Item): void {
    const list = this.byKey.get(entry.key);
    if (list === undefined) this.byKey.set(entry.key, [entry]);
    else list.splice(countBefore(list, entry.user.index), 0, entry);
  }

  remove({ key, user }: Item): void {
    const list = this.byKey.get(key) as Item[];
    if (list.length === 1) this.byKey.delete(key);
    else list.splice(countBefore(list, user.index), 1);
  }
}

/** The facts of all the segments of a text. */
export class Facts {
  readonly #writes = new EntryLists<Write>();
  readonly #reads: Readonly<Record<FactSource, EntryLists<Read>>> = {
    first: new EntryLists(),
    previous: new EntryLists(),
    last: new EntryLists(),
  };
  readonly #onDirty: (index: number) => void;
  #entryCount = 0;

  /** @param onDirty Is told of each segment that has read a fact which may have changed since. */
  constructor(onDirty: (index: number) => void) {
    this.#onDirty = onDirty;
  }

  /** How many different facts there are. */
  get size(): number {
    return this.#writes.byKey.size;
  }

  /** How many reads and writes are kept. */
  get entryCount(): number {
    return this.#entryCount;
  }

  /** The answers to what a segment has asked when it was last rendered. */
  givenTo(user: FactUser): readonly GivenFact[] {
    if (user.reads.length === 0) return none;
    const given: GivenFact[] = [];
    for (const { key, from } of user.reads) this.#answer(user, key, from, given);
    return given.length === 0 ? none : given;
  }

  /** The answers to all that a segment could ask. */
  allGivenTo(user: FactUser): readonly GivenFact[] {
    const given: GivenFact[] = [];
    for (const key of this.#writes.byKey.keys()) {
      for (const from of sources) this.#answer(user, key, from, given);
    }
    return given;
  }

  /** Notes what a segment reads and writes now, in place of what it did before. */
  record(user: FactUser, reads: readonly FactRead[], writes: readonly Fact[]): void {
    this.#entryCount += reads.length + writes.length - user.reads.length - user.writes.length;
    if (!isSameList(user.reads, reads, isSameRead)) this.#recordReads(user, reads);
    if (!isSameList(user.writes, writes, (old, fact) => isSameFact(old.fact, fact))) {
      this.#recordWrites(user, writes);
    }
  }

  /** Forgets a segment that is no longer a part of the text. */
  remove(user: FactUser): void {
    this.record(user, none, none);
  }

  #answer({ index }: FactUser, key: string, from: FactSource, given: GivenFact[]): void {
    const writes = this.#writes.get(key);
    const end = from === 'previous' ? countBefore(writes, index) : writes.length;
    if (end > 0) given.push({ from, fact: (writes[from === 'first' ? 0 : end - 1] as Write).fact });
  }

  #recordReads(user: FactUser, reads: readonly FactRead[]): void {
    for (const read of user.reads) this.#reads[read.from].remove(read);
    user.reads = reads.map((read) => {
      return { user, key: keyOf(read), from: read.from, kind: read.kind, name: read.name };
    });
    for (const read of user.reads) this.#reads[read.from].add(read);
  }

  #recordWrites(user: FactUser, facts: readonly Fact[]): void {
    const dropped = new Map(user.writes.map((write) => [write.key, write]));
    user.writes = facts.map((fact) => {
      const key = keyOf(fact);
      const old = dropped.get(key);
      dropped.delete(key);
      if (old !== undefined && isSameFact(old.fact, fact)) return old;
      const write = old ?? { user, key, fact };
      write.fact = fact;
      if (old === undefined) this.#writes.add(write);
      this.#markReaders(write);
      return write;
    });
    for (const write of dropped.values()) {
      this.#markReaders(write);
      this.#writes.remove(write);
    }
  }

  /** Marks as dirty exactly those segments whose reads are answered by this write. */
  #markReaders({ key, user }: Write): void {
    const writes = this.#writes.get(key);
    const at = countBefore(writes, user.index);
    const next = writes[at + 1];
    if (at === 0) this.#markBetween(this.#reads.first.get(key), 0);
    if (next === undefined) this.#markBetween(this.#reads.last.get(key), 0);
    this.#markBetween(this.#reads.previous.get(key), user.index + 1, next?.user.index);
  }

  /** Marks the segments of those reads whose index is from `first` to `last`, both included. */
  #markBetween(reads: readonly Read[], first: number, last = Number.POSITIVE_INFINITY): void {
    for (let at = countBefore(reads, first); at < reads.length; at++) {
      const { index } = (reads[at] as Read).user;
      if (index > last) return;
      this.#onDirty(index);
    }
  }
}
