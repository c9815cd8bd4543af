// The Markdown form of a span: text between two equal markers, such as `~~struck~~` or
// `==marked==`.

import type { FlagName } from '../../../schema/settings.ts';
import type { NodeType } from '../../../tree/model/kinds.ts';
import type { Delimiter, Handler, MarkdownForm, Unsafe } from '../types.ts';

/** A type of inline that is its children between two markers. */
export interface SpanSyntax extends Delimiter, Pick<MarkdownForm, 'reserves' | 'escapePipes'> {
  /** The node type. The option that turns the syntax on has the same name. */
  readonly type: NodeType & FlagName;
  readonly unsafe: readonly Unsafe[];
}

/** The escaping rules for text while `~` is a marker. */
export const tildes: readonly Unsafe[] = [
  { characters: '~', paired: true, pattern: /(?<! )~|~(?! )/ },
  // The parser skips a tilde when it finds the neighbours of `*` or `_`, which could change whether
  // they flank.
  { characters: '~', pattern: /(?<=[*_^|])~|~[*_^|]/ },
];

/** The form of a span. While its flag is off, it is written as HTML. */
export function spanForm({
  type,
  unsafe,
  reserves,
  escapePipes,
  ...delimiter
}: SpanSyntax): MarkdownForm {
  const write: Handler = (node, { tokens, context }) => {
    const isFree = (marker: string): boolean => !context.dialect.reserved.includes(marker);
    const markers = reserves ? delimiter.markers : delimiter.markers.filter(isFree);
    // To some parsers, `~a~` and `~~a~~` are different things, so a parsed span keeps its marker.
    const own = markers.filter((marker) => node.source?.startsWith(marker)).slice(0, 1);
    return tokens.delimit(node, { ...delimiter, markers: [...new Set([...own, ...markers])] });
  };
  const writeTags: Handler = (_node, { tokens }) => {
    if (tokens.inImage) return () => {};
    tokens.verbatim(delimiter.tags[0]);
    return () => tokens.verbatim(delimiter.tags[1]);
  };
  return {
    flag: type,
    handlers: { [type]: write },
    fallbacks: { [type]: writeTags },
    unsafe,
    reserves,
    escapePipes,
  };
}

/**
 * The escaping rule for text while a doubled character, such as `==`, is a marker. With a space on
 * both sides it is harmless.
 */
export function doubled(character: string): readonly Unsafe[] {
  const one = `\\${character}`;
  const first = `(?<! )${one}${one}|${one}${one}(?! )`;
  const second = `(?<=[^ ]${one}|^${one})${one}|(?<=${one})${one}(?! )`;
  return [{ characters: character, pattern: new RegExp(`${first}|${second}`) }];
}

/** `~~struck~~`. */
export const strikethrough: MarkdownForm = spanForm({
  type: 'strikethrough',
  markers: ['~~', '~'],
  tags: ['<del>', '</del>'],
  transparent: true,
  unsafe: tildes,
});
