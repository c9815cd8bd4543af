import type { Piece } from './piece.ts';

/** The last block, which has the footnotes of all pieces. */
export class FootnoteSection {
  /** Each piece's footnotes, with their numbers. */
  readonly #byPiece = new Map<Piece, [number: number, html: string][]>();
  #opening = '';
  #closing = '';
  #frameBytes = 0;
  #html: string | undefined = '';

  /** @param parts Nothing, or the section's opening, the piece's footnotes, and its closing. */
  set(piece: Piece, parts: readonly string[]): void {
    if (parts.length === 0) {
      if (this.#byPiece.delete(piece)) this.#html = undefined;
      return;
    }
    const { footnotes, frameBytes } = piece.report;
    this.#byPiece.set(
      piece,
      footnotes.map((number, at) => [number, parts[at + 1] as string]),
    );
    this.#opening = parts[0] as string;
    this.#closing = parts.at(-1) as string;
    this.#frameBytes = frameBytes;
    this.#html = undefined;
  }

  /** The size of its own tags. */
  get frameBytes(): number {
    return this.#byPiece.size > 0 ? this.#frameBytes : 0;
  }

  /** Empty if no footnote is used. */
  get html(): string {
    if (this.#html !== undefined) return this.#html;
    const footnotes = [...this.#byPiece.values()].flat().sort(([a], [b]) => a - b);
    const items = footnotes.map(([, html]) => html).join('');
    this.#html = footnotes.length > 0 ? this.#opening + items + this.#closing : '';
    return this.#html;
  }
}
