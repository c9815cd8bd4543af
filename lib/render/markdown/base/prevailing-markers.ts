import type { Node } from '../../../tree/model/types.ts';
import { originalChildren, originalFields } from '../../../tree/storage/original.ts';
import { firstCharacterOf } from './spelling.ts';

const typesWithChoice: readonly string[] = ['list', 'emphasis', 'strong', 'codeBlock'];

/** The markers that a tree was written with. They are counted on first use. */
export class PrevailingMarkers {
  readonly #root: Node;
  #counts: Map<string, number> | undefined;

  constructor(root: Node) {
    this.#root = root;
  }

  /** Of some markers, the one that nodes of a type had most often, or else the first. */
  choose<Marker extends string>(type: Node['type'], ...choices: [Marker, ...Marker[]]): Marker {
    this.#counts ??= this.#count();
    const uses = (marker: Marker): number => this.#counts?.get(type + marker) ?? 0;
    return choices.reduce((best, marker) => (uses(marker) > uses(best) ? marker : best));
  }

  #count(): Map<string, number> {
    const counts = new Map<string, number>();
    // A set, since a node that was moved may be met again.
    const nodes = new Set([this.#root]);
    for (const node of nodes) {
      if (typesWithChoice.includes(node.type)) {
        const key = node.type + firstCharacterOf(node);
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
      const form = node.type === 'link' && (originalFields(node) ?? node).referenceType;
      if (form) counts.set(`link${form}`, (counts.get(`link${form}`) ?? 0) + 1);
      for (const child of originalChildren(node) ?? node) nodes.add(child);
    }
    return counts;
  }
}
