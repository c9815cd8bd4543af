// Finds the regions between freeze markers.

import { MarkdownError } from '../../errors/markdown-error.ts';
import { countLines } from '../../parse/lines.ts';
import type { Range } from '../../tree/model/ranges.ts';
import type { Position } from '../../tree/model/source.ts';
import type { Document } from '../../tree/model/types.ts';

/** A comment that starts with `token:freeze` or `token:unfreeze`. A remark may follow. */
const markerPattern = /<!--\s*([^\s<>]+):(un)?freeze(?:\s[^<>]*)?-->/g;

/**
 * The frozen regions in order, markers included. Only raw HTML holds markers, so code does not.
 *
 * @param name What an error calls the document.
 */
export function findRegions(tree: Document, text: string, token: string, name: string): Range[] {
  const regions: Range[] = [];
  if (!text.includes(`${token}:`)) return regions;
  const fault = (offset: number, marker: string, problem: string): MarkdownError => {
    const line = countLines(text.slice(0, offset));
    const message = `The ${token}:${marker} marker on line ${line} of the ${name} ${problem}.`;
    return new MarkdownError('INVALID_TREE', message, { line });
  };

  let open: number | undefined;
  for (const node of tree.findAll(['htmlBlock', 'htmlInline'])) {
    const { start, end } = node.position as Position;
    for (const marker of text.slice(start.offset, end.offset).matchAll(markerPattern)) {
      if (marker[1] !== token) continue;
      const offset = start.offset + marker.index;
      if (marker[2] === undefined) {
        if (open !== undefined) throw fault(offset, 'freeze', 'is inside another frozen region');
        open = offset;
      } else {
        if (open === undefined) throw fault(offset, 'unfreeze', 'closes no frozen region');
        regions.push({ start: open, end: offset + marker[0].length });
        open = undefined;
      }
    }
  }
  if (open === undefined) return regions;
  throw fault(open, 'freeze', `is never closed. Add <!-- ${token}:unfreeze -->`);
}
