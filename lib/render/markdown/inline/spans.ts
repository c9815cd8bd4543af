// The Markdown form of text between delimiters.

import type { FlagName } from '../../../schema/settings.ts';
import type { NodeType } from '../../../tree/model/kinds.ts';
import type { Delimiter, Handler, MarkdownForm, Unsafe } from '../base/state.ts';

/** A type of inline that is its children between two markers. */
export interface SpanSyntax extends Delimiter, Pick<MarkdownForm, 'reserves' | 'escapePipes'> {
  /** Also the name of its flag. */
  readonly type: NodeType & FlagName;
  readonly unsafe: readonly Unsafe[];
}

/** The rules for text, while tildes are markers. */
export const tildes: readonly Unsafe[] = [
  { characters: '~', paired: true, pattern: /(?<! )~|~(?! )/ },
  // Emphasis would look past it for its neighbour.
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
  const write: Handler = (node, { run, context }) => {
    const isFree = (marker: string): boolean => !context.dialect.reserved.includes(marker);
    const markers = reserves ? delimiter.markers : delimiter.markers.filter(isFree);
    return run.delimit(node, { ...delimiter, markers });
  };
  const writeTags: Handler = (_node, { run }) => {
    if (run.inImage) return () => {};
    run.verbatim(delimiter.tags[0]);
    return () => run.verbatim(delimiter.tags[1]);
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

/** The rule for text, while two of a character are a marker. Between spaces they flank nothing. */
export function doubled(character: string): readonly Unsafe[] {
  const one = `\\${character}`;
  const first = `(?<! )${one}${one}|${one}${one}(?! )`;
  const second = `(?<=[^ ]${one}|^${one})${one}|(?<=${one})${one}(?! )`;
  return [{ characters: character, pattern: new RegExp(`${first}|${second}`) }];
}
