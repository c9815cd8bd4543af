// The heap guard. V8 ends the process when the JavaScript heap is full, and no `catch` can stop it.
// So a step that needs a lot of the heap estimates how much, and asks here first.

import { failureErrors, heapFull } from '../errors/failure.ts';
import { collectGarbage, heapLimit, heapUsed } from './runtime.ts';

/** Every estimate that the guard is given: the bytes of heap that one item takes, rounded up. */
export const heapBytes = {
  /** One UTF-16 unit of a string. */
  character: 2,
  /** A node's entries in the arrays that carry a tree to the core. */
  slot: 64,
  /** V8 keeps `a + b` as an object that points to both strings, until the result is read. */
  concatenation: 64,
  /** An object with a few fields and a short string, such as a hast text node or an escape. */
  smallObject: 100,
  /** A node of our tree with its strings, or an entry of a map that describes one. */
  node: 200,
  /** A hast element without a position, and one of its attributes. */
  element: 240,
  attribute: 120,
  /** A node as a plain object with its position, as in JSON, mdast or hast. */
  plainNode: 400,
  /** A word of a message: its share of the objects, of a hook's answer and of the joined strings. */
  messageWord: 64,
  /** A token of the Markdown writer when it is added, and again when its line is finished. */
  token: { added: 200, finished: 300 },
  /** A block of a merge, with its share of the tables that match it. */
  mergeBlock: 220,
  /** One character of a string that is split into a list, as `class` is in hast. */
  listCharacter: 24,
  /** What a stream keeps: a segment, a fact that one reads or writes, and a draft for the hooks. */
  stream: { segment: 220, fact: 300, draft: 800 },
  /** What the YAML and TOML libraries use while they parse front matter. */
  yaml: { character: 40, token: 600 },
  toml: { character: 40, token: 100 },
} as const;

/** A step that needs less than this does not ask. A process that lacks it is lost anyway. */
export const negligibleBytes: number = 2 ** 20;

// Shares of the heap's limit.
/** A step is refused if it and all that is alive would take more. */
const mostAlive = 0.75;
/** Up to this, garbage is left alone. The gap keeps a long call from collecting at every step. */
const mostWithGarbage = 0.85;
/** V8 ends the process when collections come back to back and keep finding more than this alive. */
const tooFull = 0.8;
/** One tree may take this much, since whatever is done with the tree needs room too. */
const mostForTree = 0.5;

/** Whether the last collection found the heap too full. */
let wasTooFull = false;
/** After two collections in a row have found the heap too full, none is run before this time. */
let nextCollection = 0;

/** Whether the heap has room for that many more bytes. It collects garbage before it says no. */
export function fitsHeap(bytes: number): boolean {
  if (bytes < negligibleBytes) return true;
  const limit = heapLimit();
  if (bytes > mostAlive * limit) return false;
  if (heapUsed() + bytes <= mostWithGarbage * limit) return true;
  const start = performance.now();
  if (start < nextCollection) return false;
  // If the runtime does not collect, the garbage counts as alive, which is the safe mistake.
  collectGarbage();
  const isTooFull = heapUsed() > tooFull * limit;
  // Pause only after the second time. The first may be due to the call that is now refused, whose
  // objects are about to be garbage.
  if (isTooFull && wasTooFull) nextCollection = start + 3 * (performance.now() - start);
  wasTooFull = isTooFull;
  const fits = (): boolean => heapUsed() + bytes <= mostAlive * limit;
  // V8 may only have finished a cycle in progress, which keeps what has died since it began.
  if (!isTooFull && !fits()) collectGarbage();
  return fits();
}

/** Throws unless the heap has room for that many more bytes. */
export function requireHeap(bytes: number): void {
  if (!fitsHeap(bytes)) throw heapFull();
}

/** Counts the bytes of work that is done in steps, and looks at the heap once for each megabyte. */
export class HeapBudget {
  readonly #maxMemoryBytes: number | undefined;
  #spent = 0;
  #unchecked = 0;

  /** @param maxMemoryBytes Given if the work makes a tree, whose total size is limited as well. */
  constructor(maxMemoryBytes?: number) {
    this.#maxMemoryBytes = maxMemoryBytes;
  }

  /** Throws unless that many more bytes fit. */
  spend(bytes: number): void {
    const most = this.#maxMemoryBytes;
    this.#spent += bytes;
    if (most !== undefined && this.#spent > most) throw failureErrors.maxMemoryBytes(most);
    this.#unchecked += bytes;
    if (this.#unchecked < negligibleBytes) return;
    if (most !== undefined && this.#spent > mostForTree * heapLimit()) throw heapFull();
    requireHeap(this.#unchecked);
    this.#unchecked = 0;
  }
}
