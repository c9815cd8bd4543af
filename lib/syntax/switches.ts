// Options that change one rule of CommonMark or GFM, and add no node type.

import { flagSet } from '../options/flags.ts';
import { setFlags, setValue } from '../options/settings.ts';
import { patternValidator } from '../options/validators.ts';
import type { Syntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** The info string of a fenced code block that has none. */
    defaultInfoString?: string | undefined;
    /** A link without text stays as it is written. */
    ignoreEmptyLinks?: boolean | undefined;
    /** An underlined paragraph is not a heading. */
    ignoreSetext?: boolean | undefined;
    /** Any character between a task's brackets ticks it. */
    relaxedTasklist?: boolean | undefined;
  }
}

/** @internal */
export const defaultInfoSyntax: Syntax = {
  flag: 'defaultInfo',
  values: { defaultInfo: 'string' },
  options: {
    defaultInfoString: {
      affects: 'parsing',
      validator: patternValidator(/^[^\0\r\n]*$/, 'a string of one line'),
      apply(settings, info: string) {
        setFlags(settings, flagSet('defaultInfo'), info.trim() !== '');
        setValue(settings, 'defaultInfo', info.trim());
      },
    },
  },
  markdown: { variants: { fenceGivesInfo: true } },
};

/** @internal */
export const ignoreEmptyLinksSyntax: Syntax = {
  flag: 'ignoreEmptyLinks',
  markdown: { variants: { noEmptyLinks: true } },
};

/** @internal */
export const ignoreSetextSyntax: Syntax = {
  flag: 'ignoreSetext',
  markdown: { variants: { noSetextHeadings: true } },
};

/** @internal */
export const relaxedTasksSyntax: Syntax = {
  flag: 'relaxedTasklist',
  markdown: {
    variants: { anyTaskMarker: true },
    unsafe: [
      {
        characters: '[',
        startsLine: true,
        pattern: /^\[[^\]\n]\][ \t]/u,
        when: ({ writer, host }) => writer.lines.indent > 0 || host.around !== undefined,
      },
    ],
  },
};
