// Text between delimiters. Each kind is one row.

import type { Delimiter, Handler, Syntax, Unsafe } from '../syntax.ts';

interface Span extends Delimiter, Pick<Syntax, 'reserves' | 'escapePipes'> {
  /** Also the name of its flag. */
  readonly type: 'strikethrough' | 'superscript' | 'subscript' | 'underline' | 'spoiler';
  readonly unsafe: readonly Unsafe[];
}

const tildes: readonly Unsafe[] = [
  { characters: '~', paired: true, pattern: /(?<! )~|~(?! )/ },
  // Emphasis would look past it for its neighbour.
  { characters: '~', pattern: /(?<=[*_^|])~|~[*_^|]/ },
];

const rows: readonly Span[] = [
  {
    type: 'strikethrough',
    markers: ['~~', '~'],
    tags: ['<del>', '</del>'],
    transparent: true,
    unsafe: tildes,
  },
  {
    type: 'superscript',
    markers: ['^'],
    tags: ['<sup>', '</sup>'],
    opensBeforePunctuation: true,
    unsafe: [{ characters: '^', paired: true, pattern: /(?<! )\^|\^(?! )/ }],
  },
  {
    type: 'subscript',
    markers: ['~'],
    tags: ['<sub>', '</sub>'],
    transparent: true,
    opensBeforePunctuation: true,
    reserves: ['~'],
    unsafe: tildes,
  },
  // The rules of emphasis already see to underscores.
  { type: 'underline', markers: ['__'], tags: ['<u>', '</u>'], reserves: ['__'], unsafe: [] },
  {
    type: 'spoiler',
    markers: ['||'],
    tags: ['<span class="spoiler">', '</span>'],
    unsafe: [{ characters: '|', pattern: /(?<! )\|\||\|\|(?! )|(?<=[^ ]\||^\|)\||(?<=\|)\|(?! )/ }],
    // Two pipes in a row do not end a cell.
    escapePipes: (cell) =>
      cell.replace(/(?<!\\)\|\||\|/g, (pipes) => (pipes === '|' ? '\\|' : pipes)),
  },
];

function syntaxOf({ type, unsafe, reserves, escapePipes, ...delimiter }: Span): Syntax {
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

/** `~~struck~~`, `^raised^`, `~lowered~`, `__underlined__` and `||hidden||`. HTML while off. */
export const spans: readonly Syntax[] = rows.map(syntaxOf);
