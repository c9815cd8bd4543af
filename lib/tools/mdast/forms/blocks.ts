// The mdast forms of the blocks of CommonMark and GFM.

import { argumentError } from '../../../errors/argument-error.ts';
import {
  type Forms,
  type MdastInput,
  type MdastOutput,
  optionalFlag,
  optionalText,
  requiredChildren,
  tagOf,
  wrapper,
} from '../../../render/mdast/form.ts';
import {
  linesFrom,
  valueFrom,
  withoutLastLineEnd,
  withSourceLineEnds,
} from '../../../render/mdast/values.ts';
import { openingFence } from '../../../tree/storage/margins.ts';
import { stored } from '../../../tree/storage/stored.ts';
import { decodeLabel, identifierOf, labelFrom } from './labels.ts';
import { isPaddingCell, keepsLastLineEnd } from './ranges.ts';

/** Whether there is a blank line between any two siblings. Without positions, one is assumed. */
function areSpread(siblings: readonly MdastOutput[]): boolean {
  for (let at = 1; at < siblings.length; at++) {
    const above = siblings[at - 1]?.position?.end.line;
    const below = siblings[at]?.position?.start.line;
    if (above === undefined || below === undefined || below > above + 1) return true;
  }
  return false;
}

/** Whether an item is loose, as remark-rehype decides it. The item has not been checked yet. */
function isLoose(item: unknown): boolean {
  const { spread, children } = (item ?? {}) as MdastInput;
  return Boolean(spread ?? (Array.isArray(children) && children.length > 1));
}

function alignmentsFrom({ align }: MdastInput): readonly unknown[] {
  if (align === null || align === undefined) return [];
  if (Array.isArray(align)) return Array.from(align, (entry) => entry ?? null);
  throw argumentError('table.align', 'an array, or null', align);
}

/** The forms of the blocks of CommonMark and GFM. */
export const blockForms = {
  document: wrapper({ type: 'root' }),
  blockQuote: wrapper({ type: 'blockquote' }),
  paragraph: wrapper({ type: 'paragraph' }),
  tableCell: wrapper({ type: 'tableCell' }),
  thematicBreak: {
    reads: ['thematicBreak'],
    to: (_, position) => ({ type: 'thematicBreak', position }),
  },
  heading: {
    reads: ['heading'],
    to({ level, id }, position) {
      const output: MdastOutput = { type: 'heading', depth: level, children: [], position };
      if (id !== null) output.data = { hProperties: { id }, cmarkly: { id } };
      return output;
    },
    from(input) {
      const { depth } = input;
      if ([1, 2, 3, 4, 5, 6].includes(depth as number)) {
        return { level: depth, id: tagOf(input).id };
      }
      throw argumentError('heading.depth', 'an integer from 1 to 6', depth);
    },
  },
  list: {
    reads: ['list'],
    to(node, position) {
      const { ordered } = node;
      const start = ordered ? node.start : null;
      return { type: 'list', ordered, start, spread: false, children: [], position };
    },
    finish(output, { tight }) {
      if (tight) return;
      for (const item of output.children) item.spread = areSpread(item.children ?? []);
      output.spread = areSpread(output.children) || !output.children.some((item) => item.spread);
    },
    from(input) {
      const tight = !optionalFlag(input, 'spread') && !requiredChildren(input).some(isLoose);
      if (!optionalFlag(input, 'ordered')) return { tight };
      return { tight, ordered: true, start: input.start ?? 1 };
    },
  },
  item: {
    reads: ['listItem'],
    to({ checked, marker }, position) {
      const output: MdastOutput = {
        type: 'listItem',
        spread: false,
        checked,
        children: [],
        position,
      };
      if (marker !== null) output.data = { cmarkly: { marker } };
      return output;
    },
    from(input) {
      optionalFlag(input, 'spread');
      const checked = optionalFlag(input, 'checked');
      return { checked, marker: checked ? tagOf(input).marker : null };
    },
  },
  codeBlock: {
    reads: ['code'],
    to(node, position) {
      const { info, literal } = node;
      const gap = /[ \t]+/.exec(info);
      const fenceLines = openingFence(node.source ?? '') ? 1 : 0;
      const output: MdastOutput = {
        type: 'code',
        lang: (gap ? info.slice(0, gap.index) : info) || null,
        meta: (gap && info.slice(gap.index + gap[0].length)) || null,
        value: withSourceLineEnds(withoutLastLineEnd(literal), node, fenceLines),
        position,
      };
      // In mdast, a block of one blank line and an empty block both have the value ''.
      if (literal === '\n') output.data = { cmarkly: { blankLine: true } };
      return output;
    },
    from: (input) => ({
      info: [optionalText(input, 'lang'), optionalText(input, 'meta')].join(' ').replace(/ $/, ''),
      literal: linesFrom(input) || (tagOf(input).blankLine ? '\n' : ''),
    }),
  },
  htmlBlock: {
    reads: ['html'],
    to(node, position) {
      const { literal } = node;
      const keepsEnd = literal.endsWith('\n\n') || keepsLastLineEnd(stored(node));
      const value = withSourceLineEnds(keepsEnd ? literal : withoutLastLineEnd(literal), node);
      return { type: 'html', value, position };
    },
    from: (input) => ({ literal: `${withoutLastLineEnd(valueFrom(input))}\n` }),
  },
  definition: {
    reads: ['definition'],
    to: ({ label, title, url }, position) => ({
      type: 'definition',
      identifier: identifierOf(label),
      label: decodeLabel(label),
      title: title || null,
      url,
      position,
    }),
    from: (input) => ({
      label: labelFrom(input),
      url: input.url,
      title: optionalText(input, 'title'),
    }),
  },
  footnoteDefinition: {
    reads: ['footnoteDefinition'],
    to: ({ label }, position) => ({
      type: 'footnoteDefinition',
      identifier: identifierOf(label),
      label: decodeLabel(label),
      children: [],
      position,
    }),
    from: (input) => ({ label: labelFrom(input) }),
  },
  table: {
    reads: ['table'],
    to: (_, position) => ({ type: 'table', align: [], children: [], position }),
    finish(output, { alignments }) {
      // In mdast, the length of `align` is the number of columns. In our tree, the widest row's is.
      const width = output.children.reduce(
        (most, row) => Math.max(most, row.children?.length ?? 0),
        0,
      );
      output.align = Array.from({ length: width }, (_, column) => alignments[column] ?? null);
    },
    from: (input) => ({ alignments: alignmentsFrom(input) }),
  },
  tableRow: {
    ...wrapper({ type: 'tableRow' }),
    finish(output, row) {
      for (let cell = stored(row).lastChild; cell && isPaddingCell(cell); cell = cell.previous) {
        output.children.pop();
      }
    },
    childrenOf(input, table) {
      const cells = requiredChildren(input);
      const width = Array.isArray(table?.align) ? table.align.length : 0;
      if (table === undefined || width === 0) return cells;
      const header = requiredChildren(requiredChildren(table)[0] as MdastInput);
      return cells.slice(0, Math.max(width, header.length));
    },
  },
} satisfies Forms;
