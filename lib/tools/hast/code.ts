// Code blocks in hast. As in remark-rehype, the `code` element has what follows the fence's language
// as `data.meta`, where plugins such as shiki's read it.

import type { Element, ElementContent } from 'hast';
import type { Position } from '../../tree/model/source.ts';

/** The `code` element, if this is a `pre` that holds nothing else. */
export function codeIn(element: Element): Element | undefined {
  if (element.tagName !== 'pre' || element.children.length !== 1) return undefined;
  const [child] = element.children;
  return child?.type === 'element' && child.tagName === 'code' ? child : undefined;
}

/** Gives code blocks their `data.meta`. The map has their info strings, by their positions. */
export function addMeta(
  nodes: readonly ElementContent[],
  infos: ReadonlyMap<Position, string>,
): void {
  const pending = infos.size > 0 ? [...nodes] : [];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.type !== 'element') continue;
    const meta = /[ \t]+(.+)/s.exec(infos.get(node.position as Position) ?? '')?.[1];
    const code = codeIn(node);
    if (meta !== undefined && code !== undefined) Object.assign(code, { data: { meta } });
    else for (const child of node.children) pending.push(child);
  }
}
