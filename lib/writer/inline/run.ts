import type { Node } from '../../tree/types.ts';
import type { Check, Delimiter, Leave } from '../syntax.ts';
import type { Writer } from '../writer.ts';
import { settleDelimiters } from './delimiters.ts';
import { guardEdges, settleBreaks } from './edges.ts';
import { type Pair, Piece, type Place, type Role } from './pieces.ts';
import { wrap } from './wrap.ts';

/** The pairs of one link's text, or of all that is outside links. Each is parsed by itself. */
interface Scope {
  readonly pairs: Pair[];
  open: Pair | null;
  readonly inAnchor: boolean;
}

/** Gathers a block's inline content, and then settles its markers and escapes as a whole. */
export class Run {
  readonly #writer: Writer;
  #place: Place = { kind: 'paragraph' };
  #pieces: Piece[] = [];
  #scope: Scope = { pairs: [], open: null, inAnchor: false };
  readonly #outerScopes: Scope[] = [];
  /** The pairs of each scope that has any. */
  #pairLists: Pair[][] = [];
  #attempts: { node: Node; piece: Piece; check: Check }[] = [];
  /** The nodes whose attempts have failed, and in how many rounds. */
  readonly #failed = new Set<Node>();
  #rounds = 0;
  #wraps = false;
  /** How much markup all blocks have had, since a link can repeat a long URL any number of times. */
  #markupLength = 0;

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  /** Whether this is the text of a link or an image. */
  get inLink(): boolean {
    return this.#outerScopes.length > 0 || this.#place.around?.inLink === true;
  }

  /** Whether this is the text of a link. */
  get inAnchor(): boolean {
    return this.#scope.inAnchor;
  }

  /** Whether the innermost open delimiters are those of a node of the same type. */
  isInside(node: Node | null): boolean {
    return this.#scope.open?.node.type === node?.type;
  }

  /** Whether the last thing written is a code span. */
  get isAfterCode(): boolean {
    const last = this.#pieces.at(-1);
    return last?.role === 'markup' && last.value.endsWith('`');
  }

  /** The Markdown of what `fill` adds. It is called again if an attempt fails. */
  write(place: Place, fill: () => void): string {
    const markupLength = this.#markupLength;
    for (this.#rounds = 0; ; this.#rounds++) {
      this.#markupLength = markupLength;
      this.#start(place);
      fill();
      const markdown = this.#finish();
      if (markdown !== null) return markdown;
    }
  }

  #start(place: Place): void {
    const { width, dialect } = this.#writer.context;
    this.#place = place;
    this.#pieces = [];
    this.#scope = { pairs: [], open: null, inAnchor: false };
    this.#pairLists = [];
    this.#attempts = [];
    this.#wraps = place.wraps === true && width > 0 && !dialect.showsBreaks;
  }

  /** Adds plain text, which is escaped where it has to be. */
  text(value: string): void {
    if (!value.includes('\n') || this.#writer.context.dialect.showsBreaks) {
      this.#addText(value);
      return;
    }
    for (const [index, line] of value.split('\n').entries()) {
      if (index > 0) this.softBreak();
      this.#addText(line);
    }
  }

  /** Adds markup, which is written as it is. */
  verbatim(value: string): void {
    if (value !== '') this.#addMarkup(value);
  }

  /**
   * Adds markup that is right only if it passes `check` where it lands. If it does not, the node's
   * handler runs again, and this adds nothing and returns false.
   */
  attempt(node: Node, value: string, check: Check): boolean {
    // One failure can cause the next, so the rounds are limited.
    if (this.#rounds > 2 || this.#failed.has(node)) return false;
    this.#attempts.push({ node, piece: this.#addMarkup(value), check });
    return true;
  }

  softBreak(): void {
    if (this.#wraps) this.#addText(' ');
    else this.#add('softBreak', '\n');
  }

  lineBreak(): void {
    this.#add('lineBreak', '\\\n');
  }

  /** Puts a node's children between delimiters. A node with no content is left out. */
  delimit(node: Node, delimiter: Delimiter): Leave {
    const scope = this.#scope;
    const pieces = this.#pieces;
    const pair: Pair = { node, delimiter, parent: scope.open, opener: pieces.length, closer: 0 };
    const marker = delimiter.markers[0] as string;
    if (scope.pairs.push(pair) === 1) this.#pairLists.push(scope.pairs);
    scope.open = pair;
    this.#add('opener', marker).pair = pair;
    return () => {
      scope.open = pair.parent;
      // No delimiter can close at the start of a line, so a hard break moves out.
      const lineBreak = pieces.at(-1)?.role === 'lineBreak' ? pieces.pop() : undefined;
      if (pieces.length === pair.opener + 1) {
        pieces.pop();
        scope.pairs.pop();
        if (scope.pairs.length === 0) this.#pairLists.pop();
      } else {
        pair.closer = pieces.length;
        this.#add('closer', marker).pair = pair;
      }
      if (lineBreak !== undefined) pieces.push(lineBreak);
    };
  }

  /** Starts the text of a link, with `[`, or of an image, with `![`. */
  openBracket(opening: string): Piece {
    const piece = this.#addMarkup(opening);
    this.#outerScopes.push(this.#scope);
    this.#scope = { pairs: [], open: null, inAnchor: this.inAnchor || opening === '[' };
    return piece;
  }

  /** Ends that text. The markup that closes it comes next. */
  closeBracket(): void {
    this.#scope = this.#outerScopes.pop() as Scope;
  }

  #finish(): string | null {
    const pieces = this.#pieces;
    const place = this.#place;
    const { dialect, width } = this.#writer.context;
    // A hard break cannot end a block.
    if (!place.around?.after) while (pieces.at(-1)?.role === 'lineBreak') pieces.pop();
    settleBreaks(pieces, place, dialect.reader);
    guardEdges(pieces, place);
    for (const pairs of this.#pairLists) settleDelimiters(pieces, pairs, place, dialect.reader);
    const markdown = dialect.escaper.join(pieces, place, this.#writer);
    const failures = this.#failed.size;
    for (const { node, piece, check } of this.#attempts) {
      if (!check(markdown, piece.start, piece.end)) this.#failed.add(node);
    }
    if (this.#failed.size > failures) return null;
    if (this.#wraps) return wrap(markdown, pieces, width - this.#writer.lines.indent);
    return place.kind === 'cell' ? markdown.replaceAll('|', '\\|') : markdown;
  }

  #add(role: Role, value: string): Piece {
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

  #addText(value: string): void {
    if (value === '') return;
    const last = this.#pieces.at(-1);
    if (last?.role === 'text') last.value += value;
    else this.#add('text', value);
  }
}
