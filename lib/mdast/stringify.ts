// Teaches remark-stringify the nodes beyond CommonMark. remark's own extensions for this would bring
// all of micromark into every install.

import type {
  AlignType,
  FootnoteDefinition,
  FootnoteReference,
  Literal,
  Paragraph,
  Parent,
  Table,
  TableCell,
} from 'mdast';
import { flagSet } from '../options/flags.ts';
import { hasFlag, type Settings } from '../options/settings.ts';
import type { FlagName } from '../schema/settings.ts';
import { tagOf } from './forms/form.ts';
import { forms } from './forms/index.ts';
import { furtherHandlers, joinDetails } from './further-handlers.ts';
import { type Handler, inside, type State, startingWith } from './handler.ts';

const inText = {
  inConstruct: 'phrasing',
  notInConstruct: [
    'autolink',
    'destinationLiteral',
    'destinationRaw',
    'reference',
    'titleQuote',
    'titleApostrophe',
  ],
};
const outsideLinks = { ...inText, notInConstruct: ['autolink', 'link', 'image', 'label'] };

/** Characters that must be escaped in text while a syntax is on, in remark-stringify's notation. */
const unsafeByFlag: Partial<Record<FlagName, readonly object[]>> = {
  strikethrough: [{ character: '~', ...inText }],
  math: [{ character: '$', ...inText }],
  superscript: [{ character: '^', ...inText }],
  subscript: [{ character: '~', ...inText }],
  spoiler: [{ character: '|', ...inText }],
  descriptionLists: [{ character: ':', atBreak: true, after: '[ \t]' }],
  relaxedAutolinks: [{ character: ':', after: '\\/\\/', ...outsideLinks }],
  table: [
    { character: '\n', inConstruct: 'tableCell' },
    { character: '\r', inConstruct: 'tableCell' },
    { character: '|', atBreak: true, after: '[\t :-]' },
    { character: ':', atBreak: true, after: '-' },
    { character: '-', atBreak: true, after: '[:|-]' },
  ],
  autolink: [
    { character: '.', before: '[Ww]{3}', ...outsideLinks },
    { character: ':', before: '[PSps]', after: '\\/', ...outsideLinks },
  ],
};

function delimited(marker: string): Handler<Parent> {
  const edge = marker.charAt(0);
  return startingWith(edge, (node, _, state, around) => {
    return (
      marker + state.containerPhrasing(node, { ...around, before: edge, after: edge }) + marker
    );
  });
}

function frontMatter(fence: string): Handler<Literal> {
  return ({ value }) => [fence, value, fence].filter(Boolean).join('\n');
}

function footnoteMark(node: FootnoteDefinition | FootnoteReference, state: State): string {
  const label = (): string => state.safe(state.associationId(node), { before: '[^', after: ']' });
  return `[^${inside(state, [node.type, 'reference'], label)}]`;
}

const footnoteDefinition: Handler<FootnoteDefinition> = (node, _, state, around) => {
  const body = inside(state, [node.type], () => state.containerFlow(node, around));
  const indented = state.indentLines(body, (line, index, blank) =>
    blank ? line : (index === 0 ? ' ' : '    ') + line,
  );
  return `${footnoteMark(node, state)}:${indented}`;
};

const paragraph: Handler<Paragraph> = (node, parent, state, around) => {
  const isTask = parent?.type === 'listItem' && typeof parent.checked === 'boolean';
  // Some releases of remark-gfm write the box in their handler for the item.
  const isBoxed = isTask && /task/i.test(state.handlers.listItem.name);
  const mark = isTask && parent.checked ? (tagOf(parent).marker ?? 'x') : ' ';
  const box = isTask && !isBoxed && parent.children[0] === node ? `[${mark}] ` : '';
  return (
    box + inside(state, ['paragraph', 'phrasing'], () => state.containerPhrasing(node, around))
  );
};

const tableCell: Handler<TableCell> = (node, _, state, around) => {
  const write = (): string => state.containerPhrasing(node, { ...around, before: '|', after: '|' });
  return inside(state, ['tableCell', 'phrasing'], write).replaceAll('|', '\\|');
};

function pad(text: string, width: number, align: AlignType | undefined): string {
  const share = align === 'right' ? 1 : align === 'center' ? 0.5 : 0;
  return (' '.repeat(Math.ceil((width - text.length) * share)) + text).padEnd(width);
}

const table: Handler<Table> = ({ align, children }, _, state, around) => {
  const rows = children.map((row) =>
    row.children.map((cell) => tableCell(cell, row, state, around)),
  );
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((text, at) => {
      const least = align?.[at] === 'center' ? 3 : align?.[at] ? 2 : 1;
      widths[at] = Math.max(widths[at] ?? least, text.length);
    });
  }
  const rule = widths.map((width, at) => {
    const left = align?.[at] === 'left' || align?.[at] === 'center' ? ':' : '';
    const right = align?.[at] === 'right' || align?.[at] === 'center' ? ':' : '';
    return left.padEnd(width - right.length, '-') + right;
  });
  return rows
    .toSpliced(1, 0, rule)
    .map((row) => row.map((text, at) => pad(text, widths[at] ?? 0, align?.[at])))
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
};

const handlers: Record<string, Handler<never>> = {
  paragraph,
  table,
  tableCell,
  footnoteDefinition,
  footnoteReference: startingWith<FootnoteReference>('[', (node, _, state) =>
    footnoteMark(node, state),
  ),
  yaml: frontMatter('---'),
  toml: frontMatter('+++'),
  math({ value }: Literal) {
    if (!/\$\$|^\s*$/m.test(value)) return `$$\n${value}\n$$`;
    const runs: string[] = value.match(/`+/g) ?? [];
    const fence = '`'.repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), 3));
    return `${fence}math\n${value}\n${fence}`;
  },
  inlineMath: startingWith<Literal>('$', (node) => {
    if (tagOf(node).display) return `$$${node.value}$$`;
    const isBare = !node.value.includes('$') && node.value.trim() === node.value;
    return isBare ? `$${node.value}$` : `$\`${node.value}\`$`;
  }),
};
for (const { reads, marker } of Object.values(forms)) {
  if (marker !== undefined) for (const type of reads) handlers[type] = delimited(marker);
}

/** The extension of mdast-util-to-markdown for the syntax that the settings turn on. */
export function stringifyExtension(settings: Readonly<Settings>): object {
  const unsafe = Object.entries(unsafeByFlag).flatMap(([flag, patterns]) =>
    hasFlag(settings, flagSet(flag as FlagName)) ? patterns : [],
  );
  return { handlers: { ...handlers, ...furtherHandlers(settings) }, unsafe, join: [joinDetails] };
}
