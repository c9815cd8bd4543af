// Shows a text as if it were arriving, a few characters at a time.
import type { Options } from 'cmarkly';
import { IncrementalRenderer, type Update } from 'cmarkly/incremental';

interface Block {
  readonly html: string;
  readonly nodes: readonly ChildNode[];
}

function blockOf(html: string): Block {
  const template = Object.assign(document.createElement('template'), { innerHTML: html });
  return { html, nodes: [...template.content.childNodes] };
}

function remove(block: Block | undefined): void {
  for (const node of block?.nodes ?? []) node.remove();
}

/** A block that is sent again unchanged keeps its nodes, and so a selection in it. */
function apply({ from, blocks }: Update, shown: Block[], parent: HTMLElement): void {
  const old = shown.splice(from);
  for (const html of blocks) {
    const before = old.shift();
    const block = before?.html === html ? before : blockOf(html);
    shown.push(block);
    if (block === before) continue;
    remove(before);
    for (const node of block.nodes) parent.insertBefore(node, old[0]?.nodes[0] ?? null);
  }
  old.forEach(remove);
}

/** Fills an element, and stops if that leaves the page. */
export async function stream(text: string, options: Options, parent: HTMLElement): Promise<void> {
  const renderer = new IncrementalRenderer(options);
  const shown: Block[] = [];
  parent.ariaBusy = 'true';
  for (let at = 0; at < text.length && parent.isConnected; at += 4) {
    apply(renderer.feed(text.slice(at, at + 4)), shown, parent);
    await new Promise((resolve) => setTimeout(resolve, 40));
  }
  apply(renderer.finish(), shown, parent);
  parent.ariaBusy = 'false';
}
