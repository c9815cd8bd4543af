// The builders of inline nodes.

import { isPlainObject } from '../../errors/argument-error.ts';
import type { InlineContent } from '../../tree/edits/assemble.ts';
import { assemble, splitOptions } from '../../tree/edits/assemble.ts';
import type { Fields } from '../../tree/edits/fields.ts';
import type { CustomOutput, Reference } from '../../tree/model/members.ts';
import type {
  Code,
  CustomInline,
  Emphasis,
  FootnoteReference,
  HtmlInline,
  Image,
  LineBreak,
  Link,
  SoftBreak,
  Strikethrough,
  Strong,
  Text,
} from '../../tree/model/types.ts';

/** The fields of a link or an image. With a `label`, it is written as a reference. */
export interface LinkOptions extends Partial<Reference> {
  url: string;
  title?: string;
}

function linkFields(target: unknown): Fields {
  return isPlainObject(target) ? target : { url: target };
}

/** Plain text. It is never read as Markdown. */
export function text(literal: string): Text {
  return assemble('text', { literal });
}

/** A line end inside a paragraph. */
export function softBreak(): SoftBreak {
  return assemble('softBreak');
}

/** A hard break. */
export function lineBreak(): LineBreak {
  return assemble('lineBreak');
}

/** A code span. */
export function code(literal: string): Code {
  return assemble('code', { literal });
}

/** A raw HTML tag. The safety options apply to it when it is rendered. */
export function htmlInline(literal: string): HtmlInline {
  return assemble('htmlInline', { literal });
}

/** Content between two strings of trusted output, which are written unescaped. */
export function customInline(
  output: Partial<CustomOutput>,
  ...content: InlineContent[]
): CustomInline {
  return assemble('customInline', ...splitOptions([output, ...content]));
}

/** Emphasis. */
export function emphasis(...content: InlineContent[]): Emphasis {
  return assemble('emphasis', {}, content);
}

/** Strong emphasis. */
export function strong(...content: InlineContent[]): Strong {
  return assemble('strong', {}, content);
}

/** Struck text. */
export function strikethrough(...content: InlineContent[]): Strikethrough {
  return assemble('strikethrough', {}, content);
}

/** A link: `link('/docs', 'Docs')`, or `link({ url, title }, 'Docs')`. */
export function link(target: string | LinkOptions, ...content: InlineContent[]): Link {
  return assemble('link', linkFields(target), content);
}

/** An image and its alternative text: `image('/a.png', 'A cat')`, or with `{ url, title }`. */
export function image(target: string | LinkOptions, ...content: InlineContent[]): Image {
  return assemble('image', linkFields(target), content);
}

/** A mark that points to the footnote with this label. */
export function footnoteReference(label: string): FootnoteReference {
  return assemble('footnoteReference', { label });
}
