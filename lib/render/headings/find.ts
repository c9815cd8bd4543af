// Asks the core for a document's headings. Only its HTML writer knows which raw tags are headings,
// and what their text is.

import { flagSet } from '../../options/flags.ts';
import { copySettings, type Settings, setFlags, setValue } from '../../options/settings.ts';
import type { HeadingLevel } from '../../tree/model/types.ts';
import type { StoredNode } from '../../tree/storage/stored.ts';
import { writeAs } from '../native/formats.ts';
import { toTreeInput } from '../native/tree-input.ts';

/** A heading that the HTML has, outside footnotes. */
export interface FoundHeading {
  /** A heading, or the raw HTML that has the start tag. */
  readonly node: StoredNode;
  readonly level: HeadingLevel;
  /** What its id is made from: shortcodes and math are as they were written. */
  readonly spelled: string;
  /** What a reader sees, without images. */
  readonly text: string;
  /** A raw heading's `id` attribute, without its prefix. */
  readonly ownId: string | undefined;
}

/** In the order of binding/render/html/ids/outline.h. */
type Fields = [record: string, level: string, spelled: string, text: string, ownId: string];
const fieldCount = 5;

/** The headings under a node that has no parent, in document order. */
export function findHeadings(root: StoredNode, given: Readonly<Settings>): FoundHeading[] {
  const settings = copySettings(given);
  setFlags(settings, flagSet('headingIds'), true);
  setFlags(settings, flagSet('sourcePositions'), false);
  // These bound the HTML, which is not what is asked for here.
  for (const name of ['maxDepth', 'maxOutputBytes'] as const) {
    setValue(settings, name, String(Number.MAX_SAFE_INTEGER));
  }
  const tree = toTreeInput(root, settings);
  const fields = writeAs('outline', tree, settings).split('\0');
  const found: FoundHeading[] = [];
  for (let at = 0; at + fieldCount < fields.length; at += fieldCount) {
    const [record, level, spelled, text, ownId] = fields.slice(at, at + fieldCount) as Fields;
    const node = tree.nodes[Number(record)] as StoredNode;
    found.push({
      node,
      level: Number(level) as HeadingLevel,
      spelled,
      text: (node.type === 'heading' ? text : text.replace(/[ \t\n\f\r]+/g, ' ')).trim(),
      ownId: ownId === '' ? undefined : ownId.slice(1),
    });
  }
  return found;
}
