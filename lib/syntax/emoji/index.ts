// `:name:`. While it is off, an emoji is written as its text.

import { native } from '../../engine/native.ts';
import { argumentError } from '../../errors/argument-error.ts';
import type { GivenMembers } from '../../options/rows.ts';
import { flagOrObject } from '../../options/rows.ts';
import { setValue } from '../../options/settings.ts';
import { patternValidator } from '../../options/validators.ts';
import type { CustomEmoji } from '../../schema/generated/values.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Node } from '../../tree/model/types.ts';
import type { Syntax } from '../shared/syntax.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /**
     * `:smile:` and GitHub's other shortcodes. An object adds your own, each a text or an image's URL.
     *
     * @example
     * { emoji: { shrug: '🤷', shipit: '/images/shipit.png' } }
     */
    emoji?: boolean | Readonly<Record<string, string>> | undefined;
  }
}

/** A shortcode: `:smile:`. */
export interface Emoji extends Members<Node, never> {
  readonly type: 'emoji';
  /** Without the colons. */
  name: string;
  /** The text that the `emoji` option gave for it, or null. */
  customText: string | null;
  /** The image that the `emoji` option gave for it, or null. */
  customUrl: string | null;
  /** What is shown: the emoji itself, or the shortcode if it is an image or unknown. */
  readonly literal: string;
}

/** An emoji by its name: `emoji('tada')`. One of your own needs its text or its image. */
export function emoji(
  name: string,
  custom?: Partial<Pick<Emoji, 'customText' | 'customUrl'>>,
): Emoji {
  return assemble('emoji', { ...custom, name });
}

/** The name of an emoji, without its colons. */
const emojiName = /^[\w+-]+$/;
const emojiTextValidator = patternValidator(
  /^(?=\s*\S)[^\0\t\r\n]+$/,
  "a line of text, or an image's URL",
);
const imageUrl = /^(https?:\/\/|data:image\/|\.{0,2}\/)\S+$/i;

/** The emoji sorted by name, for the binary search in binding/syntax/emoji.cc. */
function checkEmoji(given: GivenMembers): CustomEmoji[] {
  return Object.keys(given)
    .sort()
    .map((name) => {
      if (!emojiName.test(name)) {
        throw argumentError(
          'name in option emoji',
          'letters, digits and _ + -, without colons',
          name,
        );
      }
      const value = given[name];
      const text = emojiTextValidator.check(value);
      if (text === undefined) {
        throw argumentError(`option emoji.${name}`, emojiTextValidator.valid, value);
      }
      return imageUrl.test(text) ? { name, text: '', url: text } : { name, text, url: '' };
    });
}

/** @internal */
export const emojiSyntax: Syntax = {
  flag: 'emoji',
  values: { customEmoji: 'CustomEmoji[]' },
  // An emoji has a text or the URL of an image, and the other is empty.
  structs: { CustomEmoji: { name: 'string', text: 'string', url: 'string' } },
  presets: ['github-comment', 'github-file'],
  options: {
    emoji: flagOrObject('emoji', 'parsing', (settings, given) =>
      setValue(settings, 'customEmoji', checkEmoji(given)),
    ),
  },
  inlines: {
    emoji: {
      content: 'none',
      strings: ['name', 'customText', 'customUrl'],
      patterns: { name: emojiName },
      defaults: { customText: null, customUrl: null },
      text: 'literal',
      derived: {
        literal: ({ name, customText, customUrl }) =>
          customText ?? ((customUrl === null && native.emoji(name)) || `:${name}:`),
      },
    },
  },
};
