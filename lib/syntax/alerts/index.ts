// A quote that opens with `[!NOTE]` or another label.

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
};
