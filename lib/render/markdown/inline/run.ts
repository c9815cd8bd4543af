import { requireHeap } from '../../../engine/heap.ts';
import type { Node, Text } from '../../../tree/model/types.ts';
import { stored } from '../../../tree/storage/stored.ts';
import { invisible, writeInvisible } from '../base/literals.ts';
import type { Check, Delimiter, Leave, Place, Run, Writer } from '../base/state.ts';
import { settleDelimiters, settleWithTags } from './delimiters.ts';
import { guardEdges, settleBreaks } from './edges.ts';
import { escaperOf } from './escaper.ts';
import { escapeLeast, keepTags } from './finish.ts';
import { type Pair, Piece, type Role } from './pieces.ts';
import { unwrap, wrap } from './wrap.ts';

/** The pairs of one link's text, or of all that is outside links. Each is parsed by itself. */
interface Scope {
  readonly pairs: Pair[];
  open: Pair | null;
  readonly inAnchor: boolean;
  readonly inImage: boolean;
}

const lineEndOrInvisible = new RegExp(`(\\n|${invisible.source})`);

/** One failed attempt can cause the next, so attempts are given up after this many rounds. */
const mostRounds = 2;

/** What a piece takes: at first, and later with its pair, its escapes and its nodes read back. */
const heapBytesPerPiece = { added: 200, finished: 300 };

/** A `Run` that keeps its content as a list of pieces. */
export class PieceRun implements Run {
  readonly #writer: Writer;
  #place: Place = { kind: 'paragraph' };
  #pieces: Piece[] = [];
  #scope: Scope = { pairs: [], open: null, inAnchor: false, inImage: false };
  readonly #outerScopes: Scope[] = [];
  /** The pairs of each scope that has any. */
  #pairLists: Pair[][] = [];
  #attempts: { node: Node; piece: Piece; check: Check }[] = [];
  /** The nodes whose attempts have failed, and in how many rounds. */
  readonly #failed = new Set<Node>();
  #rounds = 0;
  /** The nodes that no markers give as they are. They take tags, or join others of their type. */
  readonly #tangled = new Set<Node>();
  #wraps = false;
  /** Whether the first character has an escape that the source lacks, lest it start a block. */
  #guardsStart = false;
  /**
   * How much markup all blocks have had, since a link can repeat a long URL any number of times.
   */
  #markupLength = 0;

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  get inLink(): boolean {
    return this.#outerScopes.length > 0 || this.#place.around?.inLink === true;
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
    const last = this.#pieces.at(-1);
    return last?.role === 'markup' && last.value.endsWith('`');
  }

