// A text as a list of pieces, of which only the last grows.

import { failureErrors } from '../../errors/failure.ts';
import type { Settings } from '../../options/settings.ts';
import { Facts } from './facts.ts';
import { FootnoteSection } from './footnotes.ts';
import type { Highlights } from './highlights.ts';
import { cutPiece, Piece } from './piece.ts';
import { PieceWriter } from './piece-writer.ts';
import { partSeparator } from './report.ts';
import { SentBlocks, type Update } from './update.ts';

/** After this many renders that each asked for further facts, a piece is given them all. */
const mostRounds = 4;
const noParts: readonly string[] = [];

/** Renders a growing text a piece at a time. After an error, the next call takes up what was left. */
export class PiecedText {
  readonly #writer: PieceWriter;
  /** Null if there are no hooks. */
  readonly #highlights: Highlights | null;
  readonly #facts = new Facts();
  readonly #section = new FootnoteSection();
  readonly #sent = new SentBlocks();
  readonly #pieces: Piece[] = [new Piece(0, 0, '')];
  /** Those whose block is older than their last render. */
  readonly #rendered = new Set<Piece>();
  #firstChanged = 0;
  #outputBytes = 0;
  #isOpen = true;

  constructor(settings: Readonly<Settings>, highlights: Highlights) {
    this.#writer = new PieceWriter(settings);
    this.#highlights = settings.hooks === null ? null : highlights;
  }

  /** Adds text, after which the whole has `inputBytes`. */
  append(text: string, inputBytes: number, isLast: boolean): Update {
    const last = this.#last;
    this.#writer.grow(inputBytes);
    this.#isOpen = !isLast;
    if (text !== '' || isLast) {
      last.text += text;
      last.given = undefined;
    }
    this.#settle();
    if (this.#last.report.cuts.length > 0) {
      this.#replaceFrom(this.#last.index, cutPiece(this.#last));
      this.#settle();
    }
    const { maxOutputBytes } = this.#writer;
    if (this.#outputBytes > maxOutputBytes) throw failureErrors.maxOutputBytes(maxOutputBytes);
    for (const piece of this.#inOrder(this.#rendered)) this.#takeHtml(piece);
    this.#rendered.clear();
    if (this.#outputBytes + this.#section.frameBytes > maxOutputBytes) {
      throw failureErrors.maxOutputBytes(maxOutputBytes);
    }
    return this.#update();
  }

  get #last(): Piece {
    return this.#pieces[this.#pieces.length - 1] as Piece;
  }

  #inOrder(pieces: ReadonlySet<Piece>): Iterable<Piece> {
    return pieces.size < 2 ? pieces : [...pieces].sort((a, b) => a.index - b.index);
  }

  /** Renders pieces until each has been rendered with the facts as they are. */
  #settle(): void {
    const { suspects } = this.#facts;
    this.#render(this.#last);
    while (suspects.size > 0) {
      for (const piece of [...this.#inOrder(suspects)]) this.#render(piece);
    }
    // A late definition can make a link of a tag, and so leave an element open.
    for (const piece of this.#inOrder(this.#rendered)) {
      if (piece.report.isClosed || piece === this.#last) continue;
      const texts = this.#pieces.slice(piece.index).map(({ text }) => text);
      this.#replaceFrom(piece.index, [new Piece(piece.index, piece.lineOffset, texts.join(''))]);
      this.#settle();
      return;
    }
  }

  /** Does nothing if the piece has been rendered with the same text and facts. */
  #render(piece: Piece): void {
    const facts = this.#facts;
    const isOpen = this.#isOpen && piece === this.#last;
    for (let round = 1; ; round++) {
      const known = facts.givenTo(piece);
      if (known === piece.given) break;
      const given = round % mostRounds === 0 ? facts.allGivenTo(piece) : known;
      const [html, report] = this.#writer.write(piece.text, given, isOpen);
      this.#outputBytes += report.bytes - piece.report.bytes;
      piece.plainHtml = html;
      piece.given = given;
      // It stays a suspect if the next round throws.
      if (report.reads !== '') facts.suspects.add(piece);
      facts.record(piece, report);
      this.#rendered.add(piece);
      // Other pieces may yet shrink, but not by so much that it is worth the memory to find out.
      const limit = this.#writer.maxOutputBytes;
      if (this.#outputBytes > 2 * limit) throw failureErrors.maxOutputBytes(limit);
    }
    facts.suspects.delete(piece);
  }

  #replaceFrom(index: number, pieces: readonly Piece[]): void {
    for (const old of this.#pieces.splice(index).reverse()) {
      this.#outputBytes -= old.report.bytes;
      this.#facts.remove(old);
      this.#section.set(old, noParts);
      this.#rendered.delete(old);
    }
    this.#firstChanged = Math.min(this.#firstChanged, index);
    for (const piece of pieces) {
      this.#pieces.push(piece);
      this.#facts.suspects.add(piece);
    }
    // Before the older pieces, which then find the facts that they rely on in place again.
    for (const piece of pieces) this.#render(piece);
  }

  #takeHtml(piece: Piece): void {
    let html = piece.plainHtml;
    if (this.#highlights !== null) {
      const isOpen = this.#isOpen && piece === this.#last;
      this.#highlights.isFinal = !isOpen;
      html = this.#writer.writeWithHooks(piece.text, piece.given as string, isOpen);
    }
    const parts = piece.report.footnotes.length > 0 ? html.split(partSeparator) : null;
    const body = parts === null ? html : (parts.shift() as string);
    this.#section.set(piece, parts ?? noParts);
    if (body === piece.body) return;
    piece.body = body;
    this.#firstChanged = Math.min(this.#firstChanged, piece.index);
  }

  #update(): Update {
    const pieces = this.#pieces;
    const start = this.#firstChanged > 0 ? (pieces[this.#firstChanged - 1] as Piece).blockEnd : 0;
    const blocks: string[] = [];
    for (let index = this.#firstChanged; index < pieces.length; index++) {
      const piece = pieces[index] as Piece;
      if (piece.body !== '') blocks.push(piece.body);
      piece.blockEnd = start + blocks.length;
    }
    this.#firstChanged = pieces.length;
    const section = this.#section.html;
    if (section !== '') blocks.push(this.#last.report.endsLine ? section : `\n${section}`);
    return this.#sent.replace(start, blocks);
  }
}
