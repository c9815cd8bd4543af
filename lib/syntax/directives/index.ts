// `:::name[label]{attributes}`, `::name` and `:name`, which a site gives its own meanings.

import { lazyPattern } from '../../engine/lazy-pattern.ts';
import { isPlainObject } from '../../errors/argument-error.ts';
import { flagSet } from '../../options/flags.ts';
import { flagOrWord } from '../../options/rows.ts';
import { setFlags } from '../../options/settings.ts';
import type { BlockContent, InlineContent } from '../../tree/edits/assemble.ts';
import { assemble } from '../../tree/edits/assemble.ts';
import type { Members } from '../../tree/model/members.ts';
import type { Block, Inline, Node } from '../../tree/model/types.ts';
import { missingFence } from '../shared/fences.ts';
import type { Syntax } from '../shared/syntax.ts';

declare module '../../options/types.ts' {
  interface SyntaxOptions {
    /** `:::name` and `::name` blocks. `'all'` adds `:name` in text, which also takes `10:30`. */
    directives?: boolean | 'all' | undefined;
  }
}

/** A directive's attributes. `#a` is `id`, `.a` adds to `class`, and a bare name has the value `''`. */
export type DirectiveAttributes = Readonly<Record<string, string>>;

/** Blocks between `:::name` and `:::`. If it has a label, that is its first child. */
export interface ContainerDirective extends Members<Node, Block> {
  readonly type: 'containerDirective';
  name: string;
  /** Frozen: assign a new object to change one. They are the author's text, and not checked. */
  attributes: DirectiveAttributes;
}

/** The `[label]` or the title of a container directive. Anywhere but first, it is a paragraph. */
export interface DirectiveLabel extends Members<Node, Inline> {
  readonly type: 'directiveLabel';
}

/** `::name` on a line of its own. Its children are its label. */
export interface LeafDirective extends Members<Node, Inline> {
  readonly type: 'leafDirective';
  name: string;
  /** Frozen: assign a new object to change one. They are the author's text, and not checked. */
  attributes: DirectiveAttributes;
}

/** `:name` in a line of text. Its children are its label. */
export interface TextDirective extends Members<Node, Inline> {
  readonly type: 'textDirective';
  name: string;
  /** Frozen: assign a new object to change one. They are the author's text, and not checked. */
  attributes: DirectiveAttributes;
}

function partsOf(name: string, args: readonly unknown[]): [Record<string, unknown>, unknown[]] {
  const [attributes, ...rest] = args;
  return isPlainObject(attributes) ? [{ name, attributes }, rest] : [{ name }, [...args]];
}

/** A directive around blocks: `containerDirective('tip', { id: 'a' }, directiveLabel('Hi'), 'Text')`. */
export function containerDirective(
  name: string,
  ...args: BlockContent[] | [DirectiveAttributes, ...BlockContent[]]
): ContainerDirective {
  return assemble('containerDirective', ...partsOf(name, args));
}

/** The label of a container directive, to be given as its first child. */
export function directiveLabel(...content: InlineContent[]): DirectiveLabel {
  return assemble('directiveLabel', {}, content);
}

/** A directive on a line of its own: `leafDirective('video', { id: 'a' }, 'A label')`. */
export function leafDirective(
  name: string,
  ...args: InlineContent[] | [DirectiveAttributes, ...InlineContent[]]
): LeafDirective {
  return assemble('leafDirective', ...partsOf(name, args));
}

/** A directive in a line of text: `textDirective('abbr', { title: 'Web' }, 'WWW')`. */
export function textDirective(
  name: string,
  ...args: InlineContent[] | [DirectiveAttributes, ...InlineContent[]]
): TextDirective {
  return assemble('textDirective', ...partsOf(name, args));
}

/** @internal A pattern for any character of a name but `-`, `_`, `.` and `:`. */
export const letter: string = String.raw`[^\s\p{P}\p{S}\0]`;
const directiveName = lazyPattern(`^(?![-_])(?:${letter}|[-_])+(?<![-_])$`, 'u');
const attributeName = lazyPattern(`^(?![.:])(?:${letter}|[-_.:])+$`, 'u');

const fields = {
  strings: ['name', 'attributes'],
  // These are getters so that rendering HTML, which checks no field, compiles neither pattern.
  patterns: {
    get name() {
      return directiveName();
    },
  },
  maps: {
    get attributes() {
      return attributeName();
    },
  },
  defaults: { attributes: {} },
};

/** @internal */
export const directivesSyntax: Syntax = {
  flag: 'directives',
  // `noDirectiveTitles` is for a pipeline with remark-directive, which cannot write a title back.
  otherFlags: ['textDirectives', 'noDirectiveTitles'],
  options: {
    directives: flagOrWord('directives', 'all', (settings, isAll) =>
      setFlags(settings, flagSet('textDirectives'), isAll),
    ),
  },
  blocks: {
    containerDirective: {
      content: 'blocks',
      ...fields,
      isFenced: true,
      missingCloser: missingFence,
    },
    directiveLabel: { content: 'inlines', isCaption: true },
    leafDirective: { content: 'inlines', ...fields },
  },
  inlines: { textDirective: { content: 'inlines', ...fields } },
};
