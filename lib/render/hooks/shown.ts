// Works out which of a draft's references and tasks are still in the page once the hooks have run.

import { sliceOf } from '../../engine/long-text.ts';
import type { DraftReference, DraftTask } from '../../schema/generated/messages.ts';
import type { Draft } from './draft.ts';
import type { Fillings } from './refill.ts';
import type { Replacement } from './tracker.ts';

type Listed = DraftReference | DraftTask;

/** The index of the first item that starts at or after an offset of the draft. */
function firstFrom(items: readonly Listed[], offset: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((items[middle] as Listed).start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The references and tasks that `compile` lists. `fill` and `replace` may come in any order. */
export class ShownItems {
  readonly #draft: Draft;
  readonly #dropped = new Set<Listed>();
  #fillings: Fillings = [];

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  get references(): DraftReference[] {
    const isLink = (reference: DraftReference): boolean =>
      this.#fillings[reference.hole]?.endTag !== '';
    return this.#draft.references.filter((one) => isLink(one) && !this.#dropped.has(one));
  }

  get tasks(): DraftTask[] {
    return this.#draft.tasks.filter((task) => !this.#dropped.has(task));
  }

  /** The holes have been filled. A reference that has lost its link there is only text. */
  fill(fillings: Fillings): void {
    this.#fillings = fillings;
  }

  /**
   * A `render` hook has replaced a node. A reference or a task inside that node stays listed only
   * if the hook's result still contains its `<a>` or `<input>` tag.
   */
  replace({ node, start, end, children, result }: Replacement): void {
    // A hook on a reference itself may write it in any way that it likes.
    const isItself = node.typeInfo.within === 'inlines' && node.typeInfo.spec.content === 'none';
    for (const items of [this.#draft.references, this.#draft.tasks]) {
      const inside = items.slice(firstFrom(items, start), firstFrom(items, end));
      if (inside.length === 0) continue;
      if (isItself ? result !== '' : children !== '' && result.includes(children)) continue;
      let searchFrom = 0;
      for (const item of inside) {
        const found = this.#dropped.has(item) ? -1 : result.indexOf(this.#tagOf(item), searchFrom);
        if (found < 0) this.#dropped.add(item);
        else searchFrom = found + 1;
      }
    }
  }

  #tagOf(item: Listed): string {
    const filling = 'hole' in item ? this.#fillings[item.hole] : undefined;
    return filling?.html ?? sliceOf(this.#draft.text, item.start, item.end);
  }
}
