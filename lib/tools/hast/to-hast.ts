import type { ElementContent, Root } from 'hast';
import { HeapBudget } from '../../engine/heap.ts';
import { resolveOptions } from '../../options/resolve.ts';
import type { Settings } from '../../options/settings.ts';
import { commonOptions } from '../../options/table.ts';
import type { Options } from '../../options/types.ts';
import { decodeInput, requireInput } from '../../parse/input.ts';
import { type Renderable, treeOf } from '../../parse/parse.ts';
import { renderWithBlocks } from '../../render/html/render.ts';
import { isWrittenFromTree } from '../../render/native/tree-input.ts';
import { Source } from '../../tree/model/source.ts';
import { parseAnyHtml } from './any-html.ts';
import { addMeta } from './code.ts';
import { parsePlainHtml } from './plain-html.ts';
import { Positions } from './positions.ts';

/** The element whose content the HTML is parsed as. In a `<div>`, a lone `<tr>` would be dropped. */
function containerOf(input: Renderable): string {
  const type = typeof input !== 'string' && 'type' in input ? input.type : undefined;
  return type === 'tableRow' || type === 'tableCell' ? 'template' : 'div';
}

/** The nodes that a browser makes of HTML inside an element named `container`. */
export function hastOfHtml(
  html: string,
  { maxMemoryBytes }: Readonly<Settings>,
  positions: Positions = new Positions([], []),
  container = 'div',
): ElementContent[] {
  return (
    parsePlainHtml(html, positions, new HeapBudget(maxMemoryBytes)) ??
    parseAnyHtml(html, container, positions, new HeapBudget(maxMemoryBytes))
  );
}

/**
 * Renders Markdown or a node to hast, for React and rehype. It is the tree that a browser makes of
 * what `toHtml` gives with the same options, and so as safe. The elements of blocks have their
 * `position`, and a fence's `code` element has what follows its language as `data.meta`.
 *
 * Positions survive a `render` hook whose result includes `default` or `children` unchanged. If a
 * hook replaces the node's own tag, the first tag that the hook writes gets the position.
 *
 * @throws {MarkdownError} If the input is past a limit, or its bytes cannot be decoded.
 * @example
 * toHast('# Hello').children[0]; // { type: 'element', tagName: 'h1', … }
 */
export function toHast(input: Renderable, options?: Options): Root {
  const settings = resolveOptions(options, commonOptions);
  const given = isWrittenFromTree(input, settings)
    ? treeOf(input, settings)
    : decodeInput(requireInput(input), settings);
  const { html, blockTags, nodes } = renderWithBlocks(given, settings);
  const writtenFrom = typeof given === 'string' && nodes.length === 0 ? new Source(given) : nodes;
  const positions = new Positions(blockTags, writtenFrom);
  const children = hastOfHtml(html, settings, positions, containerOf(input));
  addMeta(children, positions.infos);
  return { type: 'root', children };
}
