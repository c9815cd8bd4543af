import { expect } from 'vitest';
import { MarkdownError } from '../../lib/errors/markdown-error.ts';
import { recordLayout } from '../../lib/schema/nodes.ts';
import * as b from '../../lib/tools/build/index.ts';
import type { Node } from '../../lib/tree/index.ts';
import { Source } from '../../lib/tree/model/source.ts';
import { decodeTree } from '../../lib/tree/transfer/decode.ts';
import { encodeTree } from '../../lib/tree/transfer/encode.ts';

/** A built tree as if parsed from `text`, with a range for each node in document order. */
export function asParsed<N extends Node>(tree: N, text = '', ranges: number[][] = []): N {
  const { records, pool } = encodeTree(tree);
  for (let index = 0; index * recordLayout.size < records.length; index++) {
    records.set(ranges[index] ?? [0, text.length], index * recordLayout.size + recordLayout.start);
  }
  return decodeTree(records, records.length, pool.join(''), new Source(text)) as N;
}

/** A tree on one line: text as itself, any other node as `type(children)`. */
export function shape(node: Node): string {
  return node.type === 'text' ? node.literal : `${node.type}(${node.children.map(shape).join()})`;
}

export function expectInvalidTree(action: () => unknown, message: string | RegExp) {
  expect(action).toThrow(MarkdownError);
  expect(action).toThrow(expect.objectContaining({ code: 'INVALID_TREE' }));
  expect(action).toThrow(message);
}

/** The node types of JSON version 1, with values other than the defaults. */
export function everyType() {
  return b.document(
    b.heading(3, 'Title ', b.code('x')),
    b.paragraph(
      b.emphasis(b.strong(b.strikethrough('é😀'))),
      b.softBreak(),
      b.link({ url: '/u', title: 'T', label: 'ref', referenceType: 'shortcut' }, 'ref'),
      b.lineBreak(),
      b.image('/i.png', 'alt'),
      b.htmlInline('<br>'),
      b.footnoteReference('n'),
      b.customInline({ onEnter: '<u>', onExit: '</u>' }),
    ),
    b.list({ start: 7, delimiter: ')', tight: false }, b.item({ checked: true }, 'done')),
    b.blockQuote(b.codeBlock('1\n', 'js'), b.htmlBlock('<hr>\n'), b.thematicBreak()),
    b.table([['a', 'b']], { alignments: ['center', null] }),
    b.customBlock({ onEnter: '<aside>', onExit: '</aside>' }),
    b.footnoteDefinition('n', 'note'),
    b.definition('ref', '/u', 'T'),
  );
}
