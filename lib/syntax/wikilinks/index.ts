// `[[page|title]]`, or `[[title|page]]`. While it is off, it is written as a link.

import { flagSet } from '../../options/flags.ts';
import { setFlags } from '../../options/settings.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Node } from '../../tree/model/types.ts';
import type { Syntax } from '../shared/syntax.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /** `[[page]]` and `[[page|title]]` become links. `'titleBeforePipe'` swaps the two parts. */
    wikilinks?: boolean | 'titleAfterPipe' | 'titleBeforePipe' | undefined;
  }
}

/** A link to a page of a wiki: `[[page]]` or `[[page|title]]`. */
export interface Wikilink extends Members<Node, never> {
  readonly type: 'wikilink';
  /** The page's name. `rewriteUrl` can turn it into a path. */
  url: string;
  /** The title, or the page's name if there is none. */
  literal: string;
}

/** A link to a page of a wiki. Its title is the page's name unless one is given. */
export function wikilink(url: string, title: string = url): Wikilink {
  return assemble('wikilink', { url, literal: title });
}

const choices: readonly unknown[] = [true, false, 'titleAfterPipe', 'titleBeforePipe'];

/** @internal */
export const wikilinksSyntax: Syntax = {
  flag: 'wikilinks',
  otherFlags: ['wikilinkTitleFirst'],
  options: {
    wikilinks: {
      affects: 'parsing',
      word: 'titleBeforePipe',
      validator: {
        type: 'boolean',
        valid: 'true, false, "titleAfterPipe" or "titleBeforePipe"',
        check: (value) => (choices.includes(value) ? value : undefined),
      },
      apply(settings, value) {
        setFlags(settings, flagSet('wikilinks'), value !== false);
        setFlags(settings, flagSet('wikilinkTitleFirst'), value === 'titleBeforePipe');
      },
    },
  },
  inlines: {
    wikilink: { content: 'none', strings: ['url', 'literal'], text: 'literal', isTextInLink: true },
  },
};
