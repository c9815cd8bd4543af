// A text, with `data` that tells remark-rehype what to make and `fromMdast` what it was.

import type { MdastInput, MdastSyntax } from '../../render/mdast/form.ts';
import { tagOf } from '../../render/mdast/form.ts';
import { taggedText } from '../../render/mdast/tagged.ts';
import { emojiSize } from '../../schema/constants.ts';
import type { Emoji } from './index.ts';

/** An emoji whose text is still its shortcode is written unescaped, so that it stays an emoji. */
function writeShortcode(input: MdastInput): string | undefined {
  const shortcode = `:${tagOf(input).name}:`;
  return input.value === shortcode ? shortcode : undefined;
}

export default {
  forms: {
    emoji: taggedText<Emoji>(({ customUrl, literal }) => {
      if (customUrl === null) return undefined;
      const size = emojiSize;
      const picture = { src: customUrl, alt: literal, title: literal, width: size, height: size };
      const hProperties = { className: ['emoji'], ...picture, align: 'absmiddle' };
      return { hName: 'img', hProperties, hChildren: [] };
    }, writeShortcode),
  },
} satisfies MdastSyntax;
