// `node.replaceText`: search and replace in the prose of a tree.

import { HeapBudget, heapBytes } from '../../engine/heap.ts';
import { argumentError, readSwitches } from '../../errors/argument-error.ts';
import { invalidTree } from '../../errors/failure.ts';
import { canContain, kindsByType } from '../model/kinds.ts';
import { type HtmlTag, scanHtml } from '../model/raw-html.ts';
import { descend, listChildren, type StoredNode } from '../storage/stored.ts';
import { describeMisfit, requireParent, splice, toNodes, unpack } from './edit.ts';
import { createNode, setField } from './fields.ts';
import { findProse, type Prose } from './prose.ts';

type Replacer = (match: RegExpExecArray) => unknown;

function requirePattern(pattern: unknown): RegExp {
  if (typeof pattern === 'string')
    return new RegExp(pattern.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'g');
  // A copy starts at 0, wherever the caller's last search ended.
  if (pattern instanceof RegExp && pattern.global) return new RegExp(pattern);
  throw argumentError('pattern', 'a string, or a regular expression with the g flag', pattern);
}

/** Fills in `$1`, `$&` and the like, as `String.prototype.replace` does. */
function expand(template: string, match: RegExpExecArray): string {
  const { index, input, groups } = match;
  const hasGroup = (digits: string): boolean => Number(digits) > 0 && Number(digits) < match.length;
  return template.replace(/\$(?:[$&`']|\d\d?|<[^>$]*>)/g, (found) => {
    const name = found.slice(1);
    if (name === '$') return name;
    if (name === '&') return match[0];
    if (name === '`') return input.slice(0, index);
    if (name === "'") return input.slice(index + match[0].length);
    if (name[0] === '<') return groups ? (groups[name.slice(1, -1)] ?? '') : found;
    if (hasGroup(name)) return match[Number(name)] ?? '';
    return hasGroup(name.charAt(0)) ? (match[Number(name[0])] ?? '') + name.slice(1) : found;
  });
}

function requireReplacer(replacement: unknown): Replacer {
  if (typeof replacement === 'string') {
    return replacement.includes('$') ? (match) => expand(replacement, match) : () => replacement;
  }
  if (typeof replacement !== 'function')
    throw argumentError('replacement', 'a string or a function', replacement);
  return (match) =>
    replacement(...match, match.index, match.input, ...(match.groups ? [match.groups] : []));
}

function inlinesOf(result: unknown): readonly StoredNode[] {
  const nodes = unpack(toNodes([result]));
  const misfit = nodes.find((node) => !canContain(kindsByType.paragraph, node.typeInfo));
  if (misfit !== undefined)
    throw invalidTree(describeMisfit(kindsByType.paragraph, misfit.typeInfo));
  return nodes;
}

/** A text's lines, with a soft break between each two. */
function linesOf(text: string): (string | StoredNode)[] {
  const lines = text.split('\n');
  const content = lines.flatMap((line, index) =>
    index > 0 ? [createNode('softBreak'), line] : [line],
  );
  return content.filter((item) => item !== '');
}

function isMasked(mask: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (mask[at] === 1) return true;
  return false;
}

/** The node before this one in document order. */
function preceding(node: StoredNode): StoredNode | null {
  let before = node.previous;
  if (before === null) return node.parent;
  while (before.lastChild !== null) before = before.lastChild;
  return before;
}

/** The last `<a>` or `</a>` in a node of raw HTML. */
function lastAnchorTag({ type, string0 }: StoredNode): HtmlTag | undefined {
  if (type !== 'htmlInline' && type !== 'htmlBlock') return undefined;
  let last: HtmlTag | undefined;
  for (const token of scanHtml(string0)) {
    if (token.type !== 'comment' && token.name === 'a') last = token;
  }
  return last;
}

/** Tells which nodes are inside a link. Asked in document order, it takes linear time in all. */
class LinkFinder {
  #lastAsked: StoredNode | null = null;
  /** The raw `<a>` that is open at that node, and whether it is in the same block. */
  #open: { readonly tag: HtmlTag; readonly isInBlock: boolean } | null = null;

  isInLink(node: StoredNode): boolean {
    for (let above = node.parent; above !== null; above = above.parent) {
      if (above.type === 'link') return true;
    }
    this.#advanceTo(node);
    if (this.#open === null) return false;
    const { tag, isInBlock } = this.#open;
    // `<a name="x">` is often left open. It must not keep links out of the rest of the document.
    return tag.attributes.some(({ name }) => name === 'href') || (isInBlock && !tag.isSelfClosing);
  }

  /** Searches back to the nearest `<a>`, `</a>` or Markdown link. In a browser, each ends any before it. */
  #advanceTo(node: StoredNode): void {
    let open = this.#open;
    let isInBlock = true;
    for (let at: StoredNode | null = node; at && at !== this.#lastAsked; at = preceding(at)) {
      isInBlock &&= at.typeInfo.within === 'inlines';
      const tag = lastAnchorTag(at);
      if (tag === undefined && at.type !== 'link') continue;
      open = tag?.type === 'startTag' ? { tag, isInBlock } : null;
      break;
    }
    this.#open = open && { tag: open.tag, isInBlock: open.isInBlock && isInBlock };
    this.#lastAsked = node;
  }
}

/** A node that is searched, with what it is to become: strings, and any nodes between them. */
interface Part {
  readonly node: StoredNode;
  /** Its range in the text that is searched. */
  readonly start: number;
  readonly end: number;
  readonly content: (string | StoredNode)[];
}

/** Adds to a part's content, and joins strings that follow each other. */
function addTo({ content }: Part, item: string | StoredNode): void {
  const last = content.length - 1;
  if (typeof item === 'string' && typeof content[last] === 'string') content[last] += item;
  else if (item !== '') content.push(item);
}

/** One call of `replaceText`. It works out all its edits before it makes any. */
class Replacement {
  readonly #pattern: RegExp;
  readonly #replacer: Replacer;
  readonly #acrossLines: boolean;
  readonly #heap = new HeapBudget();
  readonly #links = new LinkFinder();
  readonly #edited: Part[] = [];

  constructor(pattern: RegExp, replacer: Replacer, acrossLines: boolean) {
    this.#pattern = pattern;
    this.#replacer = replacer;
    this.#acrossLines = acrossLines;
  }

  /**
   * Searches siblings that follow each other, as one text. Each keeps what is left of its own text,
   * so that `preserve` can keep its spelling. A replacement goes where its match starts.
   */
  search(run: readonly Prose[]): void {
    const [{ offset, mask }] = run as [Prose];
    let text = '';
    const parts = run.map(({ node }): Part => {
      const start = text.length;
      text += node.type === 'text' ? node.string0 : '\n';
      return { node, start, end: text.length, content: [] };
    });
    let current = 0;
    let position = 0;
    /** Calls `visit` on each part from `position` up to `end`, with the text that it has there. */
    const advance = (end: number, visit: (part: Part, slice: string) => void): void => {
      for (;;) {
        const part = parts[current] as Part;
        const stop = Math.min(end, part.end);
        if (stop > position) visit(part, text.slice(position, stop));
        position = stop;
        if (stop < part.end || current === parts.length - 1) return;
        current++;
      }
    };
    const copy = (part: Part, slice: string): void =>
      addTo(part, part.node.type === 'text' ? slice : part.node);

    let hasMatch = false;
    for (const match of text.matchAll(this.#pattern)) {
      const end = match.index + match[0].length;
      if (isMasked(mask, offset + match.index, offset + Math.max(end, match.index + 1))) continue;
      hasMatch = true;
      advance(match.index, copy);
      const first = parts[current] as Part;
      const breaks: Part[] = [];
      advance(end, (part) => part.node.type === 'softBreak' && breaks.push(part));
      this.#insert(this.#replacer(match), first, breaks.reverse());
    }
    if (!hasMatch) return;
    advance(text.length, copy);
    for (const part of parts) this.#edited.push(part);
    this.#heap.spend(parts.length * heapBytes.node);
  }

  /** @param breaks The soft breaks of the match, last first. The result's line ends reuse them. */
  #insert(result: unknown, first: Part, breaks: Part[]): void {
    let target = first;
    for (const item of typeof result === 'string' ? [result] : this.#nodesOf(result, first.node)) {
      if (typeof item !== 'string') {
        addTo(target, item);
        continue;
      }
      this.#heap.spend(2 * heapBytes.concatenation + item.length * heapBytes.character);
      for (const [index, line] of (this.#acrossLines ? item.split('\n') : [item]).entries()) {
        if (index > 0) {
          const old = breaks.pop();
          target = old ?? target;
          this.#heap.spend(2 * heapBytes.node);
          addTo(target, old?.node ?? createNode('softBreak'));
        }
        addTo(target, line);
      }
    }
  }

  /** The nodes that a function has returned, made to fit where `old` is. */
  #nodesOf(result: unknown, old: StoredNode): readonly StoredNode[] {
    requireParent(old, 'replaceText');
    const nodes = inlinesOf(result);
    const misfits: StoredNode[] = [];
    for (const top of nodes) {
      descend(top, (node) => {
        // The text that follows it in the content becomes a node too.
        this.#heap.spend(3 * heapBytes.node + node.string0.length * heapBytes.character);
        const hasLines = this.#acrossLines && node.type === 'text' && node.string0.includes('\n');
        if (hasLines || (node.type === 'link' && this.#links.isInLink(old))) misfits.push(node);
      });
    }
    if (misfits.length === 0) return nodes;
    const holder = createNode('fragment');
    splice(holder, null, nodes);
    for (const node of misfits) {
      // A link cannot stand in another, so only its text goes in.
      const content = node.type === 'link' ? listChildren(node) : linesOf(node.string0);
      splice(node.parent as StoredNode, node.right, content, [node]);
    }
    return listChildren(holder);
  }

  apply(): void {
    for (const { node, content } of this.#edited) {
      const [first = ''] = content;
      const staysText = node.type === 'text' && typeof first === 'string';
      if (content.length <= 1 && staysText && (first !== '' || !this.#acrossLines)) {
        if (first !== node.string0) setField(node, 'literal', first);
      } else if (content.length !== 1 || first !== node) {
        splice(requireParent(node, 'replaceText'), node.right, content, [node]);
      }
    }
  }
}

/** Replaces the matches in a node's prose. All replacements are asked for before any is made. */
export function replaceText(
  top: StoredNode,
  pattern: unknown,
  replacement: unknown,
  options: unknown,
): void {
  const { acrossLines = false } = readSwitches(options, ['acrossLines']);
  const call = new Replacement(requirePattern(pattern), requireReplacer(replacement), acrossLines);
  let run: Prose[] = [];
  for (const prose of findProse(top)) {
    if (!acrossLines && prose.node.type !== 'text') continue;
    if (run.length > 0 && !(acrossLines && run.at(-1)?.node.right === prose.node)) {
      call.search(run);
      run = [];
    }
    run.push(prose);
  }
  if (run.length > 0) call.search(run);
  call.apply();
}
