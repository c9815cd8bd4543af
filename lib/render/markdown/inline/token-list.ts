// Turns the inline content of one block into Markdown. The handlers add tokens; then the line ends,
// the markers and the escapes are chosen, in that order, since each depends on those before it.

import { heapBytes, requireHeap } from '../../../engine/heap.ts';
import type { Node, Text } from '../../../tree/model/types.ts';
import { invisible, writeInvisible } from '../output/literals.ts';
import type { Check, Delimiter, Host, Leave, Tokens, Writer } from '../types.ts';
import { settleDelimiters, settleWithTags } from './delimiters.ts';
import { escapeLeast, escaperOf } from './escapes.ts';
import { encodeEdgeSpaces, type Pair, type Role, settleBreaks, Token } from './tokens.ts';

/**
 * The pairs in one link's text, or all those outside links. Markers never pair across a link's
 * brackets.
 */
interface Scope {
  readonly pairs: Pair[];
  open: Pair | null;
  readonly inAnchor: boolean;
  readonly inImage: boolean;
}

const lineEndOrInvisible = new RegExp(`(\\n|${invisible.source})`);

/**
 * A failed attempt changes the neighbours of others, which may then fail too. After this many
 * rounds, every node gets its safe spelling.
 */
const mostRounds = 2;

/**
 * Merging spans can leave others that cannot be paired. After this many rounds, those are written
 * as HTML, so that a block is filled at most once more.
 */
const lastRound = 6;

/** The one implementation of `Tokens`. */
export class TokenList implements Tokens {
  readonly #writer: Writer;
  #host: Host = { kind: 'paragraph' };
  #tokens: Token[] = [];
  #scope: Scope = { pairs: [], open: null, inAnchor: false, inImage: false };
  readonly #outerScopes: Scope[] = [];
  /** The pairs of each scope that has any. */
  #pairLists: Pair[][] = [];
  #attempts: { node: Node; token: Token; check: Check }[] = [];
  /** The nodes whose attempts have failed. */
  readonly #failed = new Set<Node>();
  #rounds = 0;
  /**
   * Emphasis that no choice of markers would parse back. It is written as HTML, or merged with a
   * span of its type that it touches or is inside.
   */
  readonly #unpairable = new Set<Node>();
  /**
   * The length of all markup so far. References that are written inline repeat their URL, so this
   * can pass the output limit within one block.
   */
  #markupLength = 0;

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  get inLink(): boolean {
    return this.#outerScopes.length > 0 || this.#host.around?.inLink === true;
  }

  get inAnchor(): boolean {
    return this.#scope.inAnchor;
  }

  get inImage(): boolean {
    return this.#scope.inImage;
  }

  isInside(node: Node | null): boolean {
    return this.#scope.open?.node.type === node?.type;
  }

  get isAfterCode(): boolean {
    const last = this.#tokens.at(-1);
    return last?.role === 'markup' && last.value.endsWith('`');
  }

