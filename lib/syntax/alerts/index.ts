// A quote that opens with `[!NOTE]` or another label.

import { startsHtmlBlock } from '../../render/markdown/reading/reader.ts';
import type { Handlers } from '../../render/markdown/types.ts';
import type { BlockContent } from '../../tree/edits/assemble.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Block, Node } from '../../tree/model/types.ts';
import type { Syntax } from '../shared/syntax.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /** A quote that opens with `[!NOTE]`, `[!TIP]`, `[!IMPORTANT]`, `[!WARNING]` or `[!CAUTION]`. */
    alerts?: boolean | undefined;
  }
}

/** A quote that opens with `[!NOTE]` or another label. Its children are the body. */
export interface Alert extends Members<Node, Block> {
  readonly type: 'alert';
  /** Its label, in lower case. */
  variant: 'note' | 'tip' | 'important' | 'warning' | 'caution';
}

/** An alert: `alert('warning', 'Back up first.')`. */
export function alert(variant: Alert['variant'], ...content: BlockContent[]): Alert {
  return assemble('alert', { variant }, content);
}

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

/** @internal */
export const alertsSyntax: Syntax = {
  flag: 'alerts',
  presets: ['github-comment', 'github-file'],
  blocks: {
    alert: {
      content: 'blocks',
      choices: { variant: ['note', 'tip', 'important', 'warning', 'caution'] },
      quote: 'prefixed',
      hasLabelLine: true,
    },
  },
  markdown: {
    handlers,
    fallbacks: handlers,
    unsafe: [
      {
        characters: '[',
        startsLine: true,
        pattern: /^\[!(?:note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i,
      },
    ],
  },
};
