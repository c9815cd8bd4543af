// What a stream tells its caller, and how the caller applies that to a list of blocks.

import { argumentError } from '../../errors/argument-error.ts';

/** What has changed: replace your blocks from the index `from` on with `blocks`. */
export interface Update {
  readonly from: number;
  /**
   * Only with the option `patches`: how many characters of your block `from` to keep, in UTF-16
   * units. Append the first of `blocks` to them to get the new block.
   */
  readonly keep?: number;
  /** Strings of HTML, one for each top-level block. */
  readonly blocks: string[];
}

/** How many characters two strings have in common at their start. It splits no surrogate pair. */
export function countCommonStart(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  // Most differences are near the end, and the engine compares a slice far faster than a loop does.
  let count = most;
  for (let step = 32; count > 0 && a.slice(0, count) !== b.slice(0, count); step *= 4) {
    count = Math.max(most - step, 0);
  }
  while (count < most && a.charCodeAt(count) === b.charCodeAt(count)) count++;
  return (a.charCodeAt(count - 1) & 0xfc00) === 0xd800 ? count - 1 : count;
}

/** The block that was patched last, as the two strings that it was joined from. */
interface Patched {
  readonly block: string;
  readonly front: string;
  readonly back: string;
}

/**
 * To slice a string that was joined, the engine first copies all of it. So the end of a long block,
 * where nearly all patches fall, is remembered apart from the rest, and only that end is sliced.
 */
const lastPatched = new WeakMap<readonly string[], Patched>();
const usualBackLength = 1024;

function patch(blocks: readonly string[], old: string, keep: number, added: string): string {
  const known = lastPatched.get(blocks);
  const isKnown = known !== undefined && known.block === old && known.front.length <= keep;
  let front = isKnown ? known.front : '';
  let back = (isKnown ? known.back : old).slice(0, keep - front.length) + added;
  if (back.length > 2 * usualBackLength) {
    front += back.slice(0, -usualBackLength);
    back = back.slice(-usualBackLength);
  }
  const block = front + back;
  lastPatched.set(blocks, { block, front, back });
  return block;
}

/**
 * Applies an update, with or without `keep`, to an array of blocks, in place.
 *
 * @throws {RangeError} If the update does not fit the blocks, as when one before it was missed.
 * @example
 * const blocks = ['<p>Hel</p>\n'];
 * applyUpdate(blocks, { from: 0, keep: 6, blocks: ['lo</p>\n'] }); // blocks is ['<p>Hello</p>\n']
 */
export function applyUpdate(blocks: string[], update: Update): void {
  if (!Array.isArray(blocks)) throw argumentError('blocks', 'an array of strings', blocks);
  const { from, keep = 0, blocks: added } = update ?? {};
  if (!Number.isInteger(from) || !Number.isInteger(keep) || !Array.isArray(added)) {
    throw argumentError('update', 'what feed or finish has returned', update);
  }
  const old = blocks[from] ?? '';
  if (from < 0 || from > blocks.length || keep < 0 || keep > old.length) {
    throw new RangeError(
      `The update starts at character ${keep} of block ${from}, which the blocks do not have. ` +
        'Apply every update, in order.',
    );
  }
  for (let at = 0; at < added.length; at++) blocks[from + at] = added[at] as string;
  blocks.length = from + added.length;
  if (keep > 0) blocks[from] = patch(blocks, old, keep, added[0] ?? '');
}
