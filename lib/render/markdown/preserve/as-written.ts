import type { Node } from '../../../tree/model/types.ts';
import { endOf, sourceOf, startOf } from '../../../tree/storage/original.ts';
import type { Labels } from '../base/labels.ts';
import { findChanges } from './changes.ts';
import { Margins } from './margins.ts';

/**
 * Gives the inline content of an unedited document's blocks as it was written. That is the way out
 * for emphasis which parsed as it did only because of stray markers beside it.
 */
export function contentAsWritten(root: Node, labels: Labels): (block: Node) => string | null {
  let margins: Margins | null | undefined;
  return (block) => {
    if (margins === undefined) {
      const isUnedited = root.type === 'document' && findChanges(root, labels).size === 0;
      margins = isUnedited ? new Margins() : null;
    }
    if (margins === null) return null;
    const { text = '' } = sourceOf(block) ?? {};
    const source = text.slice(startOf(block.firstChild as Node), endOf(block.lastChild as Node));
    if (block.type === 'tableCell') return source.replaceAll('\\|', '|');
    return margins.textOf(block, source).replace(/\n[ \t]+/g, '\n');
  };
}
