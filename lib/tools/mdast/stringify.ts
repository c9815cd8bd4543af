// Teaches remark-stringify the nodes beyond CommonMark. remark's own extensions for this would bring
// all of micromark into every install.

import type {
  AlignType,
  FootnoteDefinition,
  FootnoteReference,
  ListItem,
  Paragraph,
  Parent,
  Table,
  TableCell,
  TableRow,
} from 'mdast';
import type { Settings } from '../../options/settings.ts';
import { tagOf } from '../../render/mdast/form.ts';
import {
  type Around,
  type Handler,
  inside,
  type State,
  startingWith,
} from '../../render/mdast/handler.ts';
import { mdastSyntax } from '../../syntax/generated/mdast.ts';
import { escapingOf } from './escaping.ts';
import { forms } from './forms/index.ts';

const lineEndsInCells = ['\n', '\r'].map((character) => ({ character, inConstruct: 'tableCell' }));

/** The handler of a span between two markers, such as `~~a~~`. */
function delimited(construct: string, marker: string): Handler<Parent> {
  const edge = marker.charAt(0);
  const write: Handler<Parent> = (node, _, state, around) =>
    marker + state.containerPhrasing(node, { ...around, before: edge, after: edge }) + marker;
  // Given `attention`, mdast-util-to-markdown 2.2 writes the markers itself, and makes sure that they
  // flank. In `a~~**b**~~c` they do not, so it writes `&#x61;~~**b**~~&#x63;`.
  const attention = (): object => ({ construct, markers: [edge], sizes: [marker.length] });
  return Object.assign(startingWith(edge, write), { attention });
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

const sampleTask: ListItem = {
  type: 'listItem',
  checked: true,
  children: [{ type: 'paragraph', children: [{ type: 'text', value: 'a' }] }],
};
const writesBox = new WeakMap<Handler<never>, boolean>();

/**
 * Whether the handler for list items writes a task's `[x]`, as some releases of remark-gfm do. It is
 * found out by having that handler write a sample.
 */
function itemWritesBox(state: State, around: Around): boolean {
  const handler = state.handlers.listItem;
  const answer =
    writesBox.get(handler) ??
    handler(sampleTask as never, undefined, state, around).includes('[x]');
  writesBox.set(handler, answer);
  return answer;
}

const paragraph: Handler<Paragraph> = (node, parent, state, around) => {
  const isTask = parent?.type === 'listItem' && typeof parent.checked === 'boolean';
  const isBoxed = isTask && (parent === sampleTask || itemWritesBox(state, around));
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

/** Only a row that is written without its table comes here. */
const tableRow: Handler<TableRow> = (row, _, state, around) =>
  `| ${row.children.map((cell) => tableCell(cell, row, state, around).padEnd(1)).join(' | ')} |`;

const handlers: Record<string, Handler<never>> = {
  paragraph,
  table,
  tableRow,
  tableCell,
  footnoteDefinition,
  footnoteReference: startingWith<FootnoteReference>('[', (node, _, state) =>
    footnoteMark(node, state),
  ),
};
for (const { reads, marker } of Object.values(forms)) {
  if (marker !== undefined) for (const type of reads) handlers[type] = delimited(type, marker);
}

/** The extension of mdast-util-to-markdown for the syntax that the settings turn on. */
export function stringifyExtension(settings: Readonly<Settings>): object {
  const { text, unsafe } = escapingOf(settings);
  return {
    handlers: Object.assign(
      { ...handlers, text },
      ...mdastSyntax.map((syntax) => syntax.handlers?.(settings)),
    ),
    unsafe: [...unsafe, ...lineEndsInCells],
    join: mdastSyntax.flatMap(({ join }) => join ?? []),
  };
}
