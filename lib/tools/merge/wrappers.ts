// Finds the blocks that open something which a later sibling closes: an HTML element, a `:::`
// container or a template's tag.

import { scanHtml } from '../../tree/model/raw-html.ts';
import type { Block, Wrapper } from './block.ts';

const voidElements = new Set(
  'area base br col embed hr img input link meta source track wbr'.split(' '),
);
/** What cannot be markup in a paragraph: a code span, and the `<` in `a<b`, which no `>` follows. */
const notMarkup = /``[^\n]{1,200}?``|`[^`\n]{1,200}`|<(?!!--|[^<>]*>)/g;
/** An autolink such as `<https://a.example>` has no such name. */
const elementName = /^[a-z][a-z\d-]*$/;
/** The fence of a `:::` container, or a Liquid tag that comes in pairs. */
const otherMarker =
  /(?<=^|\n):{3,}([^\n]*)|\{%-?\s*(end)?(raw|highlight|if|unless|for|case|capture|comment)\b/gi;

/** Something that opens or closes a name. A container is named `:`, and `{% if %}` is `%if`. */
interface Marker {
  readonly name: string;
  readonly opens: boolean;
}

/** The markers of a text, in order. One inside a comment or another marker does not count. */
function* markersIn(text: string): Generator<Marker> {
  const tokens = [...scanHtml(text)].filter(
    (token) => token.type === 'comment' || (token.isComplete && elementName.test(token.name)),
  );
  const others = Array.from(text.matchAll(otherMarker), (match) => {
    const { 0: whole, 1: title, 2: end, 3: keyword, index: start } = match;
    const name = keyword ? `%${keyword}` : ':';
    const opens = !end && title?.trim() !== '';
    return { type: 'other' as const, start, end: start + whole.length, name, opens };
  });
  let read = 0;
  for (const found of [...tokens, ...others].sort((a, b) => a.start - b.start)) {
    if (found.start < read) continue;
    read = found.end;
    if (found.type === 'other') yield found;
    else if (found.type !== 'comment' && !found.isSelfClosing && !voidElements.has(found.name)) {
      yield { name: found.name, opens: found.type === 'startTag' };
    }
  }
}

/** What a block closes that it did not open, and what it leaves open. */
interface Balance {
  readonly closes: string[];
  readonly opens: string[];
}

/** Names that are open, the innermost last. */
class OpenNames {
  readonly names: string[] = [];
  readonly #counts = new Map<string, number>();

  open(name: string): void {
    this.names.push(name);
    this.#counts.set(name, (this.#counts.get(name) ?? 0) + 1);
  }

  /** Closes the innermost of a name and all inside it, or returns false if none is open. */
  close(name: string): boolean {
    if (!this.#counts.get(name)) return false;
    for (let last: string | undefined; last !== name; ) {
      last = this.names.pop() as string;
      this.#counts.set(last, (this.#counts.get(last) as number) - 1);
    }
    return true;
  }
}

function balanceOf({ type, content }: Block): Balance | undefined {
  if ((type !== 'htmlBlock' && type !== 'paragraph') || !/<|:::|\{%/.test(content)) return;
  const text = type === 'paragraph' ? content.replace(notMarkup, '') : content;
  const closes: string[] = [];
  const open = new OpenNames();
  for (const { name, opens } of markersIn(text)) {
    if (opens) open.open(name);
    else if (!open.close(name)) closes.push(name);
  }
  return closes.length + open.names.length > 0 ? { closes, opens: open.names } : undefined;
}

/** Equal for blocks that close and leave open the same things, and `''` for a balanced one. */
export function shapeOf(block: Block): string {
  const balance = balanceOf(block);
  return balance ? `${balance.closes}/${balance.opens}` : '';
}

/** For each block that closes something, the blocks that opened it. */
function findOpeners(siblings: readonly Block[]): Map<number, number[]> {
  const openersOf = new Map<number, number[]>();
  const open = new OpenNames();
  const openers: number[] = [];
  siblings.forEach((block, index) => {
    const { closes = [], opens = [] } = balanceOf(block) ?? {};
    // `</details><details>` leaves all as it was, so it is content of the wrapper around it.
    const reopens = closes.length === opens.length && `${closes.toReversed()}` === `${opens}`;
    if (reopens) return;
    const found: number[] = [];
    for (const name of closes) {
      if (!open.close(name)) continue;
      found.push(openers[open.names.length] as number);
      openers.length = open.names.length;
    }
    if (found.length > 0) openersOf.set(index, found);
    for (const name of opens) {
      open.open(name);
      openers.push(index);
    }
  });
  return openersOf;
}

/** Sets `tagOf` and `wrapper` on the blocks of one container. What is never closed wraps nothing. */
export function findWrappers(siblings: readonly Block[]): void {
  if (siblings.length < 2) return;
  // A union-find over the blocks' indexes. An opener and its closer are one wrapper, and a block that
  // closes two elements joins both of theirs. The first block of each set represents it.
  const earlier = new Map<number, number>();
  const firstOf = (index: number): number => {
    let first = index;
    while ((earlier.get(first) ?? first) !== first) first = earlier.get(first) as number;
    earlier.set(index, first);
    return first;
  };
  for (const [closer, openers] of findOpeners(siblings)) {
    const firsts = openers.map(firstOf);
    const first = firsts.reduce((a, b) => Math.min(a, b));
    for (const index of [closer, ...firsts]) earlier.set(index, first);
  }
  if (earlier.size === 0) return;

  siblings.forEach((block, index) => {
    if (!earlier.has(index)) return;
    const opener = siblings[firstOf(index)] as Block;
    block.tagOf = opener.tagOf ?? { tags: [], shape: '', holdsSection: false };
    block.tagOf.tags.push(block);
    block.tagOf.shape += `${shapeOf(block)};`;
  });
  let wrapper: Wrapper | null = null;
  for (const block of siblings) {
    block.wrapper = isLaterTag(block) ? openerOf(block.tagOf as Wrapper).wrapper : wrapper;
    if (block.level > 0 && wrapper !== null) wrapper.holdsSection = true;
    wrapper = wrapperAfter(block);
  }
}

/** A wrapper's first tag. */
export function openerOf({ tags }: Wrapper): Block {
  return tags[0] as Block;
}

/** Whether a block is a wrapper's tag, but not its opener. */
export function isLaterTag(block: Block): boolean {
  return block.tagOf !== null && openerOf(block.tagOf) !== block;
}

/** The innermost wrapper that is open after a block. */
export function wrapperAfter(block: Block): Wrapper | null {
  return block.tagOf && block.tagOf.tags.at(-1) !== block ? block.tagOf : block.wrapper;
}

/** A wrapper's match in the other document. */
export function partnerOf(wrapper: Wrapper): Wrapper | undefined {
  return openerOf(wrapper).partner?.tagOf ?? undefined;
}
