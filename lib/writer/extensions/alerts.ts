import { startsHtmlBlock } from '../html.ts';
import type { Handlers, Syntax } from '../syntax.ts';

const handlers: Handlers = {
  alert({ variant, firstChild }, { lines, context }) {
    const close = lines.open('> ', '> ');
    lines.line(`[!${variant.toUpperCase()}]`);
    // Not every block can interrupt the marker's paragraph.
    if (firstChild !== null && firstChild.type !== 'paragraph') lines.line('');
    const first = firstChild?.firstChild;
    if (firstChild?.type !== 'paragraph' || first?.type !== 'htmlInline') return close;
    if (!startsHtmlBlock(first.literal, 'x\n', context.dialect.reader)) return close;
    // Four spaces keep a tag in that paragraph.
    const closeIndent = lines.open('    ', '');
    return () => {
      closeIndent();
      close();
    };
  },
};

/** A quote that opens with `[!NOTE]`. */
export const alerts: Syntax = {
  flag: 'alerts',
  handlers,
  fallbacks: handlers,
  unsafe: [
    {
      characters: '[',
      startsLine: true,
      pattern: /^\[!(?:note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i,
    },
  ],
};
