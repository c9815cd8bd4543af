// A text, with `data` that tells remark-rehype what to make and `fromMdast` what it was.

import { flagSet } from '../../options/flags.ts';
import { hasFlag } from '../../options/settings.ts';
import type { MdastSyntax } from '../../render/mdast/form.ts';
import { taggedText } from '../../render/mdast/tagged.ts';
import type { EscapedCharacter } from './index.ts';

export default {
  forms: {
    escapedCharacter: taggedText<EscapedCharacter>(
      () => ({ hName: 'span', hProperties: { dataEscapedChar: true } }),
      ({ value }, settings) =>
        hasFlag(settings, flagSet('escapedCharSpans')) ? `\\${value}` : undefined,
    ),
  },
} satisfies MdastSyntax;