  write(host: Host, fill: () => void): string {
    const markupLength = this.#markupLength;
    this.#host = host;
    if (this.#failed.size > 0) this.#failed.clear();
    if (this.#unpairable.size > 0) this.#unpairable.clear();
    for (this.#rounds = 0; ; this.#rounds++) {
      this.#markupLength = markupLength;
      this.#tokens = [];
      this.#scope = { pairs: [], open: null, inAnchor: false, inImage: false };
      this.#pairLists = [];
      this.#attempts = [];
      fill();
      const markdown = this.#finish();
      if (markdown !== null) return markdown;
    }
  }

  text(value: string): void {
    if (!value.includes('\n') && !invisible.test(value)) {
      this.#addText(value, true);
      return;
    }
    const breaksLines = !this.#writer.context.dialect.showsBreaks;
    for (const [index, part] of value.split(lineEndOrInvisible).entries()) {
      if (index % 2 === 0 || (part === '\n' && !breaksLines)) this.#addText(part, true);
      else if (part === '\n') this.softBreak();
      else this.verbatim(writeInvisible(part));
    }
  }

  spelled(node: Text): void {
    const isInPlace = this.#host.around !== undefined;
    for (const { literal, written } of this.#writer.context.spellings.of(node)) {
      if (written === null) this.text(literal);
      else if (written === literal) this.#addText(literal, false);
      else if (written[0] === '\\') this.#addEscaped(literal, written);
      // This is smart punctuation. Its straight source only turns into the same mark between the
      // same neighbours.
      else if (written[0] === '&' || isInPlace) this.verbatim(written);
      else this.text(literal);
    }
  }

  #addEscaped(character: string, written: string): void {
    this.#addText(character, false);
    // The pipes of a cell are escaped with the finished cell, so this one needs no backslash of its own.
    if (this.#host.kind === 'cell' && written === '\\|') return;
    if (this.#writer.context.dialect.reader.variants.backslashMakesNode) return;
    const token = this.#tokens.at(-1) as Token;
    token.escaped ??= [];
    token.escaped.push(token.value.length - 1);
  }

  verbatim(value: string): void {
    if (value !== '') this.#addMarkup(value);
  }

  attempt(node: Node, value: string, check: Check): boolean {
    if (this.#rounds > mostRounds || this.#failed.has(node)) return false;
    this.#attempts.push({ node, token: this.#addMarkup(value), check });
    return true;
  }

  softBreak(): void {
    this.#add('softBreak', '\n');
  }

  lineBreak(prefersSpaces: boolean): void {
    const last = this.#tokens.at(-1);
    const fitsSpaces = last !== undefined && last.role !== 'opener' && /[^\s\\]/.test(last.last);
    this.#add('lineBreak', prefersSpaces && fitsSpaces ? '  \n' : '\\\n');
  }

  delimit(node: Node, delimiter: Delimiter): Leave {
    const scope = this.#scope;
    const tokens = this.#tokens;
    if (scope.inImage && this.#unpairable.has(node)) return () => {};
    // HTML tags would keep the exact nesting, but only where raw HTML is let through. Elsewhere the
    // spans are merged.
    const isUnpairable =
      this.#unpairable.has(node) && this.#writer.context.dialect.rawHtml !== 'works';
    for (let outer = isUnpairable ? scope.open : null; outer !== null; outer = outer.parent) {
      if (outer.node.type === node.type) return () => {};
    }
    const joins = isUnpairable && tokens.at(-1)?.pair?.node.type === node.type;
    const pair = joins ? (tokens.pop()?.pair as Pair) : this.#openPair(node, delimiter);
    scope.open = pair;
    return () => {
      scope.open = pair.parent;
      // No delimiter can close at the start of a line, so hard breaks move out.
      const breaks = this.#takeHardBreaks();
      if (tokens.length === pair.opener + 1) {
        tokens.pop();
        scope.pairs.pop();
        if (scope.pairs.length === 0) this.#pairLists.pop();
      } else {
        pair.closer = tokens.length;
        this.#add('closer', delimiter.markers[0] as string).pair = pair;
      }
      for (const token of breaks) tokens.push(token);
    };
  }

  openBracket(opening: string): Token {
    const token = this.#addMarkup(opening);
    this.#outerScopes.push(this.#scope);
    this.#scope = {
      pairs: [],
      open: null,
      inAnchor: this.inAnchor || opening === '[',
      inImage: this.inImage || opening === '![',
    };
    return token;
  }

  closeBracket(): void {
    this.#scope = this.#outerScopes.pop() as Scope;
  }

  #finish(): string | null {
    requireHeap(this.#tokens.length * heapBytes.token.finished);
    const tokens = this.#tokens;
    const host = this.#host;
    const { context } = this.#writer;
    const { dialect } = context;
    // A hard break cannot end a block.
    if (!host.around?.after) this.#takeHardBreaks();
    settleBreaks(tokens, host, dialect);
    encodeEdgeSpaces(tokens, host);
    if (this.#pairLists.length > 0 && !this.#settlePairs()) return null;
    const candidates = escaperOf(dialect).scan(tokens, host, this.#writer);
    const markdown = this.#attempts.length > 0 ? candidates.apply(candidates.escapes) : '';
    const failures = this.#failed.size;
    for (const { node, token, check } of this.#attempts) {
      if (!check(markdown, token.start, token.end)) this.#failed.add(node);
    }
    if (this.#failed.size > failures) return null;
    return escapeLeast(candidates, host, context);
  }

  /** Returns false if the content has to be written again, in another way. */
  #settlePairs(): boolean {
    const tokens = this.#tokens;
    const { reader } = this.#writer.context.dialect;
    const failedClusters: (readonly Pair[])[] = [];
    for (const pairs of this.#pairLists) {
      for (const failed of settleDelimiters(tokens, pairs, this.#host, reader)) {
        failedClusters.push(failed);
      }
    }
    if (failedClusters.length === 0) return true;
    const nodes = failedClusters.flat().map(({ node }) => node);
    if (this.#failAttemptsBeside(failedClusters.flat())) return false;
    if (this.#rounds < lastRound && !nodes.every((node) => this.#unpairable.has(node))) {
      for (const node of nodes) this.#unpairable.add(node);
      return false;
    }
    for (const failed of failedClusters) settleWithTags(tokens, failed, this.#host, reader);
    return true;
  }

  /**
   * A bare autolink next to `*` can stop it from flanking. This fails such attempts, so that the
   * link is written in brackets next time. Returns whether there were any.
   */
  #failAttemptsBeside(pairs: readonly Pair[]): boolean {
    const tokens = this.#tokens;
    const beside = new Set(pairs.flatMap((it) => [tokens[it.opener - 1], tokens[it.closer + 1]]));
    const attempts = this.#attempts.filter(({ token }) => beside.has(token));
    for (const { node } of attempts) this.#failed.add(node);
    return attempts.length > 0;
  }

  #openPair(node: Node, delimiter: Delimiter): Pair {
    const { pairs, open } = this.#scope;
    const pair: Pair = { node, delimiter, parent: open, opener: this.#tokens.length, closer: 0 };
    if (pairs.push(pair) === 1) this.#pairLists.push(pairs);
    this.#add('opener', delimiter.markers[0] as string).pair = pair;
    return pair;
  }

  /** Removes the line ends at the end that render as breaks. */
  #takeHardBreaks(): Token[] {
    const tokens = this.#tokens;
    const soft = this.#writer.context.dialect.showsBreaks ? 'softBreak' : 'lineBreak';
    const last = tokens.findLastIndex(({ role }) => role !== 'lineBreak' && role !== soft);
    return tokens.splice(last + 1);
  }

  #add(role: Role, value: string): Token {
    this.#writer.context.limits.heap.spend(heapBytes.token.added);
    const token = new Token(role, value);
    token.inLink = this.inLink;
    this.#tokens.push(token);
    return token;
  }

  #addMarkup(value: string): Token {
    this.#markupLength += value.length;
    this.#writer.context.limits.checkLength(this.#markupLength);
    return this.#add('markup', value);
  }

  #addText(value: string, isNewText: boolean): void {
    if (value === '') return;
    const last = this.#tokens.at(-1);
    (last?.role === 'text' ? last : this.#add('text', '')).append(value, isNewText);
  }
}
