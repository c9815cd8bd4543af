// A text, with `data` that tells remark-rehype what to make and `fromMdast` what it was.

import type { MdastInput, MdastSyntax } from '../../render/mdast/form.ts';
import { tagOf } from '../../render/mdast/form.ts';
import { taggedText } from '../../render/mdast/tagged.ts';
import type { Emoji } from './index.ts';

/** One that is shown as its shortcode stays live. Any other is its text by now. */
function writeShortcode(input: MdastInput): string | undefined {
  const shortcode = `:${tagOf(input).name}:`;
  return input.value === shortcode ? shortcode : undefined;
}

export default {
  forms: {
    emoji: taggedText<Emoji>(({ customUrl, literal }) => {
      if (customUrl === null) return undefined;
      const picture = { src: customUrl, alt: literal, title: literal, width: 20, height: 20 };
      const hProperties = { className: ['emoji'], ...picture, align: 'absmiddle' };
      return { hName: 'img', hProperties, hChildren: [] };
    }, writeShortcode),
  },
} satisfies MdastSyntax;
