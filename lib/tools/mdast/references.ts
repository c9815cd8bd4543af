// Gives links and images that were read from mdast the destinations of their definitions.

import type { Definition, Image, Link, Node } from '../../tree/model/types.ts';
import { normalizeLabel } from '../../tree/storage/labels.ts';

/** As in remark, a reference with no definition is the text that it was written as. */
function revert(link: Link | Image): void {
  const { type, label, referenceType } = link;
  if (link.parent === null) throw new TypeError(`No definition has the label "${label}"`);
  const suffix = { full: `[${label}]`, collapsed: '[]', shortcut: '' }[referenceType ?? 'full'];
  link.before(type === 'image' ? '![' : '[').after(`]${suffix}`);
  link.unwrap();
}

/** Resolves every reference in a tree. Of equal labels, the first counts. */
export function resolveReferences(top: Node): void {
  const definitions = firstDefinitions(top);
  for (const node of top.walk()) {
    if ((node.type !== 'link' && node.type !== 'image') || node.label === null) continue;
    const definition = definitions.get(normalizeLabel(node.label));
    if (definition === undefined) revert(node);
    else Object.assign(node, { url: definition.url, title: definition.title });
  }
}

/** The definition that counts for each normalized label. */
export function firstDefinitions(top: Node): Map<string, Definition> {
  const last = top.findAll('definition').reverse();
  return new Map(last.map((definition) => [normalizeLabel(definition.label), definition]));
}
