// An info string for the fences that have none.

import { flagSet } from '../options/flags.ts';
import { setFlags, setValue } from '../options/settings.ts';
import { patternValidator } from '../options/validators.ts';
import type { Syntax } from './shared/syntax.ts';

declare module '../options/types.ts' {
  interface SyntaxOptions {
    /** The info string of a fenced code block that has none. */
    defaultInfoString?: string | undefined;
  }
}

/** @internal */
export const defaultInfoSyntax: Syntax = {
  flag: 'defaultInfo',
  values: ['defaultInfo'],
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
