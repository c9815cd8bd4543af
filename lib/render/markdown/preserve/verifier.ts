// Finds the top-level blocks that some Markdown gets wrong.

import type { Node } from '../../../tree/model/types.ts';
import { startOf } from '../../../tree/storage/original.ts';
import { meaningOf } from '../base/meaning.ts';
import type { Context } from '../base/state.ts';
import { TreeWriter, writeWhole } from '../writer/writer.ts';

/** Knows what each top-level block of a tree has to be read back as. */
export class Verifier {
  readonly #root: Node;
  readonly #context: Context;
  /** The children of a document, or else the root alone. */
  readonly blocks: readonly Node[];
  readonly #meanings: readonly string[];
  #rewritten: Map<Node, string[]> | undefined;

  constructor(root: Node, context: Context) {
    this.#root = root;
    this.#context = context;
    this.blocks = root.type === 'document' ? root.children : [root];
    this.#meanings = this.blocks.map(meaningOf);
  }

  /** The blocks that are read back neither as they are, nor as the ordinary writer's output is. */
  misread(markdown: string): Node[] {
    const unclaimed = new Map<string, number>();
    const count = (meaning: string, change: number): number => {
      const left = (unclaimed.get(meaning) ?? 0) + change;
      unclaimed.set(meaning, left);
      return left;
    };
    const read = this.#read(markdown).map(meaningOf);
    for (const meaning of read) count(meaning, 1);
    const claims = this.blocks.map((block, index) => {
      const meaning = this.#meanings[index] as string;
      return unclaimed.has(meaning) ? [meaning] : (this.#rewrite().get(block) ?? []);
    });
    for (const meaning of claims.flat()) count(meaning, -1);
    const isShort = (meaning: string): boolean => count(meaning, 0) < 0;
    const misread = this.blocks.filter((_, index) => claims[index]?.some(isShort));
    if (misread.length > 0 || ![...unclaimed.values()].some((left) => left > 0)) return misread;
    // There is a block too many. The fault is at the first difference, or just before it.
    let place = 0;
    const first = claims.findIndex((claim) => claim.some((meaning) => meaning !== read[place++]));
    return first < 0 ? this.blocks.slice(-1) : this.blocks.slice(Math.max(0, first - 1), first + 1);
  }

  #read(markdown: string): readonly Node[] {
    return this.#context.dialect.reader.parse(markdown).children;
  }

  /** What each block becomes in the ordinary writer, which is the best that Markdown can do. */
  #rewrite(): Map<Node, string[]> {
    if (this.#rewritten !== undefined) return this.#rewritten;
    const writer = new TreeWriter(this.#context);
    const starts: [number, Node][] = [];
    const isTop = new Set(this.blocks);
    writer.keep = (node) => {
      if (isTop.has(node)) starts.push([writer.lines.length, node]);
      return null;
    };
    const rewritten = new Map<Node, string[]>(this.blocks.map((block) => [block, []]));
    let index = 0;
    for (const block of this.#read(writeWhole(this.#root, writer))) {
      while ((starts[index + 1]?.[0] ?? Number.POSITIVE_INFINITY) <= startOf(block)) index++;
      rewritten.get(starts[index]?.[1] ?? this.#root)?.push(meaningOf(block));
    }
    this.#rewritten = rewritten;
    return rewritten;
  }
}
