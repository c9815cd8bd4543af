// Compares Markdown by what it is read as.

import { HeapWatch } from '../../../engine/heap.ts';
import type { Node } from '../../../tree/model/types.ts';
import { fieldsOf } from '../../../tree/storage/field-table.ts';
import { descend, stored } from '../../../tree/storage/stored.ts';
import { shortened } from './digests.ts';
import type { Context, Place } from './state.ts';

/** The fields that only say how a node was spelled. */
const spelling = new Set([
  'link.label',
  'image.label',
  'link.referenceType',
  'image.referenceType',
  'list.delimiter',
]);

/** The pieces that are joined for it. */
const heapBytesPerNode = 200;

/** A string that is the same for two blocks if they render the same, however their text is cut. */
export function meaningOf(block: Node): string {
  let meaning = '';
  let textDepth = -1;
  const heap = new HeapWatch();
  descend(stored(block), (node, depth) => {
    heap.expect(heapBytesPerNode);
    const { type, kind } = node;
    const isText = type === 'text' || type === 'softBreak';
    if (!isText || depth !== textDepth) meaning += `\0${depth}${isText ? ':' : type}`;
    textDepth = isText ? depth : -1;
    if (isText) meaning += type === 'text' ? node.string0 : '\n';
    for (const field of isText ? [] : fieldsOf(kind)) {
      if (!spelling.has(`${type}.${field.name}`))
        meaning += `\0${shortened(node, field.name, field.read(node))}`;
    }
  });
  return meaning;
}

const blockOf: Readonly<Record<Place['kind'], (content: string) => string>> = {
  paragraph: (content) => content,
  heading: (content) => `# ${content}`,
  cell: (content) => `| ${content} |\n|-|`,
};

/** Tells whether other spellings of a block's inline content are read as `model` is. */
export function readsLike(
  model: string,
  place: Place,
  context: Context,
): (other: string) => boolean {
  const mayHaveFence = /^\\?([^\w\s[{:\\])\\?\1/m.test(model);
  const read = (content: string): string => {
    const { dialect, labels } = context;
    const written = blockOf[place.kind](content);
    // Some fences open a block only if a later one closes it.
    const echo = mayHaveFence ? `\n\n${written}` : '';
    const markdown = `${labels.definitionsFor(content)}***\n\n${written}${echo}`;
    let meaning = '';
    let block: Node | null = dialect.reader.parse(markdown).firstChild;
    while (block !== null && block.type !== 'thematicBreak') block = block.next;
    for (; block !== null; block = block.next) meaning += meaningOf(block);
    return place.wraps ? meaning.replaceAll('\n', ' ') : meaning;
  };
  let expected: string | undefined;
  return (other) => {
    expected ??= read(model);
    return read(other) === expected;
  };
}
