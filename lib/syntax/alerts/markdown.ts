// The Markdown form of an alert: a quote whose first line is its label.

import { startsHtmlBlock } from '../../render/markdown/reading/reader.ts';
import type { Handlers, MarkdownForm } from '../../render/markdown/types.ts';

const handlers: Handlers = {
  alert({ variant, firstChild }, { lines, context }) {
    const close = lines.open('> ', '> ');
    lines.line(`[!${variant.toUpperCase()}]`);
    // The label starts a paragraph, and not every block can interrupt one, so leave a blank line.
    if (firstChild !== null && firstChild.type !== 'paragraph') lines.line('');
    const first = firstChild?.firstChild;
    if (firstChild?.type !== 'paragraph' || first?.type !== 'htmlInline') return close;
    if (!startsHtmlBlock(first.literal, 'x\n', context.dialect.reader)) return close;
    // A tag such as `<div>` would start an HTML block. Indented by four spaces, it stays inline.
    const closeIndent = lines.open('    ', '');
    return () => {
      closeIndent();
      close();
    };
  },
};

export const alertsMarkdown: MarkdownForm = {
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
