import { defaultSettings } from '../../options/settings.ts';
import { parseWith } from '../../parse/parse.ts';
import type { BlockTag } from '../../schema/generated/messages.ts';
import { type Position, Source } from '../../tree/model/source.ts';
import { positionOf } from '../../tree/storage/original.ts';
import { publish, type StoredNode } from '../../tree/storage/stored.ts';

/** An opening fence that has more than a language after it. */
const fenceWithMeta = /(?:`{3}|~{3})[^ \t\r\n]*[ \t]+[^\r\n]+/y;

/**
 * Gives the source position of the block that a start tag was written for. It uses the list that the
 * core keeps beside the HTML, so raw HTML cannot forge a position.
 */
export class Positions {
  /** The info strings of the code blocks that were asked about, if they have several words. */
  readonly infos: Map<Position, string> = new Map();
  readonly #blockTags: readonly BlockTag[];
  readonly #writtenFrom: Source | readonly StoredNode[];
  #next = 0;

  /** @param writtenFrom The text that the page was written from, or else the node of each record. */
  constructor(blockTags: readonly BlockTag[], writtenFrom: Source | readonly StoredNode[]) {
    this.#blockTags = blockTags;
    this.#writtenFrom = writtenFrom;
  }

  /** Goes back to the start of the page. */
  rewind(): void {
    this.#next = 0;
  }

  /** The position for the tag at an offset of the page. Tags must be asked about in order. */
  at(offset: number): Position | undefined {
    while ((this.#blockTags[this.#next]?.offset ?? offset) < offset) this.#next++;
    const tag = this.#blockTags[this.#next];
    if (tag?.offset !== offset) return undefined;
    const writtenFrom = this.#writtenFrom;
    if (!(writtenFrom instanceof Source)) return this.#ofNode(writtenFrom[tag.start] as StoredNode);
    const position = { start: writtenFrom.point(tag.start), end: writtenFrom.point(tag.end) };
    const first = writtenFrom.text[tag.start];
    if (first === '`' || first === '~') {
      fenceWithMeta.lastIndex = tag.start;
      // The parser resolves the escapes and entities in the line.
      const [line] = fenceWithMeta.exec(writtenFrom.text) ?? [];
      const block = line === undefined ? null : parseWith(line, defaultSettings).firstChild;
      if (block?.type === 'codeBlock') this.infos.set(position, block.info);
    }
    return position;
  }

  #ofNode(stored: StoredNode): Position | undefined {
    const position = positionOf(stored);
    const node = publish(stored);
    if (position && node.type === 'codeBlock' && /[ \t]/.test(node.info)) {
      this.infos.set(position, node.info);
    }
    return position;
  }
}