  write(place: Place, fill: () => void, block?: Node | null): string {
    const markupLength = this.#markupLength;
    if (this.#failed.size > 0) this.#failed.clear();
    if (this.#tangled.size > 0) this.#tangled.clear();
    for (this.#rounds = 0; ; this.#rounds++) {
      this.#markupLength = markupLength;
      this.#start(place);
      const source =
        block && this.#tangled.size > 0 && this.#writer.context.asWritten.content(block);
      if (source) this.verbatim(source);
      else fill();
      const markdown = this.#finish();
      if (markdown === null) continue;
      const isWhole =
        block && place.around === undefined && stored(block).kind.content === 'inlines';
      return isWhole && !this.#guardsStart
        ? keepTags(markdown, block, place, this.#writer.context)
        : markdown;
    }
  }

  #start(place: Place): void {
    const { width, dialect } = this.#writer.context;
    this.#place = place;
    this.#pieces = [];
    this.#scope = { pairs: [], open: null, inAnchor: false, inImage: false };
    this.#pairLists = [];
    this.#attempts = [];
    this.#wraps = place.wraps === true && width > 0 && !dialect.showsBreaks;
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
    const { string0: text, startOffset, endOffset, original } = stored(node);
    const isInPlace = this.#place.around !== undefined;
    // An escape or a reference is longer than what it stands for.
    if (
      original === null &&
      startOffset >= 0 &&
      endOffset - startOffset === text.length &&
      !isInPlace
    ) {
      this.#addText(text, false);
      return;
    }
    for (const { literal, written } of this.#writer.context.spellings.of(node)) {
      if (written === null) this.text(literal);
      else if (written === literal) this.#addText(literal, false);
      else if (written[0] === '\\') this.#addEscaped(literal, written);
      // Smart punctuation is only safe to leave straight among the text that it came with.
      else if (written[0] === '&' || isInPlace) this.verbatim(written);
      else this.text(literal);
    }
  }

  #addEscaped(character: string, written: string): void {
    this.#addText(character, false);
    // A cell's pipes get one backslash on the way out.
    if (this.#place.kind === 'cell' && written === '\\|') return;
    if (this.#writer.context.dialect.reader.variants.backslashMakesNode) return;
    const piece = this.#pieces.at(-1) as Piece;
    piece.escaped ??= [];
    piece.escaped.push(piece.value.length - 1);
  }

  verbatim(value: string): void {
    if (value !== '') this.#addMarkup(value);
  }

  attempt(node: Node, value: string, check: Check): boolean {
    if (this.#rounds > mostRounds || this.#failed.has(node)) return false;
    this.#attempts.push({ node, piece: this.#addMarkup(value), check });
    return true;
  }

  softBreak(): void {
    this.#add('softBreak', '\n');
  }

  lineBreak(): void {
    this.#add('lineBreak', '\\\n');
  }

  delimit(node: Node, delimiter: Delimiter): Leave {
    const scope = this.#scope;
    const pieces = this.#pieces;
    if (scope.inImage && this.#tangled.has(node)) return () => {};
    // Tags give the very same HTML, but only to a reader that lets them through.
    const isTangled = this.#tangled.has(node) && this.#writer.context.dialect.rawHtml !== 'works';
    for (let outer = isTangled ? scope.open : null; outer !== null; outer = outer.parent) {
      if (outer.node.type === node.type) return () => {};
    }
    const joins = isTangled && pieces.at(-1)?.pair?.node.type === node.type;
    const pair = joins ? (pieces.pop()?.pair as Pair) : this.#openPair(node, delimiter);
    scope.open = pair;
    return () => {
      scope.open = pair.parent;
      // No delimiter can close at the start of a line, so hard breaks move out.
      const breaks = this.#takeHardBreaks();
      if (pieces.length === pair.opener + 1) {
        pieces.pop();
        scope.pairs.pop();
        if (scope.pairs.length === 0) this.#pairLists.pop();
      } else {
        pair.closer = pieces.length;
        this.#add('closer', delimiter.markers[0] as string).pair = pair;
      }
      for (const piece of breaks) pieces.push(piece);
    };
  }

  openBracket(opening: string): Piece {
    const piece = this.#addMarkup(opening);
    this.#outerScopes.push(this.#scope);
    this.#scope = {
      pairs: [],
      open: null,
      inAnchor: this.inAnchor || opening === '[',
      inImage: this.inImage || opening === '![',
    };
    return piece;
  }

  closeBracket(): void {
    this.#scope = this.#outerScopes.pop() as Scope;
  }

  #finish(): string | null {
    requireHeap(this.#pieces.length * heapBytesPerPiece.finished);
    if (this.#wraps) this.#pieces = unwrap(this.#pieces);
    const pieces = this.#pieces;
    const place = this.#place;
    const { context } = this.#writer;
    const { dialect } = context;
    // A hard break cannot end a block.
    if (!place.around?.after) this.#takeHardBreaks();
    settleBreaks(pieces, place, dialect);
    guardEdges(pieces, place);
    if (this.#pairLists.length > 0 && !this.#settlePairs()) return null;
    const draft = escaperOf(dialect).draft(pieces, place, this.#writer);
    const markdown = draft.apply(draft.escapes);
    const failures = this.#failed.size;
    for (const { node, piece, check } of this.#attempts) {
      if (!check(markdown, piece.start, piece.end)) this.#failed.add(node);
    }
    if (this.#failed.size > failures) return null;
    const [first] = draft.escapes;
    this.#guardsStart = first?.at === 0 && first.isFixed && pieces[0]?.escaped?.[0] !== 0;
    if (first === undefined) return this.#layOut(markdown);
    return escapeLeast(draft, (it) => this.#layOut(it), place, context);
  }

  #layOut(markdown: string): string {
    const { context, lines } = this.#writer;
    if (this.#wraps) return wrap(markdown, this.#pieces, context.width - lines.indent);
    return this.#place.kind === 'cell' ? context.dialect.escapePipes(markdown) : markdown;
  }

  /** Returns false if the content has to be written again, in another way. */
  #settlePairs(): boolean {
    const pieces = this.#pieces;
    const { reader } = this.#writer.context.dialect;
    const tangles: (readonly Pair[])[] = [];
    for (const pairs of this.#pairLists) {
      for (const tangle of settleDelimiters(pieces, pairs, this.#place, reader)) {
        tangles.push(tangle);
      }
    }
    if (tangles.length === 0) return true;
    const nodes = tangles.flat().map(({ node }) => node);
    if (this.#failAttemptsBeside(tangles.flat())) return false;
    if (!nodes.every((node) => this.#tangled.has(node))) {
      for (const node of nodes) this.#tangled.add(node);
      return false;
    }
    for (const tangle of tangles) settleWithTags(pieces, tangle, this.#place, reader);
    return true;
  }

  /** A bare word cannot be made punctuation for a delimiter's sake, but its other form may be. */
  #failAttemptsBeside(pairs: readonly Pair[]): boolean {
    const pieces = this.#pieces;
    const beside = new Set(pairs.flatMap((it) => [pieces[it.opener - 1], pieces[it.closer + 1]]));
    const attempts = this.#attempts.filter(({ piece }) => beside.has(piece));
    for (const { node } of attempts) this.#failed.add(node);
    return attempts.length > 0;
  }

  #openPair(node: Node, delimiter: Delimiter): Pair {
    const { pairs, open } = this.#scope;
    const pair: Pair = { node, delimiter, parent: open, opener: this.#pieces.length, closer: 0 };
    if (pairs.push(pair) === 1) this.#pairLists.push(pairs);
    this.#add('opener', delimiter.markers[0] as string).pair = pair;
    return pair;
  }

  /** Removes the line ends at the end that render as breaks. */
  #takeHardBreaks(): Piece[] {
    const pieces = this.#pieces;
    const soft = this.#writer.context.dialect.showsBreaks ? 'softBreak' : 'lineBreak';
    const last = pieces.findLastIndex(({ role }) => role !== 'lineBreak' && role !== soft);
    return pieces.splice(last + 1);
  }

  #add(role: Role, value: string): Piece {
    this.#writer.context.limits.heap.expect(heapBytesPerPiece.added);
    const piece = new Piece(role, value);
    piece.inLink = this.inLink;
    this.#pieces.push(piece);
    return piece;
  }

  #addMarkup(value: string): Piece {
    this.#markupLength += value.length;
    this.#writer.context.limits.checkLength(this.#markupLength);
    return this.#add('markup', value);
  }

  #addText(value: string, isFresh: boolean): void {
    if (value === '') return;
    const last = this.#pieces.at(-1);
    (last?.role === 'text' ? last : this.#add('text', '')).append(value, isFresh);
  }
}
